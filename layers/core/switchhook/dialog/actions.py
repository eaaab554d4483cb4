"""What the bot says and does. Each channel encodes these, and leaves out those that it has no means for."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, TypeAlias

from switchhook.frozen import Frozen
from switchhook.understanding import Keypad, Kind

RecordingCommand: TypeAlias = Literal["start", "stop", "pause", "resume"]


class Say(Frozen, hidden=("text",)):
    # An instance of `Ssml` where it is markup.
    text: str


class Play(Frozen):
    url: str
    media_format: str
    alt_text: str


class Briefing(NamedTuple):
    """What an agent is told with a handover. The values are those of the open form that are not sensitive."""

    conversation_id: str
    form: str | None
    values: Mapping[str, str]
    # The idempotency keys of actions whose result is not known.
    unsettled: tuple[str, ...] = ()


class Transfer(Frozen):
    target: str
    reason: str
    # The author's, ready to send.
    headers: tuple[tuple[str, str], ...] = ()
    briefing: Briefing | None = None


class HangUp(Frozen):
    reason: str


class Recording(Frozen):
    command: RecordingCommand
    server: str | None = None
    recording_id: str | None = None


class SendMetadata(Frozen, hidden=("value",)):
    value: Any


class Configure(Frozen):
    """Settings that last for the rest of the call."""

    locale: str | None = None
    voice: str | None = None


class Listen(Frozen):
    """How to take the answer to the question just asked. At most one a step, and always last."""

    name: str
    kind: Kind | None
    keypad: Keypad | None
    hints: tuple[str, ...]
    timeout_seconds: float
    barge_in: bool
    sensitive: bool
    # In chat, the values that the user can pick from, each with its label.
    options: tuple[tuple[str, str], ...] = ()
    # Whether the hints are the only answers to a choice.
    is_closed: bool = True
    # What a voice channel says while the caller waits for the reply.
    while_waiting: str = ""
    # The author's settings for a recognizer of our own, by the names in `Recognition`.
    recognition: Mapping[str, Any] = MappingProxyType({})


Action: TypeAlias = Say | Play | Transfer | HangUp | Recording | SendMetadata | Configure | Listen

# How long a caller waits for a reply before hearing `Listen.while_waiting`.
WAIT_SECONDS = 1.5

# Ends a conversation because the bot itself has failed.
BROKEN = HangUp("error")


def text_of(action: Action) -> str:
    """Everything in an action that can come from a form's values."""
    match action:
        case Say(text):
            return text
        case Listen():
            return f"{action.hints} {action.options}"
        case SendMetadata(value):
            return str(value)
        case Transfer(briefing=briefing):
            return f"{action.target} {action.reason} {action.headers} {briefing and briefing.values}"
    return str(action)
