"""Finds the values that a sentence gives to a form's slots, and tells which of them are news."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from switchhook.dialog.interpret.background import background_of
from switchhook.dialog.interpret.meaning import Act, Answer, ListEdits, SlotChange, SlotValues, TopicRequest
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.interpret.own_words import asked_words, form_questions
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.state import Asking
from switchhook.understanding import Hypothesis, Miss, Reading
from switchhook.understanding.meaning.asides import is_resizing, without_long_numbers
from switchhook.understanding.meaning.questions import Questions, SlotTexts
from switchhook.understanding.meaning.reading import read_values
from switchhook.understanding.results import NOTHING, Background, Tentative

Found: TypeAlias = dict[str, Reading | Miss]


def find(said: Said, form: OpenForm, expected: Sequence[str] = ()) -> Found:
    """The slots in `expected` take a bare value too, in that order."""
    frame, context = form.frame, form.context
    questions, background = form_questions(said.situation.bot, form), background_of(said, form)
    kinds = questions.kinds
    expected = [name for name in expected if name in kinds]
    rejected = {name: [kinds[name].load(value) for value in values] for name, values in frame.rejected.items()}
    found, said.denied, said.account, said.day_part = read_values(
        questions, said.heard, context, background, expected, rejected
    )
    if not frame.replaced:
        return found
    replaced = {name: [*rejected.get(name, ()), kinds[name].load(value)] for name, value in frame.replaced.items()}
    others = read_values(questions, said.heard, context, background, expected, rejected | replaced).values
    return found | {name: result for name, result in others.items() if isinstance(result, Reading)}


def find_answer(said: Said) -> Reading | Miss:
    """The answer to an open question that is no slot's."""
    situation = said.situation
    if (kind := situation.kind) is None:
        return NOTHING
    texts = SlotTexts(kind, asked_words(situation), sensitive=situation.asking == Asking.PASSWORD)
    background = Background(zone=str(situation.bot.time_zone))
    findings = read_values(Questions({"": texts}, (), situation.locale), said.heard, said.context, background, [""], {})
    said.account = findings.account
    return findings.values.get("", NOTHING)


def find_replacement(said: Said, form: OpenForm, name: str) -> Found:
    """What is said in place of a value that was read back, and that the caller rejects in the same sentence."""
    frame = form.frame
    rejected = frame.rejected | {name: [*frame.rejected.get(name, ()), frame.values[name] or ""]}
    return find(said, form._replace(frame=replace(frame, rejected=rejected)), [name])


def find_corrections(said: Said, form: OpenForm, *asked: str) -> Found:
    """Values for filled slots, bare ones too: for the slot that the sentence names, or else the latest that fits."""
    names = [name for name in reversed(form.frame.values) if not form.kind(name).answer_only]
    named = [name for name in named_slots(said, form) if name in names]
    if len(named) == 1 and (found := find(said, form, [*named, *asked])):
        return found
    names = [name for name in names if not form.kind(name).takes_any_words]
    ordinary = [name for name in names if not form.spec.slots[name].sensitive]
    fresh = [name for name in names if name not in ordinary and _was_just_said(said.situation, form, name)]
    secret = find(said, form, [*fresh, *asked]) if fresh else {}
    account = said.account
    found = find(said, form, [*ordinary, *asked])
    if not any(isinstance(secret.get(name), Reading) for name in fresh):
        return found
    rivals = [name for name, result in found.items() if isinstance(result, Reading) and form.kind(name).numeric]
    rivals = [name for name in rivals if secret.get(name) != found[name]]
    if rivals and is_resizing(said.text, said.context):
        return found
    if any(name in ordinary for name in rivals):
        said.doubt = "it fits both a sensitive slot and another"
        return {}
    said.account = account
    return secret


def _was_just_said(situation: Situation, form: OpenForm, name: str) -> bool:
    """Whether a sensitive value was the last that the caller gave, or the open confirmation reads it out."""
    slot = situation.slot
    is_read_out = slot and slot.confirms and (not slot.question or name in form.named_by(slot, "question"))
    return bool(is_read_out) or name == next(reversed(form.frame.values))


def find_meant(said: Said, form: OpenForm, asked: str = "") -> Found:
    """What a sentence that is no correction gives to the slot that was asked for, if any, and to the others."""
    return without_lookalikes(said, form, find(said, form, [asked] if asked else ()), asked)


def without_lookalikes(said: Said, form: OpenForm, found: Found, asked: str = "") -> Found:
    """A value that is there changes only if the caller plainly means it to.

    A date given as "oh three twenty seven" must not replace four digits, nor "I earn 900 dollars" an amount.
    """
    filled = [name for name in found if name != asked and name in form.frame.values]
    suspects = [name for name in filled if isinstance(found[name], Tentative) or (asked and form.kind(name).unmarked)]
    named = named_slots(said, form) if suspects else []
    return {name: result for name, result in found.items() if name not in suspects or name in named}


def named_slots(said: Said, form: OpenForm) -> list[str]:
    """The filled slots whose labels the sentence has."""
    return [name for name in form.spec.labels(form.context.locale).match(said.heard) if name in form.frame.values]


def denied_slots(said: Said, form: OpenForm) -> list[str]:
    """The filled slots whose very values the sentence denies."""
    values = ((name, value) for name, own in said.denied.items() for value in own if not isinstance(value, Miss))
    return list(dict.fromkeys(name for name, value in values if form.holds(name, value)))


def changes(form: OpenForm, found: Found) -> bool:
    """Whether these give the form a new value, or take one away."""
    return any(
        not form.holds(name, result.value) if isinstance(result, Reading) else form.is_withdrawn_by(name, result)
        for name, result in found.items()
    )


def request(said: Said, topic: str) -> TopicRequest:
    situation = said.situation
    if topic not in situation.bot.forms:
        return TopicRequest(topic)
    form = situation.form_of(situation.frame_for(topic))
    lists: tuple[ListEdits, ...] = ()
    rest = said
    if form.spec.has_lists:
        from switchhook.dialog.interpret.items import opening_items

        lists, rest = opening_items(said, form)
    values = tuple(find(rest, form).items())
    said.account = said.account.over(rest.account)
    is_unread = any("options" in slot.lookups for slot in form.spec.slots.values())
    return TopicRequest(
        topic, values, lists, without_long_numbers(said.without_values().text, said.context) if is_unread else ""
    )


def accepted(situation: Situation, topic: str, values: SlotValues = ()) -> TopicRequest:
    """The request that led to the offer of a topic, with the values that were said since."""
    text = situation.progress.request
    first = request(Said(situation, (Hypothesis(text),)), topic) if text else TopicRequest(topic)
    return first.replace(values=tuple((dict(first.values) | dict(values)).items()))


def answer(situation: Situation, value: Any) -> Act:
    """What a value of the open question's kind means."""
    progress = situation.progress
    if situation.asking == Asking.OFFER and value and progress.options and progress.request:
        return accepted(situation, progress.options[0])
    if situation.asking == Asking.WHICH:
        return accepted(situation, value)
    return SlotChange(value) if situation.asking == Asking.CHANGE else Answer(value)
