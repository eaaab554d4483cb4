"""Reads a sentence again for a slot whose options were looked up only after it: "Friday at ten"."""

from switchhook.dialog.interpret.items import read_edits
from switchhook.dialog.interpret.meaning import Act, ListEdits, Meaning, Rejection, TopicRequest, Values
from switchhook.dialog.interpret.options import narrowed
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.values import find
from switchhook.understanding import Hypothesis, Miss, Reading
from switchhook.understanding.meaning.account import VALUE, Account


def reread(situation: Situation, meaning: Meaning, confidence: float | None) -> Act | None:
    """What the words that gave no other slot its value say about the slot that is now being asked."""
    slot = situation.slot
    if not (
        slot
        and meaning.text
        and any(isinstance(act, Values | TopicRequest | ListEdits | Rejection) for act in meaning.acts)
    ):
        return None
    form, said = situation.form, Said(situation, (Hypothesis(meaning.text, confidence),))
    said.account = Account(tuple("" if role == f"{VALUE}: {slot.name}" else role for role in meaning.account.roles))
    said = said.without_values()
    if slot.list and not form.item_values(slot.list):
        is_first = len(form.frame.items[slot.list]) == 1 and not any(isinstance(act, ListEdits) for act in meaning.acts)
        edits = read_edits(said, form, slot.list, is_asked=False) if is_first else None
        return edits if edits and edits.edits else None
    if record := form.loaded(slot.list):
        said = Said(situation, (Hypothesis(record.get("words", ""), confidence),))
    result = find(said, form).get(slot.name)
    if isinstance(result, Reading) or (isinstance(result, Miss) and result.reason in ("too_low", "too_high")):
        return Values(((slot.name, result),))
    return narrowed(said, result) if result else None
