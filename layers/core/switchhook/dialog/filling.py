"""Puts values into the open form and takes them out, keeping what depends on them in step."""

from collections.abc import Mapping, Sequence
from datetime import date, time, timedelta
from typing import Any

from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.state import Frame
from switchhook.dialog.turn import Turn
from switchhook.understanding import Hypothesis, Miss, Money, Reading, currency_of, find_values, understand_typed


def open_form(turn: Turn, name: str, heard: Sequence[Hypothesis] = ()) -> None:
    """Start a form, or bring it back to the top, and take any slots from the sentence that asked for it."""
    frames = turn.progress.frames
    frame = next((frame for frame in frames if frame.form == name), None) or Frame(name)
    if frames and frames[-1] is not frame and not frames[-1].identifying and frames[-1].form != IDENTIFICATION:
        frames[-1].interrupted = True
    frame.interrupted = frame.identifying = False
    frames[:] = [*(other for other in frames if other is not frame), frame]
    turn.expect(None)
    turn.progressed = True
    if heard and not frame.key:
        take(turn, find(turn, heard, ()))


def find(turn: Turn, heard: Sequence[Hypothesis], expected: Sequence[str]) -> dict[str, Reading | Miss]:
    """The open form's slots that a sentence gives values to."""
    frame = turn.frame
    kinds = {name: slot.kind(turn.locale) for name, slot in turn.spec.slots.items() if not slot.confirms}
    rejected = {name: [kinds[name].load(value) for value in values] for name, values in frame.rejected.items()}
    if not frame.replaced:
        return find_values(kinds, heard, turn.context, expected, rejected)
    unwanted = rejected | {
        name: [*rejected.get(name, ()), kinds[name].load(value)] for name, value in frame.replaced.items()
    }
    others = find_values(kinds, heard, turn.context, expected, unwanted)
    found = find_values(kinds, heard, turn.context, expected, rejected)
    return found | {name: result for name, result in others.items() if isinstance(result, Reading)}


def take(turn: Turn, found: Mapping[str, Reading | Miss]) -> list[str]:
    """Store each reading, and return the slots that changed. A miss is explained when its slot is asked."""
    changed = []
    for name, result in found.items():
        if isinstance(result, Miss):
            if name not in turn.frame.values:
                turn.frame.problems[name] = result.reason
        elif store(turn, turn.spec.slots[name], result.value, doubtful=result.doubtful):
            changed.append(name)
    return changed


def take_given(turn: Turn, values: Mapping[str, object]) -> None:
    """Store values that the author's code hands over, as strictly as a caller's."""
    found = {}
    for name, value in values.items():
        slot = turn.spec.slots[name]
        if value is not None and not slot.confirms:
            text = value.isoformat() if isinstance(value, date | time) else str(value)
            found[name] = understand_typed(slot.kind(turn.locale), text, turn.context)
    if not turn.frame.key:
        take(turn, found)
    turn.expect(None)


def store(turn: Turn, slot: Slot, value: Any, *, doubtful: bool = False) -> bool:
    """Set a slot, or skip it with None. Returns whether that changed the form."""
    frame = turn.frame
    stored = None if value is None else slot.kind(turn.locale).dump(value)
    if slot.name in frame.values and frame.values[slot.name] == stored:
        return False
    clear(turn, slot.name)
    frame.values[slot.name] = stored
    frame.replaced.pop(slot.name, None)
    if value is not None:
        turn.guard(slot, value)
        if slot.name in turn.spec.validators:
            frame.unchecked.append(slot.name)
        if turn.facts.spoken and not slot.confirms and (doubtful or slot.read_back):
            frame.doubtful.append(slot.name)
    return True


def clear(turn: Turn, name: str) -> None:
    """Empty a slot. Confirmations below it are void, and validators below it must look again."""
    frame, spec = turn.frame, turn.spec
    frame.values.pop(name, None)
    frame.problems.pop(name, None)
    frame.unchecked = [other for other in frame.unchecked if other != name]
    frame.doubtful = [other for other in frame.doubtful if other != name]
    for later in spec.after(name):
        if later.confirms:
            frame.values.pop(later.name, None)
        elif later.name in spec.validators and later.name in frame.values and later.name not in frame.unchecked:
            frame.unchecked.append(later.name)


def switch_locale(turn: Turn, locale: str) -> None:
    """Values that would mean something else in the new locale, as 50 does in another currency, are asked again."""
    for frame in turn.progress.frames:
        slots = turn.bot.forms[frame.form].slots
        stale = [
            name for name, stored in frame.values.items() if not _carries(slots[name], stored, turn.locale, locale)
        ]
        if stale and not frame.key:
            frame.values = {
                name: one for name, one in frame.values.items() if name not in stale and not slots[name].confirms
            }
            frame.doubtful = [name for name in frame.doubtful if name in frame.values]
            turn.expect(None)
    turn.facts.locale = locale


def _carries(slot: Slot, stored: str | None, old: str, new: str) -> bool:
    before, after = slot.kind(old), slot.kind(new)
    if stored is None:
        return True
    if isinstance(before, Money) and isinstance(after, Money):
        return (before.currency or currency_of(old)) == (after.currency or currency_of(new))
    try:
        after.load(stored)
    except ValueError:
        return False
    return True


def explain(turn: Turn, slot: Slot, reason: str) -> str | None:
    """Why an answer does not fit its slot, or None where there is no more to say than "I didn't get that"."""
    kind: Any = slot.kind(turn.locale)
    if reason in ("too_low", "too_high"):
        low = reason == "too_low"
        limit = kind.min if low else kind.max
        if limit is None:
            return None
        if isinstance(limit, timedelta):
            limit = turn.context.today + limit
        names = ("too_early", "too_late") if kind.name in ("date", "time") else ("too_low", "too_high")
        return turn.words(names[not low], limit=turn.present(kind, limit))
    if reason == "wrong_length" and getattr(kind, "length", None):
        return turn.words("exact_length", length=str(kind.length))
    if reason in ("wrong_length", "wrong_currency", "invalid"):
        return turn.words(reason)
    return None
