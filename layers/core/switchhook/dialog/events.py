"""What can happen in a conversation. Each channel decodes its requests into these."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias, get_args

from switchhook.frozen import Frozen
from switchhook.understanding import Hypothesis


@dataclass(frozen=True, slots=True)
class Started:
    """Starts a call. It is a dataclass, since a channel changes it with `dataclasses.replace`."""

    number: str | None = field(default=None, repr=False)
    callee: str | None = None
    locale: str | None = None
    user_id: str | None = None
    # False when the user has already said something that deserves an answer instead.
    greet: bool = True
    # A developer's call, whose replies say how each sentence was read.
    explain: bool = False
    # What the telephone network passed on with the call, by lower-case name.
    headers: Mapping[str, str] = field(default_factory=dict, repr=False)


class Opened(Frozen, hidden=("inputs",)):
    """Starts a chat, which is about one form. The user has been verified."""

    form: str
    inputs: Mapping[str, str]
    locale: str | None = None
    user_id: str | None = None


class Supplied(Frozen, hidden=("inputs",)):
    """Typed values in a chat, by the name of a slot or of the open question."""

    inputs: Mapping[str, str]
    locale: str | None = None


class Heard(Frozen, hidden=("alternatives",)):
    alternatives: tuple[Hypothesis, ...]
    # False where a recognizer that knew the question found no answer to it in these words.
    matched: bool = True


class Pressed(Frozen, hidden=("keys",)):
    keys: str


class Silence(Frozen):
    pass


class TransferEnded(Frozen):
    answered: bool
    reason: str = ""


class Trouble(Frozen):
    """Stands in for an event that could not be handled."""

    # An action had begun, so the open form must not be submitted again.
    after_action: bool = False
    # The latest reply was sensitive, and was never sent, because the call is being recorded.
    withheld: bool = False


class SpeechLost(Frozen):
    """The recognizer failed while it was listening, through no fault of the caller's."""

    # It has not come back, so only keys work.
    lasting: bool


Event: TypeAlias = Started | Opened | Supplied | Heard | Pressed | Silence | TransferEnded | Trouble | SpeechLost

# An event is stored while its action runs, under its class's name. If you rename a class, keep its old name here.
_BY_NAME: dict[str, type[Event]] = {kind.__name__: kind for kind in get_args(Event)}


def dump_event(event: Event) -> dict[str, Any]:
    stored = {"event": type(event).__name__}
    if isinstance(event, Heard):
        alternatives = [list(alternative) for alternative in event.alternatives]
        return {**stored, "alternatives": alternatives} | ({} if event.matched else {"matched": False})
    return stored | {name: getattr(event, name) for name in event.__match_args__}


def load_event(stored: Mapping[str, Any]) -> Event:
    kind = _BY_NAME[stored["event"]]
    if kind is Heard:
        return Heard(tuple(Hypothesis(*pair) for pair in stored["alternatives"]), stored.get("matched", True))
    return kind(**{name: stored[name] for name in kind.__match_args__ if name in stored})
