"""Which slot a value is meant for, by the words around it: a label, a direction, a unit, or another subject."""

from collections.abc import Container
from enum import Enum

from ..grammar.clauses import clauses_of
from ..grammar.directions import direction_before
from ..grammar.occupied import occupied
from ..sentence import FAINT, Mention, Sentence
from ..stems import stem_of
from .questions import Question

_MAX_LINKS = 5
_MAX_SUBJECT_WORDS = 5


class Fit(Enum):
    NAMED = "the sentence names this slot"
    OPEN = "nothing says what it is for"
    OTHER_UNIT = "it counts something that the slot may not"
    OTHER = "it is about something else"


def fit_of(sentence: Sentence, question: Question, mention: Mention, value_starts: Container[int]) -> Fit:
    kind = question.kind
    if kind.counts_things and (by_unit := _by_unit(sentence, question, mention, value_starts)):
        return by_unit
    if question.direction and (direction := direction_before(sentence, mention.start)):
        if direction == question.direction:
            return Fit.NAMED
        if kind.options:
            return Fit.OTHER
    if not kind.options and (by_subject := _by_subject(sentence, question, mention)):
        return by_subject
    return Fit.NAMED if mention.mark > FAINT and _follows_name(sentence, question, mention) else Fit.OPEN


def unit_end(sentence: Sentence, mention: Mention) -> int:
    """Where the noun after a count ends."""
    people = sentence.language.framing.people.at(sentence, mention.end)
    word = sentence.following(mention.end)
    is_noun = word.isalpha() and word not in sentence.language.talk.function_words
    return people[0] if people else mention.end + is_noun


def _by_unit(sentence: Sentence, question: Question, mention: Mention, value_starts: Container[int]) -> Fit | None:
    language, locale = sentence.language, sentence.context.locale
    word = sentence.following(mention.end)
    if "%" in sentence.gaps[mention.end]:
        return None if "percent" in " ".join(question.words) else Fit.OTHER_UNIT
    if unit_end(sentence, mention) == mention.end or (
        word in language.framing.frames and word not in language.framing.count_leads
    ):
        return None
    # One word may come between: "two large pizzas".
    nouns = [word, sentence.following(mention.end + 1) if word not in language.numbers.measures else ""]
    if any(noun and stem_of(noun, locale) in question.names for noun in nouns):
        return Fit.NAMED
    if mention.end in value_starts or (mention.end in occupied(sentence) and mention.start not in occupied(sentence)):
        return None  # "for four tomorrow"
    if language.framing.people.at(sentence, mention.end) and question.wants_people:
        return Fit.NAMED if question.names else None
    is_duration = word in language.dates.spans or word in language.numbers.measures
    if stem_of(word, locale) in question.stems or (is_duration and question.wants_duration):
        return None
    # In "can my party of two sit outside", what follows the number is no noun.
    is_named = not is_duration and _follows_name(sentence, question, mention)
    return None if is_named or word in language.framing.kind_frames.get(question.kind.name, ()) else Fit.OTHER_UNIT


def _by_subject(sentence: Sentence, question: Question, mention: Mention) -> Fit | None:
    """In "my date of birth is 7/14/84", the subject says what the value is."""
    language, locale = sentence.language, sentence.context.locale
    framing, first = language.framing, clauses_of(sentence)[mention.start].start
    lead = sentence.skip_back(mention.start, framing.name_links, _MAX_LINKS)
    if any(framing.births.before(sentence, end) for end in range(max(lead, 1), mention.start + 1)):
        is_birth = question.wants_birth or question.kind.is_historic(sentence.context)
        return Fit.NAMED if is_birth else Fit.OTHER
    copula = next((i for i in range(lead, mention.start) if sentence.words[i] in framing.copulas), None)
    if copula is None:
        return None
    reach = range(copula - 1, max(first, copula - _MAX_SUBJECT_WORDS - 1) - 1, -1)
    owner = next((i for i in reach if sentence.words[i] in framing.possessives), None)
    if owner is None:
        return None
    generic = framing.kind_frames.get(question.kind.name, frozenset())
    nouns = {word for word in sentence.words[owner + 1 : copula] if word not in language.talk.function_words} - generic
    if not nouns or any(stem_of(noun, locale) in question.stems for noun in nouns):
        return None
    # "My card ends in" fits any slot for digits, unless its question is about another such thing.
    things = language.numbers.labels - generic
    if question.kind.unmarked and not nouns.isdisjoint(things) and question.words.isdisjoint(things):
        return None
    return None if nouns <= framing.frames else Fit.OTHER


def _follows_name(sentence: Sentence, question: Question, mention: Mention) -> bool:
    links, locale = sentence.language.framing.name_links, sentence.context.locale
    i = mention.start
    # A label can be a clause of its own: "card number: 1234".
    while i > max(0, mention.start - _MAX_LINKS - 1):
        i -= 1
        if stem_of(sentence.words[i], locale) in question.names:
            return True
        is_length = i in sentence.starting and sentence.preceding(i) in sentence.language.numbers.lengths
        if i in sentence.pauses or not (sentence.words[i] in links or is_length):
            break
    return False
