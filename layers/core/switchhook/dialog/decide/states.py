"""The states of a conversation, and every transition between them.

The rest of `decide` reports what has happened, as a `Trigger`. This table alone says where that leads. A turn that
reports nothing leaves the open question standing, and a trigger that has no row is a bug in the engine.
"""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from switchhook.dialog.state import Asking, Progress


class Trigger(StrEnum):
    # What the agenda finds
    NO_FORM_OPEN = "no form is open"
    SLOT_EMPTY = "a slot is empty"
    VALUE_IN_DOUBT = "a value is in doubt"
    FORM_INTERRUPTED = "the form was interrupted"
    RESULT_UNKNOWN = "submit has no known result"
    REMOTE_QUESTION = "a mounted form asks"
    # What the user does
    ANSWERED = "answered"
    FORM_CHANGED = "a form opens, changes or ends"
    NOT_CONFIRMED = "no, at a confirmation"
    VALUE_REJECTED = "no, at a read-back"
    SEVERAL_ITEMS = "several items fit"
    REQUEST_EXPECTED = "a request is expected"
    SEVERAL_TOPICS = "several topics fit"
    UNCLEAR_REQUEST = "a request is not plain"
    # What the bot and the channel do
    AUTHOR_ASKED = "the author asks"
    PASSWORD_WANTED = "submit wants a password"
    TRANSFER_BEGUN = "a transfer begins"
    TRANSFER_FAILED = "the transfer fails"
    STILL_CONNECTED = "the user is still there"
    ENDED = "the conversation ends"


_NEXT = (Asking.NEXT,)
_REQUEST = (Asking.OPEN, Asking.FREE, Asking.ANYTHING_ELSE, Asking.WHICH, Asking.OFFER)
_FORM = (
    Asking.SLOT,
    Asking.READ_BACK,
    Asking.CHANGE,
    Asking.ITEM,
    Asking.RESUME,
    Asking.RETRY,
    Asking.PASSWORD,
    Asking.RELAYED,
)
_LIVE = (*_NEXT, *_REQUEST, *_FORM, Asking.TRANSFERRING)

# fmt: off
TRANSITIONS: dict[Trigger, tuple[tuple[Asking, ...], Asking]] = {
    # On                        From                                    To
    Trigger.NO_FORM_OPEN:       (_NEXT,                                 Asking.ANYTHING_ELSE),
    Trigger.SLOT_EMPTY:         (_NEXT,                                 Asking.SLOT),
    Trigger.VALUE_IN_DOUBT:     (_NEXT,                                 Asking.READ_BACK),
    Trigger.FORM_INTERRUPTED:   (_NEXT,                                 Asking.RESUME),
    Trigger.RESULT_UNKNOWN:     (_NEXT,                                 Asking.RETRY),
    Trigger.REMOTE_QUESTION:    (_NEXT,                                 Asking.RELAYED),
    Trigger.ANSWERED:           (_REQUEST + _FORM,                      Asking.NEXT),
    Trigger.FORM_CHANGED:       (_LIVE,                                 Asking.NEXT),
    Trigger.NOT_CONFIRMED:      ((Asking.SLOT,),                        Asking.CHANGE),
    Trigger.VALUE_REJECTED:     ((Asking.READ_BACK,),                   Asking.SLOT),
    Trigger.SEVERAL_ITEMS:      (_NEXT + _FORM,                         Asking.ITEM),
    Trigger.REQUEST_EXPECTED:   (_NEXT + _REQUEST,                      Asking.OPEN),
    Trigger.SEVERAL_TOPICS:     (_REQUEST + _FORM,                      Asking.WHICH),
    Trigger.UNCLEAR_REQUEST:    (_REQUEST + _FORM,                      Asking.OFFER),
    Trigger.AUTHOR_ASKED:       (_NEXT + _REQUEST,                      Asking.FREE),
    Trigger.PASSWORD_WANTED:    ((Asking.NEXT, Asking.PASSWORD),        Asking.PASSWORD),
    Trigger.TRANSFER_BEGUN:     (_LIVE,                                 Asking.TRANSFERRING),
    Trigger.TRANSFER_FAILED:    ((Asking.TRANSFERRING,),                Asking.NEXT),
    Trigger.STILL_CONNECTED:    ((Asking.TRANSFERRING, Asking.OVER),    Asking.OPEN),
    Trigger.ENDED:              (_LIVE,                                 Asking.OVER),
}
# fmt: on


class Move(NamedTuple):
    """A trigger, with what the question that it leads to is about."""

    trigger: Trigger
    slot: str = ""
    options: Sequence[str] = ()
    request: str = ""


# What a handler returns. None leaves the conversation where it is.
Outcome = Move | Trigger | None


def transition(progress: Progress, outcome: Outcome) -> None:
    if outcome is None:
        return
    trigger, slot, options, request = outcome if isinstance(outcome, Move) else Move(outcome)
    sources, target = TRANSITIONS[trigger]
    if progress.asking not in sources:
        raise RuntimeError(f"There is no transition from {progress.asking!r} on {trigger.name}.")
    progress.asking, progress.slot, progress.options, progress.request = target, slot, list(options), request
