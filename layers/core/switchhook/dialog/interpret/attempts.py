"""Takes a spoken answer to an identification with candidates as it was heard, without choosing a value."""

from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.interpret.meaning import Attempt
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.values import changes, find
from switchhook.understanding import Reading, is_correction
from switchhook.understanding.likeness.evidence import what_stands
from switchhook.understanding.meaning.account import VALUE
from switchhook.understanding.meaning.asides import is_backchannel, is_question, opens_with_hold
from switchhook.understanding.sentence import Sentence
from switchhook.understanding.tokens import split

_MAX_ALTERNATIVES, _MAX_CHARACTERS = 20, 200


def weighed_slot(situation: Situation) -> Slot | None:
    """The slot being asked, if a recognizer's errors in its answer are allowed for."""
    slot = situation.slot
    return (
        slot if slot and situation.form.spec.matches and situation.can.speak and _is_weighed(situation, slot) else None
    )


def _is_weighed(situation: Situation, slot: Slot) -> bool:
    return not slot.exact and situation.form.kind(slot.name).is_misheard


def attempt(said: Said) -> Attempt | None:
    """None for a sentence that is no answer, or that corrects the form which waits."""
    situation, slot = said.situation, weighed_slot(said.situation)
    if slot is None or is_backchannel(said.text, said.context):
        return None
    if opens_with_hold(said.text, said.context) and not _has_whole_value(said, slot):
        return None
    form, frames = situation.form, situation.progress.frames
    if len(frames) > 1 and is_correction(said.heard, situation.locale):
        waiting = situation.form_of(frames[-2])
        is_own = slot.name in find(said, form, [slot.name]) and not form.kind(slot.name).takes_any_words
        if not is_own and changes(waiting, find(said, waiting)):
            return None
    # "Sorry, my postcode is ..."
    named = [form.spec.slots[name] for name in form.spec.labels(situation.locale).match(said.heard, strict=True)]
    if len(named) == 1 and named[0] is not slot and is_correction(said.heard, situation.locale):
        if not _is_weighed(situation, named[0]):
            return None
        slot = named[0]
    kind = form.kind(slot.name)
    texts = [heard.text for heard in said.heard[:_MAX_ALTERNATIVES] if len(heard.text) <= _MAX_CHARACTERS]
    standing = [what_stands(Sentence(text, said.context)) for text in texts]
    # An alternative that has lost the "not" must not bring the value back.
    texts = [own for own, text in zip(standing, texts, strict=True) if own and (standing[0] == texts[0] or own != text)]
    is_asking = kind.takes_any_words and is_question(said.text, said.context) and len(split(said.text)) > 3
    if is_asking or not any(kind.could_be_in(Sentence(text, said.context)) for text in texts):
        return Attempt(slot.name)
    said.explain_all(f"{VALUE}: {slot.name}")
    return Attempt(slot.name, tuple(texts), corrects=slot is not situation.slot)


def _has_whole_value(said: Said, slot: Slot) -> bool:
    form = said.situation.form
    return not form.kind(slot.name).takes_any_words and isinstance(
        find(said, form, [slot.name]).get(slot.name), Reading
    )
