"""A bot: its forms, answers, hooks and words. Every declaration is checked as it is made."""

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import UTC, tzinfo
from importlib import import_module
from typing import Any, NamedTuple, TypeAlias, TypeVar

from switchhook.dialog.authoring.call import Call, Ending, Handover, Records, SpamReport
from switchhook.dialog.authoring.declarations import require_arguments
from switchhook.dialog.authoring.errors import BotError, suggest
from switchhook.dialog.authoring.form import Form, FormSpec
from switchhook.dialog.authoring.pbx import PbxEvent
from switchhook.dialog.authoring.recognition import Recognition, require_recognition
from switchhook.dialog.authoring.replies import Reply, require_target
from switchhook.dialog.authoring.texts import Examples, Text, pick, pick_examples, require_languages, require_text
from switchhook.dialog.authoring.wording import Wording
from switchhook.understanding import supports
from switchhook.understanding.meaning.asides import without_notes
from switchhook.understanding.tokens import MAX_CHARACTERS, split
from switchhook.understanding.topics import Topics

Answer: TypeAlias = Callable[[Call], Reply]
_F = TypeVar("_F", bound=type[Form])
_A = TypeVar("_A", bound=Answer)
_Start = TypeVar("_Start", bound=Callable[[Call], Reply | None])
_Heard = TypeVar("_Heard", bound=Callable[[Call, str], Reply | None])
_Handover = TypeVar("_Handover", bound=Callable[[Call, Handover], Reply | None])
_Cancel = TypeVar("_Cancel", bound=Callable[[Call, Any], Reply | None])
_End = TypeVar("_End", bound=Callable[[Call, Ending], None])
_PbxEvent = TypeVar("_PbxEvent", bound=Callable[[PbxEvent, Records], None])
_Spam = TypeVar("_Spam", bound=Callable[[Call, SpamReport], None])
_Hook = TypeVar("_Hook", bound=Callable[..., Any])

IDENTIFICATION = "identification"
AGENT_KEY = "0"
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")


class Topic(NamedTuple):
    """Something that a caller can ask for: a form, or an answer."""

    examples: Examples
    key: str | None
    title: Text
    # For an answer. A form has its own.
    needs_user: bool = False


class Bot:
    """A guided bot. The first of `locales` is the default, and `agent` is where a handover goes."""

    def __init__(
        self,
        name: str,
        *,
        greeting: Text | None = None,
        locales: Sequence[str] = ("en-US",),
        time_zone: str = "UTC",
        agent: str | None = None,
        wording: Mapping[str, Text] | None = None,
        attempts: int = 3,
        timeout: float = 7,
        barge_in: bool = True,
        caller_number: bool = False,
        topic_model: str | os.PathLike[str] | None = None,
        guesses: int = 9,
        lock_hours: float = 24,
        recognition: Recognition | None = None,
    ) -> None:
        self.name = _require_name(name, "A bot")
        self.locales = _require_locales(locales)
        if greeting is not None:
            require_text(greeting, self.locales, "The greeting")
        if not 1 <= attempts <= 10:
            raise BotError(f"attempts={attempts} is out of range. Choose from 1 to 10.")
        if not 1 <= timeout <= 120:
            raise BotError(f"timeout={timeout} is out of range. Give it in seconds, from 1 to 120.")
        if not 1 <= guesses <= 1000:
            raise BotError(f"guesses={guesses} is out of range. Choose from 1 to 1000.")
        if not 0 < lock_hours <= 720:
            raise BotError(f"lock_hours={lock_hours} is out of range. Give more than 0, and at most 720.")
        require_recognition(recognition, "A bot")
        self.recognition = recognition
        self.guesses = guesses
        self.lock_hours = lock_hours
        self.greeting = greeting
        self.time_zone = _require_zone(time_zone)
        self.agent = agent and require_target(agent)
        self.wording = Wording(wording or {}, self.locales)
        self.attempts = attempts
        self.timeout = timeout
        self.barge_in = barge_in
        self.caller_number = caller_number
        self.topics: dict[str, Topic] = {}
        self.keys: dict[str, str] = {}
        self.forms: dict[str, FormSpec] = {}
        self.answers: dict[str, Answer | Text] = {}
        self.hooks: dict[str, Callable[..., Any]] = {}
        # What `call.secrets` holds, for code that gets no call. It is set once the bot has been imported.
        self.secrets: Mapping[str, str] = {}
        self._examples: dict[tuple[str, str], str] = {}
        self._rankers: dict[str, Topics] = {}
        self.topic_model = None if topic_model is None else os.fspath(topic_model)
        # By name, since the dialog itself reads no files, and a bot without a model loads none of that code.
        self._with_model = import_module("switchhook.topic_model").load(self.topic_model) if self.topic_model else None

    def form(
        self,
        name: str,
        *,
        examples: Examples = (),
        key: str | None = None,
        title: Text | None = None,
        needs_user: bool = False,
        ask_to_sign_in: bool = False,
        internal: bool = False,
    ) -> Callable[[_F], _F]:
        """Declare a form. `title` is how the bot offers it, and defaults to the first example.

        In chat, a form that needs a user and has none is refused, or with `ask_to_sign_in` says so in words.
        An `internal` form opens only by `start_form`, and never from chat.
        """
        _require_name(name, "A form")
        if internal and (examples or key):
            raise BotError(f"{name!r} is internal, so no caller can ask for it. Remove its examples and its key.")

        def declare(form: _F) -> _F:
            spec = FormSpec(name, form, self.locales, needs_user=needs_user, identifies=name == IDENTIFICATION)
            spec.ask_to_sign_in, spec.internal = ask_to_sign_in, internal
            self._add_topic(name, examples, key, title)
            self.forms[name] = spec
            return form

        return declare

    def identification(self, form: _F) -> _F:
        """Declare the form that runs on the phone before one that needs a user.

        It has a method `candidates(heard, call)` that returns `Customer`s, or a `submit` that returns `identify`.
        `candidates` runs after each answer, once every slot has one. A form with both uses `submit`, and after
        `attempts` replies without `identify` a call gets no more guesses.
        """
        return self.form(IDENTIFICATION)(form)

    def answer(
        self,
        name: str,
        text: Text,
        *,
        examples: Examples = (),
        key: str | None = None,
        title: Text | None = None,
    ) -> None:
        """Declare a fixed answer, which a caller can also ask for in the middle of a form."""
        require_text(text, self.locales, f"The answer {name!r}")
        self._add_topic(_require_name(name, "An answer"), examples, key, title)
        self.answers[name] = text

    def responder(
        self,
        name: str,
        *,
        examples: Examples = (),
        key: str | None = None,
        title: Text | None = None,
        needs_user: bool = False,
    ) -> Callable[[_A], _A]:
        """Declare an answer that a function `(call) -> Reply` works out, with `needs_user` after identification."""
        _require_name(name, "A responder")

        def declare(function: _A) -> _A:
            require_arguments(function, ("call",), f"The responder {name!r}")
            self._add_topic(name, examples, key, title)
            self.topics[name] = self.topics[name]._replace(needs_user=needs_user)
            self.answers[name] = function
            return function

        return declare

    def fallback(self, hook: _Heard) -> _Heard:
        """`(call, text)` gets what the bot did not understand. None leaves it to the bot's own repair."""
        return self._add_hook("fallback", hook, "call", "text")

    def intercept(self, hook: _Heard) -> _Heard:
        """`(call, text)` gets what the caller says before the bot does. None lets the bot go on.

        If it asks a question and reads the answer itself, the bot cannot check that the question was heard.
        """
        return self._add_hook("intercept", hook, "call", "text")

    def on_start(self, hook: _Start) -> _Start:
        """`(call)` runs as a conversation starts. The greeting follows, unless the reply asks or ends it."""
        return self._add_hook("on_start", hook, "call")

    def on_handover(self, hook: _Handover) -> _Handover:
        """`(call, handover)` decides where a caller who needs an agent goes. None sends them to `agent`."""
        return self._add_hook("on_handover", hook, "call", "handover")

    def on_cancel(self, hook: _Cancel) -> _Cancel:
        """`(call, form)` runs when a user cancels a form, or says goodbye in it. None leaves the usual words.

        The form's slots that have not been given are None.
        """
        return self._add_hook("on_cancel", hook, "call", "form")

    def on_transfer_failed(self, hook: _Heard) -> _Heard:
        """`(call, reason)` runs when a transfer is not answered. None apologises and carries on."""
        return self._add_hook("on_transfer_failed", hook, "call", "reason")

    def on_end(self, hook: _End) -> _End:
        """`(call, ending)` runs after a conversation has ended, off the caller's path."""
        return self._add_hook("on_end", hook, "call", "ending")

    def on_pbx_event(self, hook: _PbxEvent) -> _PbxEvent:
        """`(event, records)` runs for each event of any call on the PBX, off the caller's path."""
        return self._add_hook("on_pbx_event", hook, "event", "records")

    def token_verifier(self, hook: _Hook) -> _Hook:
        """`(token)` returns the `switchhook.kasisto.User` whose chat token it is, or None to refuse it."""
        return self._add_hook("token_verifier", hook, "token")

    def on_spam_report(self, hook: _Spam) -> _Spam:
        """`(call, report)` runs when a carrier passes on a user's complaint, outside any conversation."""
        return self._add_hook("on_spam_report", hook, "call", "report")

    def examples(self, locale: str) -> dict[str, tuple[str, ...]]:
        return {name: pick_examples(topic.examples, locale) for name, topic in self.topics.items()}

    def ranker(self, locale: str) -> Topics:
        if locale not in self._rankers:
            self._rankers[locale] = self.ranker_of(self.examples(locale), locale)
        return self._rankers[locale]

    def ranker_of(self, examples: Mapping[str, Sequence[str]], locale: str) -> Topics:
        return Topics(examples, locale, self._with_model)

    def title(self, name: str, locale: str) -> str:
        return pick(self.topics[name].title, locale)

    def _add_hook(self, name: str, hook: _Hook, *arguments: str) -> _Hook:
        if name in self.hooks:
            raise BotError(f"The bot {self.name!r} already has a @bot.{name}. Call the second from the first.")
        require_arguments(hook, arguments, f"The @bot.{name} function")
        self.hooks[name] = hook
        return hook

    def _add_topic(self, name: str, examples: Examples, key: str | None, title: Text | None) -> None:
        if name in self.topics:
            raise BotError(f"The bot {self.name!r} already has something named {name!r}. Rename one of them.")
        if key is not None and key not in (*"123456789",):
            raise BotError(f'{name!r} has key={key!r}. Use "1" to "9": 0 is the agent, and * repeats.')
        if key in self.keys:
            raise BotError(f"{name!r} and {self.keys[key]!r} both have the key {key}. Give one of them another.")
        require_languages(examples, self.locales, f"The list of examples of {name!r}")
        own = {locale: pick_examples(examples, locale) for locale in self.locales}
        claims = {(locale, example.casefold()): name for locale in own for example in own[locale]}
        for claim in sorted(claims.keys() & self._examples.keys()):
            other = self._examples[claim]
            raise BotError(f"{name!r} and {other!r} both have the example {claim[1]!r}. Keep it in one.")
        _require_sayable(name, (example for texts in own.values() for example in texts))
        if title is None:
            title = {locale: next(iter(own[locale]), name.replace("_", " ")) for locale in own}
        require_text(title, self.locales, f"The title of {name!r}")
        self.topics[name] = Topic(examples, key, title)
        self._examples |= claims
        if key is not None:
            self.keys[key] = name
        self._rankers.clear()


def _require_sayable(name: str, examples: Iterable[str]) -> None:
    """A caller who says an example word for word must get its topic."""
    for example in examples:
        if len(example) > MAX_CHARACTERS or not split(without_notes(example)):
            raise BotError(
                f"{name!r} has the example {example[:80]!r}, and a caller who says just that would not get it. "
                f"Write what a caller would say, in up to {MAX_CHARACTERS} characters."
            )


def _require_name(name: str, owner: str) -> str:
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise BotError(f'{owner} needs a name of up to 64 letters, digits, _ . or -, such as "renew_card".')
    return name


def _require_locales(locales: Sequence[str]) -> tuple[str, ...]:
    if isinstance(locales, str) or not locales:
        raise BotError('locales takes a list, such as ["en-US", "fr-FR"].')
    tags = []
    for locale in locales:
        language, _, region = locale.replace("_", "-").partition("-")
        tag = f"{language.lower()}-{region.upper()}"
        if not region:
            raise BotError(f'The locale {locale!r} needs a region for speech engines, as in "en-US" or "fr-FR".')
        if not supports(tag):
            module = f"layers/bot/switchhook_languages/{language.lower()}.py"
            raise BotError(
                f"There are no words for {locale!r}. Add a module, {module}, as docs/recipes/languages.md shows."
            )
        tags.append(tag)
    return tuple(tags)


def _require_zone(name: str) -> tzinfo:
    if name == "UTC":
        return UTC
    import zoneinfo

    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise BotError(f"{name!r} is not a time zone. {suggest(name, zoneinfo.available_timezones())[:80]}") from None
