"""What can happen in a conversation. Each channel decodes its requests into these."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from switchhook.understanding import Hypothesis


@dataclass(frozen=True, slots=True)
class Started:
    number: str | None = field(default=None, repr=False)
    callee: str | None = None
    locale: str | None = None
    user_id: str | None = None
    # False when the user has already said something that deserves an answer instead.
    greet: bool = True


@dataclass(frozen=True, slots=True)
class Opened:
    """Starts a chat, which is about one form. The user has been verified."""

    form: str
    inputs: Mapping[str, str] = field(repr=False)
    locale: str | None = None
    user_id: str | None = None


@dataclass(frozen=True, slots=True)
class Supplied:
    """Typed values in a chat, by the name of a slot or of the open question."""

    inputs: Mapping[str, str] = field(repr=False)
    locale: str | None = None


@dataclass(frozen=True, slots=True)
class Heard:
    alternatives: tuple[Hypothesis, ...] = field(repr=False)
    # False where a recognizer that knew the question found no answer to it in these words.
    matched: bool = True


@dataclass(frozen=True, slots=True)
class Pressed:
    keys: str = field(repr=False)


@dataclass(frozen=True, slots=True)
class Silence:
    pass


@dataclass(frozen=True, slots=True)
class TransferEnded:
    answered: bool
    reason: str = ""


@dataclass(frozen=True, slots=True)
class Trouble:
    """Stands in for an event that could not be handled."""

    # An action had begun, so the open form must not be submitted again.
    after_action: bool = False
    # The latest reply was sensitive, and was never sent, because the call is being recorded.
    withheld: bool = False


@dataclass(frozen=True, slots=True)
class SpeechLost:
    """The recognizer failed while it was listening, through no fault of the caller's."""

    # It has not come back, so only keys work.
    lasting: bool


Event: TypeAlias = Started | Opened | Supplied | Heard | Pressed | Silence | TransferEnded | Trouble | SpeechLost

# An event is stored while its action runs. Its stored name stays the same, whatever its class is called.
_STORED_NAMES: dict[type[Event], str] = {
    Started: "Started",
    Opened: "Opened",
    Supplied: "Supplied",
    Heard: "Heard",
    Pressed: "Pressed",
    Silence: "Silence",
    TransferEnded: "TransferEnded",
    Trouble: "Trouble",
    SpeechLost: "SpeechLost",
}


def dump_event(event: Event) -> dict[str, Any]:
    stored = {"event": _STORED_NAMES[type(event)]}
    if isinstance(event, Heard):
        alternatives = [list(alternative) for alternative in event.alternatives]
        return {**stored, "alternatives": alternatives} | ({} if event.matched else {"matched": False})
    return stored | {name: getattr(event, name) for name in event.__slots__}


def load_event(stored: Mapping[str, Any]) -> Event:
    kind = next(kind for kind, name in _STORED_NAMES.items() if name == stored["event"])
    if kind is Heard:
        return Heard(tuple(Hypothesis(*pair) for pair in stored["alternatives"]), stored.get("matched", True))
    return kind(**{name: stored[name] for name in kind.__slots__ if name in stored})
