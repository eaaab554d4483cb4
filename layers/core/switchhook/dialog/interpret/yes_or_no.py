"""Reads a sentence at a question that takes a yes or a no."""

from collections.abc import Iterator

from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.interpret.consent import is_plain_no, is_plain_yes, yes_or_no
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
from switchhook.dialog.interpret.own_words import asked_words
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.values import (
    changes,
    denied_slots,
    find,
    find_corrections,
    find_meant,
    find_replacement,
    named_slots,
    without_lookalikes,
)
from switchhook.dialog.state import Asking
from switchhook.understanding import Miss, Reading, has_reservation, is_correction, mentions_command
from switchhook.understanding.kinds.base import InputType
from switchhook.understanding.meaning.account import Account
from switchhook.understanding.meaning.asides import has_condition
from switchhook.understanding.meaning.consent import NO, UNSURE, contradicts_itself
from switchhook.understanding.results import Tentative


def confirmation(said: Said, command: str | None) -> Iterator[Act]:
    form, verdict = said.situation.form, yes_or_no(said)
    correcting = not verdict or is_correction(said.heard, form.context.locale)
    if correcting or has_reservation(said.heard, form.context.locale):
        found = find_corrections(said, form)
    else:
        # After a plain yes, only a clearly marked value is a correction.
        found = find_meant(said, form)
    if found:
        yield Values(tuple(found.items()))
    if changes(form, found):
        return
    named = denied_slots(said, form) or (named_slots(said, form) if correcting else [])
    has_miss, account, doubt = any(isinstance(result, Miss) for result in found.values()), said.account, said.doubt
    # "Yes, 200 dollars" does not agree to 200 pesos.
    is_unsure = any(
        type(result) is Reading and result.doubtful and form.kind(name).input_type == InputType.MONEY
        for name, result in found.items()
    )
    if verdict is not False and not (has_miss or is_unsure) and is_plain_yes(said, _held_words(said, bool(found))):
        yield Answer(True)
    elif len(named) == 1:
        said.account, said.doubt = account, ""
        yield SlotChange(named[0])
    elif verdict is None or (command and not verdict):
        yield NotUnderstood()
    elif verdict:
        yield UnclearYes()
    else:
        # "Don't cancel it" wants the form to end. It does not say that a value is wrong.
        is_refusal = is_plain_no(said) and mentions_command(said.text, "cancel", form.context.locale)
        said.doubt = doubt
        yield Command("cancel") if is_refusal else Answer(False)


def _held_words(said: Said, has_values: bool) -> Account:
    return said.account.of_values() if has_values else Account()


def read_back(said: Said) -> Iterator[Act]:
    form, name, verdict = said.situation.form, said.situation.progress.slot, yes_or_no(said)
    if verdict is False:
        # The "no" itself is no new value for free text.
        yield Rejection(() if form.kind(name).takes_everything else tuple(find_replacement(said, form, name).items()))
        return
    asked = () if verdict or form.kind(name).answer_only else [name]
    found = without_lookalikes(said, form, find(said, form, asked), name)
    own, account = found.get(name), said.account
    if name in denied_slots(said, form) and not isinstance(own, Reading):
        yield Rejection()
        return
    is_same = isinstance(own, Reading) and own.value == form.value(name)
    # Saying the value again agrees to it, however unsure the recognizer is: it has heard the same twice.
    agrees = is_same and not verdict and not isinstance(own, Tentative)
    if not agrees and (own is None or is_same):
        agrees = is_plain_yes(said, _held_words(said, bool(found)))
    if agrees:
        yield Answer(True)
    if found:
        yield Values(tuple(found.items()))
    if changes(form, found) and not agrees:
        said.account, said.doubt = account, ""
    elif not agrees:
        yield UnclearYes() if verdict else NotUnderstood()


def slot_answer(said: Said, slot: Slot) -> Iterator[Act]:
    """The answer to a slot of the author's that takes a yes or a no."""
    form, locale = said.situation.form, said.situation.locale
    found = find_meant(said, form, slot.name)
    own, values = found.pop(slot.name, None), _held_words(said, bool(found))
    corrects = changes(form, {name: result for name, result in found.items() if name in form.frame.values})
    if isinstance(own, Reading) and own.value:
        is_plain = is_plain_yes(said, values) or said.doubt == UNSURE
        if not is_plain and (has_reservation(said.heard, locale) or not form.is_confirmed_later(slot.name)):
            yield UnclearYes()
            return
        found[slot.name] = own if is_plain else Tentative(*own)
    # "No, make it sixty" corrects an earlier answer, and "sorry, I'm driving" is no answer at all.
    elif isinstance(own, Reading) and not corrects:
        is_plain_no(said)
        said.account, said.doubt = values.over(said.account), ""
        if NO in said.account.roles and has_condition(said.text, said.context):
            said.doubt = "it has a condition"
        elif contradicts_itself(said.text, said.context, asked_words(said.situation)):
            said.doubt = "it says both no and yes"
        if said.doubt:
            yield UnclearYes()
            return
        if NO in said.account.roles:
            found[slot.name] = own
    if found:
        yield Values(tuple(found.items()))
    if not changes(form, found):
        yield NotUnderstood()


def engine_answer(said: Said) -> Act:
    """For "Shall we carry on?", "Shall I try again?" and a mounted form's question. A no can drop a form."""
    situation, verdict = said.situation, yes_or_no(said)
    if verdict is None:
        return NotUnderstood()
    if verdict:
        return Answer(True) if is_plain_yes(said) or situation.asking == Asking.RESUME else UnclearYes()
    return Answer(False) if is_plain_no(said) else UnclearYes()
