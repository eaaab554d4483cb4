"""Reads a sentence in a form that has a list: at the list's own questions, and at any other."""

from collections.abc import Sequence

from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.interpret.consent import is_plain_no, is_plain_yes, yes_or_no
from switchhook.dialog.interpret.items import read_edits
from switchhook.dialog.interpret.meaning import Act, Answer, ListEdits, NotUnderstood, Values
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.values import Found, changes, find, find_corrections, find_meant
from switchhook.understanding import Miss, Reading, is_correction
from switchhook.understanding.meaning.account import VALUE, Account


def list_acts(said: Said, command: str | None) -> Sequence[Act]:
    """For a question about a slot or about what to change. Empty if the sentence is for the open question alone."""
    situation = said.situation
    form, slot = situation.form, situation.slot
    asked = slot and slot.about_list
    if slot and not asked and form.kind(slot.name).takes_everything:
        return ()
    for name in [asked] if asked else [name for name, other in form.spec.slots.items() if other.many]:
        if command and not (asked and command in ("cancel", "repeat", "goodbye")):
            continue
        edits = read_edits(said, form, name, is_asked=bool(asked))
        # "Cancel that" takes back the last item, and "that's all, bye" ends the list. Bare, they are commands.
        is_command = command and not (edits and (edits.edits or edits.hears or edits.finishes))
        if edits and not is_command and (acts := _with_other_values(said, slot, edits)):
            return acts
    said.account = Account()
    return _yes_or_no(said, slot, command) if slot and asked else ()


def _with_other_values(said: Said, slot: Slot | None, edits: ListEdits) -> list[Act]:
    """ "And a coke, for delivery" also fills a slot. Empty where the open question's own reading is better."""
    form, found = said.situation.form, Found()
    if slot and not (slot.many or slot.confirms or edits.hears or edits.finishes):
        own = Said(said.situation, said.heard)
        result = find(own, form, [slot.name]).get(slot.name)
        if slot.list and _is_item_answer(form, slot, edits, result):
            return []
        if not slot.list and isinstance(result, Reading):
            pairs = zip(own.account.roles, said.account.roles, strict=False)
            theirs = [role for mine, role in pairs if mine == f"{VALUE}: {slot.name}"]
            is_shared = all(theirs) or any(role.startswith(VALUE) for role in theirs)
            is_edit = is_correction(said.heard, said.context.locale) or not any(
                role.startswith(VALUE) for role in theirs
            )
            if is_shared and not (is_edit and all(said.account.roles)):
                return []  # the name "Margherita Rossi"
            if not is_shared:
                found[slot.name], said.account = result, said.account.over(own.account.of_values())
    rest = said.without_values()
    others = find_meant(rest, form)
    found |= {name: got for name, got in others.items() if not form.spec.slots[name].list and isinstance(got, Reading)}
    if len(rest.account.roles) == len(said.account.roles):
        said.account = said.account.over(rest.account)
    if found and all(said.account.roles) and edits.problem in ("partial", "unknown_item"):
        edits = edits.replace(problem="")
    return [Values(tuple(found.items())), edits] if found else [edits]


def _is_item_answer(form: OpenForm, slot: Slot, edits: ListEdits, own: Reading | Miss | None) -> bool:
    """Whether it only answers the item's open question, whose own reading knows positions, pieces and shortlists."""
    if not edits.edits:
        return isinstance(own, Reading) or form.kind(slot.name).answer_only
    only, *others = edits.edits
    if others or only.removes:
        return False
    names = [name for name, _ in only.values]
    is_loaded = [form.frame.items[slot.list][i].get("state") for i in only.places] == ["loaded"]
    is_own = (names == [slot.name] and own is not None) or (
        slot.name not in names and len(names) == 1 and isinstance(own, Reading)
    )
    return (is_loaded and is_own and not edits.problem) or form.kind(slot.name).takes_everything


def _yes_or_no(said: Said, slot: Slot, command: str | None) -> Sequence[Act]:
    """At "Anything more?". A no also counts at the first question of another item."""
    form, verdict = said.situation.form, yes_or_no(said)
    is_between = slot.many or (len(form.frame.items[slot.list]) > 1 and not form.item_values(slot.list))
    command = None if command == "goodbye" and verdict is False else command
    if not is_between or command not in (None, "skip") or (slot.list and form.kind(slot.name).answer_only):
        return ()
    if command or (verdict is False and is_plain_no(said)):
        return [ListEdits(slot.list or slot.name, finishes=True)]
    if not slot.many:
        return ()
    if verdict and is_plain_yes(said):
        return [Answer(True)]
    correcting = is_correction(said.heard, said.context.locale)
    found = find_corrections(said, form) if correcting else find_meant(said, form)
    if changes(form, found):
        return [Values(tuple(found.items()))]
    return [Answer(True) if verdict else NotUnderstood()]
