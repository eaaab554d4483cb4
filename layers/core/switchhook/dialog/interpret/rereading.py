"""Reads a sentence again for a slot whose options were looked up only after it: "Friday at ten"."""

from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.interpret.meaning import Act, Meaning, Rejection, TopicRequest, Values
from switchhook.dialog.interpret.options import narrowed
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.values import find
from switchhook.understanding import Hypothesis, Miss, Reading
from switchhook.understanding.meaning.account import VALUE, Account


def reread(situation: Situation, meaning: Meaning, confidence: float | None) -> Act | None:
    """What the words that gave no other slot its value say about the slot that is now being asked."""
    slot, form = situation.slot, situation.form
    if slot is None:
        return None
    texts = [form.frame.unread.get(slot.name, "")]
    if meaning.text and any(isinstance(act, Values | TopicRequest | Rejection) for act in meaning.acts):
        said = Said(situation, (Hypothesis(meaning.text),))
        said.account = Account(tuple("" if role == f"{VALUE}: {slot.name}" else role for role in meaning.account.roles))
        texts.insert(0, said.without_values().text)
    if (record := form.loaded(slot.list)) and (form.item_values(slot.list) or record.get("words")):
        texts = [record.get("words", "")]
    is_meant = f"{VALUE}: {slot.name}" in meaning.account.roles
    acts = (_read(Said(situation, (Hypothesis(text, confidence),)), slot, is_meant) for text in texts if text)
    return next(filter(None, acts), None)


def _read(said: Said, slot: Slot, is_meant: bool) -> Act | None:
    """`is_meant` says that the sentence had a value for this slot, which was not taken."""
    form = said.situation.form
    if slot.list and not (form.item_values(slot.list) or is_meant):
        from switchhook.dialog.interpret.items import read_edits

        edits = read_edits(said, form, slot.list, is_asked=False) if len(form.frame.items[slot.list]) == 1 else None
        return edits if edits and edits.edits else None
    result = find(said, form, [slot.name] if is_meant else ()).get(slot.name)
    if isinstance(result, Reading) or (isinstance(result, Miss) and result.reason in ("too_low", "too_high")):
        return Values(((slot.name, result),))
    return narrowed(said, result, is_answer=False) if result or form.kind(slot.name).takes_day_part else None
