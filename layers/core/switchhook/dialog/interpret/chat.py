"""A chat's inputs, which come by name.

- A value in its canonical form is taken as it is. Other words are read as on the phone, so repair is the same.
- A confirmation counts only as the answer to its own question, and only if nothing changes along with it.
"""

from collections.abc import Mapping

from switchhook.dialog.interpret.items import read_edits
from switchhook.dialog.interpret.meaning import Act, Command, Meaning, NotUnderstood, Values
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.speech import interpret_speech
from switchhook.dialog.interpret.values import Found, answer, find
from switchhook.dialog.state import Asking
from switchhook.understanding import Context, Hypothesis, Kind, Miss, Reading, YesNo, has_reservation, understand_typed
from switchhook.understanding.results import NOTHING
from switchhook.understanding.tokens import MAX_CHARACTERS


def interpret_inputs(situation: Situation, inputs: Mapping[str, str]) -> Meaning:
    if not situation.progress.frames:
        return Meaning()
    form, unread = situation.form, dict(inputs)
    own = _pop(unread, situation.input_name) if situation.asking else None
    found: Found = {}
    lists: list[Act] = []
    for slot in () if form.frame.key or form.frame.relayed else form.spec.slots_of(""):
        text = (_pop(unread, slot.name) or "").strip()
        if text and slot.many:
            edits = read_edits(Said(situation, (Hypothesis(text),)), form, slot.name, is_asked=True)
            lists += [edits] if edits else []
        elif text and not slot.confirms:
            found[slot.name] = _input(situation, slot.name, text)
    after = _with_inputs(situation, found)
    is_plain_slot = situation.slot and not situation.slot.confirms
    counts = is_plain_slot or (after.frame.values == form.frame.values and not lists)
    meaning = _answer(after, own.strip()) if own is not None and counts else Meaning()
    return meaning.replace(acts=(*meaning.acts, *lists), inputs=tuple(found.items()))


def _input(situation: Situation, name: str, text: str) -> Reading | Miss:
    form = situation.form
    kind = form.kind(name)
    if len(text) > MAX_CHARACTERS or _is_canonical(kind, text.strip(), form.context):
        return understand_typed(kind, text, form.context)
    said = Said(situation, (Hypothesis(text),))
    result = find(said, form, [name]).get(name, NOTHING)
    is_unclear = kind == YesNo() and result == Reading(True) and has_reservation(said.heard, situation.locale)
    return NOTHING if is_unclear else result


def _with_inputs(situation: Situation, found: Found) -> Situation:
    """The answer is read against a copy of the form that has the other inputs already."""
    after = situation.copy() if found else situation
    for name, result in found.items():
        if isinstance(result, Miss):
            after.frame.values.pop(name, None)
        else:
            after.frame.values[name] = after.form.kind(name).dump(result.value)
    return after


def _pop(inputs: dict[str, str], name: str) -> str | None:
    spelling = name if name in inputs else next((key for key in inputs if key.lower() == name.lower()), name)
    return inputs.pop(spelling, None)


def _answer(situation: Situation, text: str) -> Meaning:
    kind = situation.kind
    act: Act
    if situation.asking == Asking.CHANGE and text == situation.cancel_option:
        act = Command("cancel")
    elif not text and situation.slot:
        act = Command("skip")
    elif kind and not kind.takes_everything and _is_canonical(kind, text, situation.context):
        result = understand_typed(kind, text, situation.context)
        if isinstance(result, Reading):
            act = answer(situation, result.value)
        elif result.readings and situation.slot and not situation.slot.sensitive:
            act = Values(((situation.slot.name, result),))
        else:
            act = NotUnderstood(result.reason)
    elif text.lower() == "cancel":
        # In any language, since it is also the value of a button.
        act = Command("cancel")
    else:
        return interpret_speech(situation, (Hypothesis(text),) if text else ())
    return Meaning((act,))


def _is_canonical(kind: Kind, text: str, context: Context) -> bool:
    try:
        kind.from_typed(text, context)
    except ValueError:
        return False
    return True
