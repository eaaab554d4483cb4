"""What an author's code returns: things to say and do, joined with `+`.

Each function checks its arguments at once, so a mistake is raised in the code that made it.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple, TypeAlias

from switchhook.dialog.actions import (
    Configure,
    HangUp,
    Play,
    Recording,
    RecordingCommand,
    SendMetadata,
    Transfer,
)
from switchhook.dialog.authoring.errors import BotError, suggest
from switchhook.dialog.authoring.texts import Text, placeholders, require_known_formats, versions

_TARGET = re.compile(r"(?:tel|sips?):[!-~]+", re.IGNORECASE)


class Speech(NamedTuple):
    text: Text
    values: Mapping[str, object]
    is_question: bool = False


class StartForm(NamedTuple):
    form: str
    values: Mapping[str, object]


class Fill(NamedTuple):
    values: Mapping[str, object]


class AskAgain(NamedTuple):
    slots: tuple[str, ...]


class Identify(NamedTuple):
    user_id: str


class HandOver(NamedTuple):
    reason: str
    to: str | None = None


class AskPassword(NamedTuple):
    details: str


class ReportSpam(NamedTuple):
    message_ids: tuple[str, ...]


class Fail:
    __slots__ = ()


Instruction: TypeAlias = (
    Speech | StartForm | Fill | AskAgain | AskPassword | Identify | HandOver | ReportSpam | Fail
) | (Play | Transfer | HangUp | Recording | SendMetadata | Configure)


@dataclass(frozen=True, slots=True, repr=False)
class Reply:
    """Things to say and do, in order. `Reply()` says nothing."""

    instructions: tuple[Instruction, ...] = ()

    def __add__(self, other: "Reply") -> "Reply":
        if not isinstance(other, Reply):
            raise BotError(f"A reply joins only with another reply, not a {type(other).__name__}. Use say(...).")
        return Reply(self.instructions + other.instructions)

    def __repr__(self) -> str:
        return f"Reply({', '.join(type(instruction).__name__ for instruction in self.instructions)})"


def _speech(text: Text, values: Mapping[str, object], *, is_question: bool) -> Reply:
    versions(text)
    require_known_formats(text, values, "The text")
    for name, style in placeholders(text) if values else ():
        if name not in values:
            raise BotError(f"The text names {{{name}}}, which was not given. {suggest(name, values)}")
        if style not in ("", "spell", "weekday", "last4") and not re.fullmatch("[A-Z]{3}", style):
            raise BotError(
                f"{{{name}:{style}}} has no such style. Use :spell, :weekday, :last4, or a currency such as :USD."
            )
        if style == "weekday" and not isinstance(values[name], date):
            raise BotError(f"{{{name}:weekday}} takes a date, not a {type(values[name]).__name__}.")
    return Reply((Speech(text, values, is_question),))


def say(text: Text, /, **values: object) -> Reply:
    """Say a text. `{name}` takes a value, `{name:spell}` spells it out, and `{name:USD}` reads it as money.

    Dates and times are said as the caller's locale says them, and `{day:weekday}` has the weekday in place of the year.
    `{card:last4}` is the last four digits. Without values, braces are left as they are.
    """
    return _speech(text, values, is_question=False)


def ask(text: Text, /, **values: object) -> Reply:
    """Like `say`, for a text that ends in a question: the bot adds none of its own."""
    return _speech(text, values, is_question=True)


def require_target(target: str) -> str:
    if not _TARGET.fullmatch(target):
        raise BotError('A transfer\'s target is a URI without spaces: "tel:+15555550100" or "sip:desk@example.com".')
    return target


def hand_over(reason: str = "bot", *, to: str | None = None) -> Reply:
    """Pass the caller to the bot's agent, or `to` another, with what the open form has collected."""
    return Reply((HandOver(reason, None if to is None else require_target(to)),))


def hang_up(reason: str = "completed") -> Reply:
    """End the call."""
    return Reply((HangUp(reason),))


def recording(command: RecordingCommand, *, server: str | None = None, recording_id: str | None = None) -> Reply:
    """Start, stop, pause or resume the gateway's recording. It pauses by itself around sensitive slots."""
    if command not in ("start", "stop", "pause", "resume"):
        raise BotError(f'recording() takes "start", "stop", "pause" or "resume", not {command!r}.')
    return Reply((Recording(command, server, recording_id),))


def send_metadata(value: Any) -> Reply:
    """Send a JSON value to the telephone network's side of the call."""
    try:
        return Reply((SendMetadata(json.loads(json.dumps(value, allow_nan=False))),))
    except (TypeError, ValueError):
        raise BotError("send_metadata() takes only what JSON can hold. Turn other values into strings.") from None


def report_spam(*message_ids: str) -> Reply:
    """Report, for the user, that this bot has sent them spam. A conversation makes one report at most."""
    fit = all(isinstance(text, str) and 1 <= len(text) <= 256 and text.isprintable() for text in message_ids)
    if not fit or len(message_ids) > 10:
        raise BotError("report_spam() takes up to ten message ids, each a string of 1 to 256 printable characters.")
    return Reply((ReportSpam(message_ids),))


def set_voice(name: str) -> Reply:
    """Speak with another of the speech vendor's voices from here on."""
    return Reply((Configure(voice=name),))


def set_language(locale: str) -> Reply:
    """Speak and listen in another of the bot's locales from here on."""
    return Reply((Configure(locale=locale),))


def start_form(name: str, /, **values: object) -> Reply:
    """Open a form, with any slots that are already known. They are checked as a caller's answers are."""
    return Reply((StartForm(name, values),))


def fill(**values: object) -> Reply:
    """Fill slots of the open form, as from a fallback. They are checked as a caller's answers are."""
    return Reply((Fill(values),))


def ask_again(*slots: str) -> Reply:
    """From `submit`: nothing was done, so keep the form open and ask for these slots again."""
    if not slots:
        raise BotError('ask_again() needs the name of at least one slot, as in ask_again("amount").')
    return Reply((AskAgain(slots),))


def ask_one_time_password(details: str) -> Reply:
    """From `submit`: nothing was done yet. It runs again with the user's answer in `call.one_time_password`.

    `details` tells a chat platform where the password was sent.
    """
    if not details or not isinstance(details, str):
        raise BotError('ask_one_time_password() needs to say where it was sent, as in "SMS to ...0143".')
    return Reply((AskPassword(details),))


def fail() -> Reply:
    """From `submit`: nothing was done, and the form ends as failed."""
    return Reply((Fail(),))


def identify(user_id: str) -> Reply:
    """Declare who the user is. Forms that need a user are open to them for the rest of the conversation."""
    if not user_id or not isinstance(user_id, str):
        raise BotError("identify() needs the user's id, as a string that is not empty.")
    return Reply((Identify(user_id),))
