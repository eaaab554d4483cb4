"""Scripted calls for the demo's scenarios. They print the conversation, and check what the bot says."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from switchhook_devkit import transcript
from switchhook_devkit.errors import CommandError
from switchhook_devkit.gateway import Activity, PhoneCall, reply_text
from switchhook_devkit.gateway.messages import CREATE_PATH
from switchhook_devkit.stack.process import StackProcess


class ScenarioFailed(CommandError):
    """The bot did not do what the scenario expects."""


@dataclass(frozen=True)
class DemoCaller:
    """Each method takes words that the bot's reply must contain, and returns the whole reply."""

    call: PhoneCall

    def says(self, text: str, *, expect: str) -> str:
        transcript.line("caller", text)
        return _expect_words(self.call.say(text), expect)

    def presses(self, keys: str, *, expect: str) -> str:
        transcript.line("caller", " ".join(f"[{key}]" for key in keys))
        return _expect_words(self.call.press(keys), expect)

    def stays_silent(self, *, expect: str) -> str:
        transcript.line("caller", "...")
        return _expect_words(self.call.stay_silent(), expect)

    def is_hung_up_on(self, *, after: str) -> None:
        self.says(after, expect="")
        if not self.call.ended:
            raise ScenarioFailed("the bot did not hang up")


@dataclass(frozen=True)
class Demo:
    stack: StackProcess

    @contextmanager
    def call(self, number: str, *, greeting: str = "Welcome", language: str | None = None) -> Iterator[DemoCaller]:
        """Phone the bank from `number`. The caller hangs up at the end of the block."""
        with PhoneCall(
            self.stack.api_url + CREATE_PATH,
            token=self.stack.gateway_token,
            caller=number,
            language=language,
            on_activity=transcript.activity,
        ) as call:
            _expect_words(call.dial(), greeting)
            yield DemoCaller(call)


def _expect_words(reply: list[Activity] | None, expected: str) -> str:
    if reply is None:
        raise ScenarioFailed("the bot had not asked for this kind of input")
    heard = reply_text(reply)
    if expected.casefold() not in heard.casefold():
        raise ScenarioFailed(f"expected the bot to say {expected!r}, but it said {heard!r}")
    return heard
