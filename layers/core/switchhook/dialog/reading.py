"""Reads a sentence as an answer to the open form's question, or as a correction of an earlier one.

Each reading returns None once it has dealt with the sentence, and otherwise why it could not.
"""

from typing import TypeAlias

from switchhook.dialog import answers, commands, filling, obeying, questions
from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.state import Asking
from switchhook.dialog.turn import Turn
from switchhook.understanding import (
    Hypothesis,
    Miss,
    Number,
    Reading,
    YesNo,
    has_reservation,
    is_correction,
    understand,
)

Sentence: TypeAlias = tuple[Hypothesis, ...]
_Found: TypeAlias = dict[str, Reading | Miss]

NOTHING = Miss("nothing")
# Any correction would read as a value of these kinds.
_WORDY = ("text", "yes_no")
# No word marks a value of these kinds, so a misheard answer to another question can look like one.
_UNMARKED = ("digits", "code", "number", "phone")


def yes_or_no(turn: Turn, heard: Sentence) -> bool | None:
    result = understand(YesNo(), heard, turn.context)
    return bool(result.value) if isinstance(result, Reading) else None


def plain_answer(turn: Turn, heard: Sentence) -> Miss | None:
    kind = questions.kind_of(turn)
    result = understand(kind, heard, turn.context) if kind else NOTHING
    if isinstance(result, Miss):
        return result
    answers.accept(turn, result.value)
    return None


def relayed_answer(turn: Turn, heard: Sentence) -> Miss | None:
    """What is passed on cannot be taken back, and any yes may be a confirmation. So a doubt is asked again."""
    kind = questions.kind_of(turn)
    result = understand(kind, heard, turn.context) if kind else NOTHING
    if isinstance(result, Miss):
        return result
    if result.value is True and (
        result.doubtful or has_reservation(heard, turn.locale) or is_correction(heard, turn.locale)
    ):
        obeying.miss(turn, turn.words("unclear"))
    elif result.doubtful:
        return NOTHING
    else:
        answers.accept(turn, result.value)
    return None


def slot_answer(turn: Turn, heard: Sentence, wish: str | None) -> Miss | None:
    slot, frame = turn.slot, turn.frame
    may_correct = (frame.values or frame.form == IDENTIFICATION) and slot.kind(turn.locale).name != "yes_no"
    correcting = bool(may_correct) and is_correction(heard, turn.locale)
    if correcting:
        found = _corrections(turn, heard, slot.name)
    else:
        found = _without_lookalikes(turn, heard, filling.find(turn, heard, [slot.name]))
    if wish == "skip" and not isinstance(found.get(slot.name), Reading):
        return NOTHING
    if _apply(turn, found) or (correcting and _correct_waiting_form(turn, heard)):
        return None
    if isinstance(own := found.get(slot.name), Miss):
        frame.problems.pop(slot.name, None)
        return own
    if correcting and _change_named_slot(turn, heard):
        return None
    if slot.optional and yes_or_no(turn, heard) is False:
        commands.COMMANDS["skip"](turn)
        return None
    return NOTHING


def doubtful_answer(turn: Turn, heard: Sentence) -> Miss | None:
    """Words that a recognizer rejected confirm nothing, and change another slot only as an outright correction."""
    if turn.progress.asking != Asking.SLOT:
        return NOTHING
    name = turn.slot.name
    asked = () if turn.slot.confirms else (name,)
    if is_correction(heard, turn.locale):
        found = _corrections(turn, heard, *asked)
    else:
        found = {slot: result for slot, result in filling.find(turn, heard, asked).items() if slot in asked}
    values: _Found = {slot: Reading(one.value, True) for slot, one in found.items() if isinstance(one, Reading)}
    if _apply(turn, values):
        return None
    return own if isinstance(own := found.get(name), Miss) else NOTHING


def confirmation(turn: Turn, heard: Sentence, wish: str | None) -> Miss | None:
    verdict = understand(YesNo(), heard, turn.context)
    agrees = isinstance(verdict, Reading) and verdict.value
    reserved = agrees and has_reservation(heard, turn.locale)
    correcting = not agrees or is_correction(heard, turn.locale)
    # After a plain yes, only a clearly marked value is a correction.
    found = _corrections(turn, heard) if correcting or reserved else filling.find(turn, heard, ())
    if _apply(turn, found) or (correcting and _change_named_slot(turn, heard)):
        return None
    if isinstance(verdict, Miss) or (wish and not agrees):
        return NOTHING
    if agrees and (reserved or correcting or verdict.doubtful or any(isinstance(one, Miss) for one in found.values())):
        obeying.miss(turn, turn.words("unclear"))
    else:
        answers.accept(turn, verdict.value)
    return None


def read_back(turn: Turn, heard: Sentence) -> Miss | None:
    name, verdict = turn.progress.slot, yes_or_no(turn, heard)
    if verdict is False:
        answers.reject_read_back(turn)
        if not _apply(turn, filling.find(turn, heard, [name])):
            obeying.miss(turn, turn.words("misheard"))
        return None
    found = _without_lookalikes(turn, heard, filling.find(turn, heard, () if verdict else [name]))
    own = found.get(name)
    if (verdict and own is None) or (isinstance(own, Reading) and own.value == turn.value(name)):
        answers.accept(turn, True)
        _apply(turn, found)
        return None
    return None if _apply(turn, found) else NOTHING


def what_to_change(turn: Turn, heard: Sentence) -> Miss | None:
    options, named = turn.progress.options, _named(turn, heard)
    position = understand(Number(1, len(options)), heard, turn.context)
    if isinstance(position, Reading) and not named and len(heard[0].text.split()) == 1:
        answers.change(turn, options[position.value - 1])
        return None
    if _apply(turn, _corrections(turn, heard) if named else filling.find(turn, heard, ())):
        return None
    if _change_named_slot(turn, heard) or plain_answer(turn, heard) is None or _apply(turn, _corrections(turn, heard)):
        return None
    if yes_or_no(turn, heard) is False:
        turn.expect(None)
        return None
    return NOTHING


def _apply(turn: Turn, found: _Found) -> bool:
    """Store what a sentence holds, and say back what it corrected. Returns whether the form changed."""
    frame = turn.frame
    filled = set(frame.values)
    for name, result in found.items():
        # "Make it a million", over the limit: the old value is no longer what the caller wants.
        if isinstance(result, Miss) and name in filled and result.reason in ("too_low", "too_high", "wrong_currency"):
            filling.clear(turn, name)
    changed = filling.take(turn, found)
    if not changed and filled <= frame.values.keys():
        return False
    sure = [name for name in changed if name not in frame.doubtful]
    # A confirmation says every value again anyway.
    if turn.progress.asking == Asking.SLOT and (frame.identifying or not turn.slot.confirms):
        for slot in (turn.spec.slots[name] for name in sure if name in filled):
            if slot.sensitive:
                turn.remark("corrected_unsaid", label=slot.labels(turn.locale)[0])
            else:
                turn.remark("corrected", value=turn.present_slot(slot.name))
    turn.progressed = turn.progressed or bool(sure)
    turn.expect(None)
    return True


def _corrections(turn: Turn, heard: Sentence, *asked: str) -> _Found:
    """Values for filled slots, bare ones too: for the slot that the sentence names, or else the latest that fits."""
    slots = turn.spec.slots
    names = [name for name in reversed(turn.frame.values) if slots[name].kind(turn.locale).name not in _WORDY]
    named = [name for name in _named(turn, heard) if name in names]
    found = filling.find(turn, heard, [*named, *asked]) if len(named) == 1 else {}
    return found or filling.find(turn, heard, [*names, *asked])


def _without_lookalikes(turn: Turn, heard: Sentence, found: _Found) -> _Found:
    """A date given as "oh three twenty seven" must not replace four digits that are already there."""
    slots, asked = turn.spec.slots, turn.progress.slot
    filled = [name for name in found if name != asked and name in turn.frame.values]
    suspects = [name for name in filled if slots[name].kind(turn.locale).name in _UNMARKED]
    named = _named(turn, heard) if suspects else []
    return {name: result for name, result in found.items() if name not in suspects or name in named}


def _correct_waiting_form(turn: Turn, heard: Sentence) -> bool:
    """While the caller is being identified, a correction can be meant for the form that waits for it."""
    frames = turn.progress.frames
    if len(frames) < 2 or not frames[-2].identifying:
        return False
    identification = frames.pop()
    corrected = _apply(turn, filling.find(turn, heard, ()))
    frames.append(identification)
    return corrected


def _named(turn: Turn, heard: Sentence) -> list[str]:
    return [name for name in turn.spec.labels(turn.locale).match(heard) if name in turn.frame.values]


def _change_named_slot(turn: Turn, heard: Sentence) -> bool:
    named = _named(turn, heard)
    if len(named) == 1:
        answers.change(turn, named[0])
    return len(named) == 1
