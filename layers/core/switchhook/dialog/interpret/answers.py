"""Reads a sentence as an answer to the open question, or as a correction of an earlier one.

Values that change nothing are yielded too, because a refused one is explained when its slot is asked.
"""

from collections.abc import Generator, Iterable, Iterator

from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.interpret import yes_or_no as yes_no
from switchhook.dialog.interpret.consent import command_act, is_denied, topic_act, yes_or_no
from switchhook.dialog.interpret.meaning import Act, Answer, NotUnderstood, SlotChange, TopicRequest, Values
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.interpret.options import is_none_of_them, narrowed
from switchhook.dialog.interpret.pieces import first_piece
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.values import (
    Found,
    accepted,
    answer,
    changes,
    denied_slots,
    find,
    find_answer,
    find_corrections,
    find_meant,
    named_slots,
)
from switchhook.dialog.state import Asking
from switchhook.understanding import Miss, Number, Reading, is_correction, understand, understand_typed
from switchhook.understanding.meaning.asides import asks_for_everything
from switchhook.understanding.results import WITHHELD, Tentative


def read(said: Said, command: str | None) -> Iterable[Act]:
    situation = said.situation
    if slot := situation.slot:
        if slot.confirms:
            return yes_no.confirmation(said, command)
        is_yes_or_no = situation.asks_yes_or_no and command != "skip"
        return yes_no.slot_answer(said, slot) if is_yes_or_no else _slot(said, slot, command)
    match situation.asking:
        case Asking.READ_BACK:
            return yes_no.read_back(said)
        case Asking.CHANGE:
            return _what_to_change(said)
        case Asking.WHICH:
            return [_which(said)]
    return [yes_no.engine_answer(said) if situation.asks_yes_or_no else plain_answer(said)]


def plain_answer(said: Said) -> Act:
    """For a question that has no read-back. What a mounted form is given cannot be taken back, so doubt is a miss."""
    situation, result = said.situation, find_answer(said)
    if isinstance(result, Miss):
        return first_piece(said) or NotUnderstood(result.reason)
    is_passed_on = situation.asking == Asking.RELAYED
    if (is_passed_on and result.doubtful) or (isinstance(result, Tentative) and situation.asking != Asking.CHANGE):
        said.doubt = "it is in doubt, and cannot be read back"
        return NotUnderstood()
    return answer(situation, result.value)


def doubtful_answer(said: Said) -> Iterator[Act]:
    """Words that a recognizer rejected confirm nothing, and change another slot only as an outright correction."""
    situation = said.situation
    if not (slot := situation.slot):
        yield first_piece(said) or NotUnderstood()
        return
    form, asked = situation.form, () if slot.confirms else (slot.name,)
    if is_correction(said.heard, situation.locale):
        found = find_corrections(said, form, *asked)
    else:
        found = {name: result for name, result in find(said, form, asked).items() if name in asked}
    doubts: Found = {name: Reading(result.value, True) for name, result in found.items() if isinstance(result, Reading)}
    if not (yield from _values(form, doubts)):
        own = found.get(slot.name)
        yield first_piece(said) or NotUnderstood(own.reason if isinstance(own, Miss) else "nothing")


def _values(form: OpenForm, found: Found, *, waiting: bool = False) -> Generator[Act, None, bool]:
    """Returns whether they change the form."""
    if found:
        yield Values(tuple(found.items()), waiting)
    return changes(form, found)


def _slot(said: Said, slot: Slot, command: str | None) -> Iterator[Act]:
    situation = said.situation
    form, frames = situation.form, situation.progress.frames
    may_correct = (form.frame.values or form.frame.form == IDENTIFICATION) and not form.kind(slot.name).answer_only
    correcting = bool(may_correct) and is_correction(said.heard, situation.locale)
    found = find_corrections(said, form, slot.name) if correcting else find_meant(said, form, slot.name)
    own, denied = found.get(slot.name), denied_slots(said, form)
    if command == "skip" and not isinstance(own, Reading):
        yield command_act(said, command)
        return
    # While the caller is being identified, a correction can be meant for the form that waits for it.
    if correcting and len(frames) > 1 and frames[-2].identifying and not changes(form, found):
        waiting = situation.form_of(frames[-2])
        if (yield from _values(waiting, find(said, waiting), waiting=True)):
            return
    if isinstance(own, Miss) and (own.reason in WITHHELD or not changes(form, found)):
        del found[slot.name]
    changed = yield from _values(form, found)
    if unwanted := [name for name in denied if not isinstance(found.get(name), Reading)]:
        yield from map(SlotChange, unwanted)
    elif not changed:
        yield _no_value(said, slot, own, correcting=correcting)


def _no_value(said: Said, slot: Slot, own: Reading | Miss | None, *, correcting: bool) -> Act:
    if act := narrowed(said, own):
        return act
    if isinstance(own, Miss):
        return first_piece(said) or NotUnderstood(own.reason)
    kind = said.situation.form.kind(slot.name)
    if "max" in slot.lookups and kind.numeric and asks_for_everything(said.text, said.context):
        # The maximum is often what is owed, and may only be a limit, so it is read back.
        most = understand_typed(kind, str(kind.limits(said.context)[1]), said.context)
        return Values(((slot.name, Tentative(most.value, True)),)) if isinstance(most, Reading) else NotUnderstood()
    if correcting and len(named := named_slots(said, said.situation.form)) == 1:
        return SlotChange(named[0])
    if slot.optional and yes_or_no(said) is False:
        return command_act(said, "skip")
    return first_piece(said) or NotUnderstood()


def _what_to_change(said: Said) -> Iterator[Act]:
    form, options = said.situation.form, said.situation.progress.options
    named = named_slots(said, form)
    position = understand(Number(1, len(options)), said.heard, said.context)
    if isinstance(position, Reading) and not named and len(said.text.split()) == 1:
        yield SlotChange(options[position.value - 1])
    elif not (yield from _values(form, find_corrections(said, form) if named else find(said, form))):
        named = named or denied_slots(said, form)
        act = SlotChange(named[0]) if len(named) == 1 else plain_answer(said)
        if isinstance(act, SlotChange):
            yield act
        elif not (yield from _values(form, find_corrections(said, form))):
            yield Answer(False) if yes_or_no(said) is False else NotUnderstood()


def _which(said: Said) -> Act:
    situation = said.situation
    ranker = situation.bot.ranker(situation.locale)
    matches = ranker.keywords.match(said.heard) or ranker.rank(said.heard).clear
    offered = [topic for topic in matches if topic in situation.progress.options and not is_denied(said, topic)]
    if len(offered) != 1:
        act = plain_answer(said)
        return Answer(False) if isinstance(act, NotUnderstood) and is_none_of_them(said) else act
    act = topic_act(said, offered[0])
    return accepted(situation, offered[0], act.values) if isinstance(act, TopicRequest) else act
