"""Finds the values that a sentence gives to a form's slots, and tells which of them are news."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from switchhook.dialog.interpret.meaning import Act, Answer, SlotChange, TopicRequest
from switchhook.dialog.interpret.situation import OpenForm, Situation
from switchhook.dialog.state import Asking
from switchhook.understanding import Hypothesis, Miss, Reading, find_values

Alternatives: TypeAlias = tuple[Hypothesis, ...]
Found: TypeAlias = dict[str, Reading | Miss]


def find(form: OpenForm, heard: Alternatives, expected: Sequence[str] = ()) -> Found:
    """The slots in `expected` take a bare value too, in that order."""
    frame, context = form.frame, form.context
    kinds = {name: slot.kind(context.locale) for name, slot in form.spec.slots.items() if not slot.confirms}
    rejected = {name: [kinds[name].load(value) for value in values] for name, values in frame.rejected.items()}
    found = find_values(kinds, heard, context, expected, rejected)
    if not frame.replaced:
        return found
    replaced = {name: [*rejected.get(name, ()), kinds[name].load(value)] for name, value in frame.replaced.items()}
    others = find_values(kinds, heard, context, expected, rejected | replaced)
    return found | {name: result for name, result in others.items() if isinstance(result, Reading)}


def find_replacement(form: OpenForm, heard: Alternatives, name: str) -> Found:
    """What is said in place of a value that was read back, and that the caller rejects in the same sentence."""
    frame = form.frame
    rejected = frame.rejected | {name: [*frame.rejected.get(name, ()), frame.values[name] or ""]}
    return find(form._replace(frame=replace(frame, rejected=rejected)), heard, [name])


def find_corrections(form: OpenForm, heard: Alternatives, *asked: str) -> Found:
    """Values for filled slots, bare ones too: for the slot that the sentence names, or else the latest that fits."""
    names = [name for name in reversed(form.frame.values) if not form.kind(name).answer_only]
    named = [name for name in named_slots(form, heard) if name in names]
    found = find(form, heard, [*named, *asked]) if len(named) == 1 else {}
    return found or find(form, heard, [*names, *asked])


def without_lookalikes(form: OpenForm, heard: Alternatives, found: Found, asked: str) -> Found:
    """A date given as "oh three twenty seven" must not replace four digits that are already there."""
    suspects = [name for name in found if name != asked and name in form.frame.values and form.kind(name).unmarked]
    named = named_slots(form, heard) if suspects else []
    return {name: result for name, result in found.items() if name not in suspects or name in named}


def named_slots(form: OpenForm, heard: Alternatives) -> list[str]:
    """The filled slots whose labels the sentence has."""
    return [name for name in form.spec.labels(form.context.locale).match(heard) if name in form.frame.values]


def changes(form: OpenForm, found: Found) -> bool:
    """Whether these give the form a new value, or take one away."""
    return any(
        not form.holds(name, result.value) if isinstance(result, Reading) else form.is_withdrawn_by(name, result)
        for name, result in found.items()
    )


def request(situation: Situation, topic: str, heard: Alternatives = ()) -> TopicRequest:
    if not heard or topic not in situation.bot.forms:
        return TopicRequest(topic)
    return TopicRequest(topic, tuple(find(situation.form_of(situation.frame_for(topic)), heard).items()))


def answer(situation: Situation, value: Any) -> Act:
    """What a value of the open question's kind means."""
    if situation.asking == Asking.WHICH:
        text = situation.progress.request
        return request(situation, value, (Hypothesis(text),) if text else ())
    return SlotChange(value) if situation.asking == Asking.CHANGE else Answer(value)
