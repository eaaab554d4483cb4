"""What the bot's own words say about a form's slots: what each is called, and which way it points."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..kinds.base import Kind
from ..lexicon import Lexicon
from ..locales import locale_of
from ..stems import content_stems
from ..tokens import Tokens, split

# No question lists more options than this.
_MAX_LISTED = 200
_OPPOSITE = {"from": "to", "to": "from"}


class SlotTexts(NamedTuple):
    """A slot as its author wrote it, in one language."""

    kind: Kind
    questions: Sequence[str] = ()
    labels: Sequence[str] = ()
    sensitive: bool = False


class Question(NamedTuple):
    kind: Kind
    sensitive: bool
    words: frozenset[str]  # of its questions and labels
    stems: frozenset[str]  # of the content words among those
    names: frozenset[str]  # the stems that tell it from each slot that could take the same value
    direction: str  # "from", "to" or ""
    wants_problem: bool  # it asks what does not work, or what is not wanted
    wants_people: bool
    wants_duration: bool
    wants_birth: bool
    remarks: Lexicon[bool] | None  # those of its kind, unless it asks for one


class Questions:
    """The slots of one form. `topic` has the form's title and examples."""

    def __init__(self, slots: Mapping[str, SlotTexts], topic: Sequence[str], locale: str) -> None:
        self._locale = locale
        self._language = locale_of(locale).language
        self._slots = slots
        self._stems = {name: self._own_stems(slot, [*slot.questions, *slot.labels]) for name, slot in slots.items()}
        self.by_slot = {name: self._question(name, topic) for name in slots}
        self.kinds = {name: slot.kind for name, slot in slots.items()}
        self.takes_day_part = any(kind.takes_day_part for kind in self.kinds.values())
        self.stems = content_stems(topic, locale).union(*self._stems.values())

    def _own_stems(self, slot: SlotTexts, texts: Sequence[str]) -> frozenset[str]:
        """A question may list its options, or give an example. Those words explain nothing beside another value."""
        language = self._language
        listed = slot.kind.options if len(slot.kind.options) <= _MAX_LISTED else {}
        options = [text for value, synonyms in listed.items() for text in (value, *synonyms)]
        values = {*language.dates.months, *language.dates.weekdays, *language.numbers.scales}
        values.update(language.numbers.cardinals.starts, language.numbers.ordinals.starts)
        words = [word for text in texts for word in split(text) if word not in values and not word.isdigit()]
        shared = [content_stems([value, *synonyms], self._locale) for value, synonyms in listed.items()]
        common = frozenset.intersection(*shared) if len(shared) > 1 else frozenset()
        return content_stems(words, self._locale) - (content_stems(options, self._locale) - common)

    def _question(self, name: str, topic: Sequence[str]) -> Question:
        slot, framing = self._slots[name], self._language.framing
        texts = [Tokens(text) for text in (*slot.questions, *slot.labels)]
        words = frozenset(word for text in texts for word in text.words)
        rivals = [other for other in self._slots if other != name and _compete(slot.kind, self._slots[other].kind)]
        names = self._own_stems(slot, slot.labels).difference(
            *(content_stems(self._slots[other].labels, self._locale) for other in rivals)
        )
        if not slot.sensitive:
            names |= self._stems[name].difference(*(self._stems[other] for other in rivals))
        negative = framing.problems | self._language.talk.negating_words
        remarks = framing.kind_remarks.get(slot.kind.name)
        asks_for_remark = remarks and not all(is_remark for text in texts for _, _, is_remark in remarks.scan(text))
        return Question(
            slot.kind,
            slot.sensitive,
            words,
            self._stems[name],
            names,
            self._direction(name),
            wants_problem=not negative.isdisjoint(words.union(*map(split, topic if slot.kind.options else ()))),
            wants_people=any(framing.people.scan(text) for text in texts),
            wants_duration=any(framing.durations.scan(text) for text in texts),
            wants_birth=any(framing.births.scan(text) for text in texts),
            remarks=None if asks_for_remark else remarks,
        )

    def _direction(self, name: str) -> str:
        """Only a choice has one, or a slot with a twin. A twin that states none points the other way."""
        slot = self._slots[name]
        twins = [other for key, other in self._slots.items() if key != name and _are_twins(slot.kind, other.kind)]
        if not (twins or slot.kind.options):
            return ""
        inferred = _OPPOSITE.get(self._stated_direction(twins[0]), "") if len(twins) == 1 else ""
        return self._stated_direction(slot) or inferred

    def _stated_direction(self, slot: SlotTexts) -> str:
        framing = self._language.framing
        stated: set[str] = set()
        for text in map(Tokens, (*slot.questions[:1], *slot.labels[:1])):
            stated.update(direction for _, _, direction in framing.question_directions.scan(text))
            # "Where are you flying to?"
            if text.words and (last := framing.directions.before(text, len(text.words))):
                stated.add(last[1])
        # In "Where are you going from?", the verb counts for less.
        return "from" if "from" in stated else "to" if "to" in stated else ""


def asks_how_many(texts: Sequence[str], locale: str) -> bool:
    return any(locale_of(locale).language.lists.count_questions.scan(Tokens(text)) for text in texts)


def _compete(first: Kind, second: Kind) -> bool:
    return type(first) is type(second) or (first.numeric and second.numeric)


def _are_twins(first: Kind, second: Kind) -> bool:
    if first.ordered and second.awaits_options:
        return True  # they may be days too
    if first.options:
        return not first.options.keys().isdisjoint(second.options)
    return first.ordered and type(first) is type(second)
