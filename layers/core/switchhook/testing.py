"""Test a bot without AWS, as a transcript.

def test_opening_hours():
    Caller(bot).play('''
        bot     Welcome ...
        caller  when are you open
        bot     We are open from nine to five. Anything else?
    ''')
"""

import json
import re
import uuid
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from typing import Any, TypeVar

from switchhook.dialog import events
from switchhook.dialog.actions import Action, Configure, HangUp, Listen, Play, Recording, Say, SendMetadata, Transfer
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.call import Ending, MissingSecret, record_json
from switchhook.dialog.authoring.rendering import written
from switchhook.dialog.authoring.texts import without_markup
from switchhook.dialog.host import FORM_CHAT, BotFault, Capabilities, make_call
from switchhook.dialog.state import State
from switchhook.dialog.step import Step, step
from switchhook.dialog.transcript.explanation import explanation_of
from switchhook.memory_pbx import MemoryPbx
from switchhook.understanding import Hypothesis

__all__ = ["Caller", "Chat", "MemoryPbx", "MemoryRecords"]

_T = TypeVar("_T")


class MemoryRecords:
    """`call.records` in memory. Pass one to several callers to test what a bot remembers between calls."""

    def __init__(self) -> None:
        self._owners: dict[str, dict[str, str]] = {}

    def add(self, owner: str, key: str, value: Mapping[str, Any], *, keep_days: int | None = None) -> dict[str, Any]:
        stored = record_json(owner, key, value)
        return dict(json.loads(self._owners.setdefault(owner, {}).setdefault(key, stored)))

    def put(self, owner: str, key: str, value: Mapping[str, Any], *, keep_days: int | None = None) -> None:
        stored = record_json(owner, key, value)
        self.delete(owner, key)
        self._owners.setdefault(owner, {})[key] = stored

    def get(self, owner: str, key: str) -> dict[str, Any] | None:
        stored = self._owners.get(owner, {}).get(key)
        return None if stored is None else dict(json.loads(stored))

    def delete(self, owner: str, key: str) -> None:
        self._owners.get(owner, {}).pop(key, None)

    def all(self, owner: str) -> list[dict[str, Any]]:
        return [json.loads(stored) for stored in self._owners.get(owner, {}).values()]


class _GivenSecrets(dict[str, str]):
    def __missing__(self, name: str) -> str:
        raise MissingSecret(name)


class _DirectHost:
    channel = "test"

    def __init__(
        self, records: MemoryRecords, pbx: MemoryPbx | None, capabilities: Capabilities, secrets: Mapping[str, str]
    ) -> None:
        self.secrets = _GivenSecrets(secrets)
        self.capabilities = capabilities
        self.pbx = pbx
        self.records = records
        self.conversation_id = str(uuid.uuid4())

    def pseudonym(self, number: str) -> str:
        return f"acr:{uuid.uuid5(uuid.NAMESPACE_URL, number).hex}"

    def digest(self, text: str) -> str:
        return text

    def key(self, action: str) -> str:
        return str(uuid.uuid5(uuid.UUID(self.conversation_id), action))

    def consult(self, code: Callable[[], _T]) -> _T:
        try:
            return code()
        except Exception as error:
            raise BotFault from error

    def act(self, code: Callable[[], _T], key: str, is_input_secret: Callable[[], bool]) -> _T:
        return self.consult(code)


class Caller:
    """One call to a bot, through the same step as a live one. Each method returns what the bot said and did.

    An exception in the bot's code is raised in the test. With `raise_errors=False` the bot apologises instead.
    A `now` without a time zone is in the bot's. The caller always hears a question before answering it.
    """

    _capabilities = Capabilities()

    def __init__(
        self,
        bot: Bot,
        *,
        locale: str | None = None,
        number: str | None = "+15555550100",
        user_id: str | None = None,
        now: datetime | None = None,
        records: MemoryRecords | None = None,
        pbx: MemoryPbx | None = None,
        secrets: Mapping[str, str] | None = None,
        raise_errors: bool = True,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        self.records = records or MemoryRecords()
        self._bot = bot
        self._now = now.replace(tzinfo=now.tzinfo or bot.time_zone) if now else datetime.now(UTC)
        self._host = _DirectHost(self.records, pbx, self._capabilities, secrets or {})
        self._raise_errors = raise_errors
        self._state = State()
        self._actions: tuple[Action, ...] = ()
        self._last_sentence: tuple[State, Step] | None = None
        self.heard = ""
        """The bot's latest reply. What is not speech stands in square brackets, as in `[hangup]`."""
        self._begin(events.Started(number=number, locale=locale, user_id=user_id, headers=headers or {}))

    def _begin(self, started: events.Started) -> None:
        self._send(started)

    @property
    def reported_spam(self) -> bool:
        """Whether a reply in this call has had `report_spam`."""
        return self._state.facts.spam is not None

    @property
    def explanation(self) -> str:
        """How the last sentence was read: what each word was taken for, what was left over, and what the bot did."""
        return explanation_of(self._bot, *self._last_sentence, self._now) if self._last_sentence else ""

    def say(self, text: str, *alternatives: str, confidence: float | None = None) -> str:
        """Speak. `alternatives` are the recognizer's lesser guesses, and `confidence` is its own, from 0 to 1."""
        return self._send(events.Heard((Hypothesis(text, confidence), *map(Hypothesis, alternatives))))

    def press(self, keys: str) -> str:
        """Press keys, as in "1234#"."""
        return self._send(events.Pressed(keys))

    def stay_silent(self) -> str:
        """Let the question's timeout pass."""
        return self._send(events.Silence())

    def fail_transfer(self, reason: str = "busy") -> str:
        """Come back from a transfer that nobody took."""
        return self._send(events.TransferEnded(answered=False, reason=reason))

    def hang_up(self) -> None:
        """End the call, and run the bot's end hook."""
        facts, host = self._state.facts, self._host
        cause: Any = (
            "disconnected" if host.capabilities.take_requests else "finished" if self._state.over else "expired"
        )
        if hook := self._bot.hooks.get("on_end"):
            call = make_call(
                self._bot,
                State(facts),
                self._now,
                conversation_id=host.conversation_id,
                channel=host.channel,
                key=host.key("end"),
                records=self.records,
                secrets=host.secrets,
                pbx=host.pbx,
            )
            hook(call, Ending(cause, "", facts.outcomes(), tuple(facts.unsettled)))

    def play(self, transcript: str) -> None:
        """Run lines of `caller <words>`, `keys <keys>`, `silence` and `busy`, and check each `bot <reply>`.

        `busy` fails a transfer. In a reply, `...` stands for any text.
        """
        __tracebackhide__ = True
        played: list[str] = []
        for line in filter(None, map(str.strip, transcript.splitlines())):
            speaker, words = (*line.split(None, 1), "")[:2]
            match speaker:
                case "caller":
                    self.say(words)
                case "keys":
                    self.press(words)
                case "silence":
                    self.stay_silent()
                case "busy":
                    self.fail_transfer()
                case "bot" if not _fits(words, self.heard):
                    raise AssertionError("\n".join([*played, f"expected  {words}", f"but heard {self.heard}"]))
                case "bot":
                    pass
                case _:
                    raise ValueError(f"A line starts with bot, caller, keys, silence or busy, not: {line}")
            played.append(line)

    def _send(self, event: events.Event) -> str:
        result = step(self._bot, self._state, event, self._now, self._host)
        if result.faults and self._raise_errors:
            raise result.faults[0].error
        if result.meaning and result.meaning.text:
            self._last_sentence = self._state, result
        # Through JSON, as between two live turns.
        self._state = State.load(*json.loads(json.dumps(result.state.dump())))
        self._actions = result.actions
        shown = result.actions if self._capabilities.speak else map(Say, written(result.actions))
        self.heard = " ".join(filter(None, map(_describe, shown)))
        return self.heard


class Chat(Caller):
    """One form in chat, opened with any `inputs` that are known. The other options are those of `Caller`."""

    _capabilities = FORM_CHAT

    def __init__(self, bot: Bot, form: str, inputs: Mapping[str, str] | None = None, **options: Any) -> None:
        if form not in bot.forms:
            raise ValueError(f"The bot {bot.name!r} has no form {form!r}.")
        if bot.forms[form].internal:
            raise ValueError(f"The form {form!r} is internal, so a chat cannot open it.")
        self._form, self._inputs = form, dict(inputs or {})
        super().__init__(bot, **options)

    @property
    def asking(self) -> str | None:
        """The name of the input that the form waits for."""
        return next((action.name for action in self._actions if isinstance(action, Listen)), None)

    @property
    def outcome(self) -> str | None:
        """None while the form is open, and then "completed", "cancelled" or "failed"."""
        return self._state.outcome

    def send(self, /, **inputs: str) -> str:
        """Give values by the names of their slots."""
        return self._send(events.Supplied(inputs))

    def say(self, text: str, *alternatives: str, confidence: float | None = None) -> str:
        """Type the answer to the open question."""
        return self.send(**{self.asking or "": text})

    def _begin(self, started: events.Started) -> None:
        self._send(events.Opened(self._form, self._inputs, started.locale, started.user_id))


def _fits(expected: str, heard: str) -> bool:
    pattern = ".*".join(re.escape(" ".join(part.split())) for part in expected.split("..."))
    return re.fullmatch(pattern, " ".join(heard.split())) is not None


def _describe(action: Action) -> str:
    match action:
        case Say(text):
            return without_markup(text)
        case Play(url):
            return f"[play {url}]"
        case Transfer(target):
            return f"[transfer {target}]"
        case HangUp():
            return "[hangup]"
        case Recording(command):
            return f"[recording {command}]"
        case SendMetadata(value):
            return f"[metadata {json.dumps(value)}]"
        case Configure(locale, voice):
            return f"[language {locale}]" if locale else f"[voice {voice}]"
    return ""
