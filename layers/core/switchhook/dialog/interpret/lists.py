"""Reads a sentence in a form that has a list: at the list's own questions, and at any other."""

from collections.abc import Sequence

from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.interpret.consent import is_plain_no, is_plain_yes, yes_or_no
from switchhook.dialog.interpret.items import read_edits
from switchhook.dialog.interpret.meaning import Act, Answer, ListEdits, NotUnderstood, Values
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.values import changes, find, find_corrections, without_lookalikes
from switchhook.dialog.state import Asking
from switchhook.understanding import Reading, is_correction
from switchhook.understanding.meaning.account import Account


def list_acts(said: Said, command: str | None) -> Sequence[Act]:
    """Empty if the sentence is for the open question alone."""
    situation = said.situation
    if situation.asking not in (Asking.SLOT, Asking.CHANGE) or situation.form.spec.is_fixed:
        return ()
    form, slot = situation.form, situation.slot
    asked = slot and (slot.name if slot.many else slot.list)
    if slot and not asked and form.kind(slot.name).takes_everything:
        return ()
    for name in [asked] if asked else [name for name, other in form.spec.slots.items() if other.many]:
        if command and not (asked and command in ("cancel", "repeat")):
            continue
        edits = read_edits(said, form, name, is_asked=bool(asked))
        # "Cancel that" takes back the last item. A bare "cancel" is the command.
        if edits and (not command or edits.edits or edits.hears) and not (slot and _is_answer(said, slot, edits)):
            return [edits, *_other_values(said)]
    said.account = Account()
    return _yes_or_no(said, slot, command) if slot and asked else ()


def _is_answer(said: Said, slot: Slot, edits: ListEdits) -> bool:
    """Whether the open question's own reading does better, as it does with positions, corrections and pieces."""
    form = said.situation.form
    if slot.many or slot.confirms or edits.hears or edits.finishes:
        return False
    own = Said(said.situation, said.heard)
    result = find(own, form, [slot.name]).get(slot.name)
    if not slot.list:
        is_named = form.kind(slot.name).takes_any_words and not is_correction(said.heard, said.context.locale)
        has_rest = not all(said.account.roles) or len(said.account.roles) == 1
        return isinstance(result, Reading) and (
            has_rest
            if is_named
            else own.account.of_values().roles == said.account.of_values().roles or not all(said.account.roles)
        )
    if not edits.edits:
        return isinstance(result, Reading) or form.kind(slot.name).answer_only
    only = edits.edits[0]
    is_loaded = len(only.places) == 1 and form.frame.items[slot.list][only.places[0]] is form.loaded(slot.list)
    is_own = (
        len(edits.edits) == 1 and is_loaded and not only.removes and [name for name, _ in only.values] == [slot.name]
    )
    return (is_own and result is not None and not edits.problem) or (
        form.kind(slot.name).takes_everything and len(edits.edits) == 1 and not only.removes
    )


def _other_values(said: Said) -> Sequence[Act]:
    """ "And a coke, for delivery" also fills a slot of the form."""
    form, rest = said.situation.form, said.without_values()
    found = without_lookalikes(rest, form, find(rest, form))
    found = {name: got for name, got in found.items() if not form.spec.slots[name].list and isinstance(got, Reading)}
    said.account = (
        said.account.over(rest.account) if len(rest.account.roles) == len(said.account.roles) else said.account
    )
    return [Values(tuple(found.items()))] if found else []


def _yes_or_no(said: Said, slot: Slot, command: str | None) -> Sequence[Act]:
    """At "Anything more?". A no also counts at the first question of another item."""
    form, verdict = said.situation.form, yes_or_no(said)
    is_between = slot.many or (len(form.frame.items[slot.list]) > 1 and not form.item_values(slot.list))
    if not is_between or command not in (None, "skip") or (slot.list and form.kind(slot.name).answer_only):
        return ()
    if command or (verdict is False and is_plain_no(said)):
        return [ListEdits(slot.list or slot.name, finishes=True)]
    if not slot.many:
        return ()
    if verdict and is_plain_yes(said):
        return [Answer(True)]
    correcting = is_correction(said.heard, said.context.locale)
    found = find_corrections(said, form) if correcting else without_lookalikes(said, form, find(said, form))
    if changes(form, found):
        return [Values(tuple(found.items()))]
    return [Answer(True) if verdict else NotUnderstood()]
