"""Joins the pieces of a number that is said or keyed with pauses."""

from switchhook.dialog.interpret.meaning import Act, NotUnderstood, PartialKeys, SlotChange, Values
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.values import answer, changes, find, named_slots
from switchhook.understanding import Reading, command, is_correction, understand_keys
from switchhook.understanding.meaning.account import VALUE
from switchhook.understanding.meaning.asides import digits_alone
from switchhook.understanding.results import Tentative
from switchhook.understanding.values import is_unsure

# With one digit to go, a number was more likely misheard than interrupted.
_MIN_REMAINDER = 2


def joined(situation: Situation, keys: str) -> str:
    """The entry so far. A caller who starts again repeats the beginning, which then counts once."""
    kind, context, earlier = situation.kind, situation.context, situation.progress.keys
    if not (kind and earlier and keys.startswith(earlier)):
        return earlier + keys
    alone, both = (isinstance(understand_keys(kind, entry, context), Reading) for entry in (keys, earlier + keys))
    return keys if alone and not both else earlier + keys


def first_piece(said: Said) -> Act | None:
    """For a sentence that gave no value."""
    kind, digits = said.situation.kind, _digits(said)
    if not (kind and digits) or is_unsure(said.heard) or kind.can_continue(digits, said.context) < _MIN_REMAINDER:
        return None
    return PartialKeys(digits, paused=True)


def next_piece(said: Said, *, matched: bool) -> Act | None:
    situation = said.situation
    if not (situation.progress.keys and (kind := situation.kind)):
        return None
    slot = situation.slot
    # In the middle of a number, "start again" is about the number.
    if slot and command(said.heard, situation.locale) in ("restart", "back"):
        return SlotChange(slot.name)
    if is_correction(said.heard, situation.locale):
        return None if not slot or _corrects_plainly(said, slot.name) else NotUnderstood("partial")
    if not (digits := _digits(said)):
        return None
    said.explain_all(f"{VALUE}: the next digits")
    entry, unsure = joined(situation, digits), is_unsure(said.heard)
    result, room = understand_keys(kind, entry, said.context), kind.can_continue(entry, said.context)
    if not isinstance(result, Reading):
        return PartialKeys(entry, paused=True) if room and not unsure else NotUnderstood(result.reason)
    if not slot:
        return NotUnderstood() if unsure else answer(situation, result.value)
    # Where the length varies, more may have been coming.
    reading = Tentative if room and not slot.sensitive else Reading
    return Values(((slot.name, reading(result.value, unsure or not matched)),))


def _corrects_plainly(said: Said, asked: str) -> bool:
    """A bare number corrects the last piece, whose length is not known. It must not reach another slot."""
    form = said.situation.form
    return changes(form, find(said, form, [asked])) or len(named_slots(said, form)) == 1


def _digits(said: Said) -> str:
    kind = said.situation.kind
    return digits_alone(said.text, said.context, kind.name) if kind and kind.can_continue("", said.context) else ""
