"""Reads a sentence as an answer to the open question, or as a correction of an earlier one.

Values that change nothing are yielded too, because a refused one is explained when its slot is asked.
"""

from collections.abc import Generator, Iterable, Iterator

from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.interpret.meaning import (
    Act,
    Answer,
    Command,
    NotUnderstood,
    Rejection,
    SlotChange,
    UnclearYes,
    Values,
)
from switchhook.dialog.interpret.situation import OpenForm, Situation
from switchhook.dialog.interpret.values import (
    Alternatives,
    Found,
    answer,
    changes,
    find,
    find_corrections,
    find_replacement,
    named_slots,
    without_lookalikes,
)
from switchhook.dialog.state import Asking
from switchhook.understanding import Miss, Number, Reading, YesNo, has_reservation, is_correction, understand


def read(situation: Situation, heard: Alternatives, command: str | None) -> Iterable[Act]:
    if slot := situation.slot:
        return _confirmation(situation, heard, command) if slot.confirms else _slot(situation, slot, heard, command)
    match situation.asking:
        case Asking.READ_BACK:
            return _read_back(situation, heard)
        case Asking.CHANGE:
            return _what_to_change(situation, heard)
        case Asking.WHICH:
            return [_which(situation, heard)]
        case Asking.RELAYED:
            return [_relayed(situation, heard)]
    return [plain_answer(situation, heard)]


def yes_or_no(situation: Situation, heard: Alternatives) -> bool | None:
    result = understand(YesNo(), heard, situation.context)
    return bool(result.value) if isinstance(result, Reading) else None


def plain_answer(situation: Situation, heard: Alternatives) -> Act:
    result = _understood(situation, heard)
    return NotUnderstood(result.reason) if isinstance(result, Miss) else answer(situation, result.value)


def doubtful_answer(situation: Situation, heard: Alternatives) -> Iterator[Act]:
    """Words that a recognizer rejected confirm nothing, and change another slot only as an outright correction."""
    if not (slot := situation.slot):
        yield NotUnderstood()
        return
    form, asked = situation.form, () if slot.confirms else (slot.name,)
    if is_correction(heard, situation.locale):
        found = find_corrections(form, heard, *asked)
    else:
        found = {name: result for name, result in find(form, heard, asked).items() if name in asked}
    doubts: Found = {name: Reading(result.value, True) for name, result in found.items() if isinstance(result, Reading)}
    if not (yield from _values(form, doubts)):
        yield NotUnderstood(own.reason if isinstance(own := found.get(slot.name), Miss) else "nothing")


def _understood(situation: Situation, heard: Alternatives) -> Reading | Miss:
    kind = situation.kind
    return understand(kind, heard, situation.context) if kind else Miss("nothing")


def _values(form: OpenForm, found: Found, *, waiting: bool = False) -> Generator[Act, None, bool]:
    """Returns whether they change the form."""
    if found:
        yield Values(tuple(found.items()), waiting)
    return changes(form, found)


def _slot(situation: Situation, slot: Slot, heard: Alternatives, command: str | None) -> Iterator[Act]:
    form, frames = situation.form, situation.progress.frames
    may_correct = (form.frame.values or form.frame.form == IDENTIFICATION) and not form.kind(slot.name).answer_only
    correcting = bool(may_correct) and is_correction(heard, situation.locale)
    if correcting:
        found = find_corrections(form, heard, slot.name)
    else:
        found = without_lookalikes(form, heard, find(form, heard, [slot.name]), slot.name)
    own = found.get(slot.name)
    if command == "skip" and not isinstance(own, Reading):
        yield Command(command)
        return
    # While the caller is being identified, a correction can be meant for the form that waits for it.
    if correcting and len(frames) > 1 and frames[-2].identifying and not changes(form, found):
        waiting = situation.form_of(frames[-2])
        if (yield from _values(waiting, find(waiting, heard), waiting=True)):
            return
    if isinstance(own, Miss) and not changes(form, found):
        del found[slot.name]
    if (yield from _values(form, found)):
        return
    if isinstance(own, Miss):
        yield NotUnderstood(own.reason)
    elif correcting and len(named := named_slots(form, heard)) == 1:
        yield SlotChange(named[0])
    else:
        yield Command("skip") if slot.optional and yes_or_no(situation, heard) is False else NotUnderstood()


def _confirmation(situation: Situation, heard: Alternatives, command: str | None) -> Iterator[Act]:
    form, verdict = situation.form, _understood(situation, heard)
    agrees = isinstance(verdict, Reading) and verdict.value
    reserved = agrees and has_reservation(heard, situation.locale)
    correcting = not agrees or is_correction(heard, situation.locale)
    # After a plain yes, only a clearly marked value is a correction.
    found = find_corrections(form, heard) if correcting or reserved else find(form, heard)
    if (yield from _values(form, found)):
        return
    if correcting and len(named := named_slots(form, heard)) == 1:
        yield SlotChange(named[0])
    elif isinstance(verdict, Miss) or (command and not agrees):
        yield NotUnderstood()
    else:
        has_miss = any(isinstance(result, Miss) for result in found.values())
        yield UnclearYes() if agrees and (reserved or correcting or verdict.doubtful or has_miss) else Answer(agrees)


def _read_back(situation: Situation, heard: Alternatives) -> Iterator[Act]:
    form, name, verdict = situation.form, situation.progress.slot, yes_or_no(situation, heard)
    if verdict is False:
        yield Rejection(tuple(find_replacement(form, heard, name).items()))
        return
    found = without_lookalikes(form, heard, find(form, heard, () if verdict else [name]), name)
    own = found.get(name)
    agrees = (verdict and own is None) or (isinstance(own, Reading) and own.value == form.value(name))
    if agrees:
        yield Answer(True)
    if not (yield from _values(form, found)) and not agrees:
        yield NotUnderstood()


def _what_to_change(situation: Situation, heard: Alternatives) -> Iterator[Act]:
    form, options = situation.form, situation.progress.options
    named = named_slots(form, heard)
    position = understand(Number(1, len(options)), heard, situation.context)
    if isinstance(position, Reading) and not named and len(heard[0].text.split()) == 1:
        yield SlotChange(options[position.value - 1])
    elif not (yield from _values(form, find_corrections(form, heard) if named else find(form, heard))):
        act = SlotChange(named[0]) if len(named) == 1 else plain_answer(situation, heard)
        if isinstance(act, SlotChange):
            yield act
        elif not (yield from _values(form, find_corrections(form, heard))):
            yield Answer(False) if yes_or_no(situation, heard) is False else NotUnderstood()


def _which(situation: Situation, heard: Alternatives) -> Act:
    matches = situation.bot.phrases(situation.locale).match(heard)
    offered = [topic for topic in matches if topic in situation.progress.options]
    return answer(situation, offered[0]) if len(offered) == 1 else plain_answer(situation, heard)


def _relayed(situation: Situation, heard: Alternatives) -> Act:
    """What is passed on cannot be taken back, and any yes may be a confirmation. So a doubt is asked again."""
    result, locale = _understood(situation, heard), situation.locale
    if isinstance(result, Miss):
        return NotUnderstood(result.reason)
    if result.value is True and (result.doubtful or has_reservation(heard, locale) or is_correction(heard, locale)):
        return UnclearYes()
    return NotUnderstood() if result.doubtful else Answer(result.value)
