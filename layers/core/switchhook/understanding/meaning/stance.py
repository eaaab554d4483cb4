"""Values that are said and not given: denied, named as a bound, or asked about."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from ..grammar.clauses import CONDITION, QUESTION, clauses_of
from ..results import Withheld
from ..sentence import Mention, Sentence
from ..stems import stem_of
from .questions import Question

_REACH = 3  # small words between a cue and its value
_COMMANDS_WITH_VALUES = ("hold", "goodbye", "hello", "repeat", "back")


class Stance(NamedTuple):
    reason: Withheld
    cue: range  # the words that show it


class Stances:
    """`value_starts` has the position of every plain value in the sentence, whichever slot it is for."""

    def __init__(self, sentence: Sentence, value_starts: Container[int]) -> None:
        self._sentence = sentence
        self._talk, self._framing = sentence.language.talk, sentence.language.framing
        self.value_starts = value_starts
        self._clauses = clauses_of(sentence)
        self._denials: dict[int, list[tuple[range, str]]] = {}
        for start, end, side in self._framing.denials.scan(sentence):
            if side:
                self._denials.setdefault(self._clauses[start].start, []).append((range(start, end), side))

    def of(
        self, question: Question, mentions: list[Mention], negated: list[Mention]
    ) -> Iterator[tuple[Mention, Stance | None]]:
        """Each of one slot's mentions, in order, with what withholds it. A plain "not" stands before the `negated`."""
        previous: tuple[Mention, Stance | None] | None = None
        for mention in sorted(mentions + negated, key=lambda mention: mention.start):
            if mention in negated:
                stance: Stance | None = Stance("denied", range(self._clauses[mention.start].start, mention.start))
            elif previous and previous[1] and self._is_linked(previous[0], mention):
                stance = previous[1]
            else:
                floor = previous[0].end if previous else 0
                stance = self._bound(question, mention) or self._denial(question, mention, floor)
                stance = stance or self._question(mention)
            if (
                not stance
                and previous
                and previous[1]
                and previous[0] not in negated
                and self._is_listed(previous[0], mention)
            ):
                mention = mention._replace(doubtful=True)  # "I can't do Monday, Tuesday"
            previous = mention, stance
            yield previous

    def _is_linked(self, first: Mention, second: Mention) -> bool:
        sentence = self._sentence
        is_joined = sentence.word(first.end) in (
            *self._talk.conjunctions.values(),
            *sentence.language.dates.range_links,
        )
        if sentence.word(first.end) == self._talk.conjunctions["and"] and first.end in sentence.pauses:
            return False  # "not fifty, and sixty is fine"
        return is_joined and sentence.skip(first.end + 1, self._talk.negation_reach, 2) >= second.start

    def _is_listed(self, first: Mention, second: Mention) -> bool:
        return first.end == second.start and second.end == len(self._sentence.words)

    def _denial(self, question: Question, mention: Mention, floor: int) -> Stance | None:
        """A cue denies the first value after it, and what stands before it if no value follows directly."""
        clause = self._clauses[mention.start]
        for cue, side in self._denials.get(clause.start, ()):
            if self._is_asked_for(question, cue, side):
                continue
            if floor <= cue.start and cue.stop <= mention.start and side != "back":
                return Stance("denied", cue)
            if cue.start >= mention.end and side != "next" and not self._has_own_value(cue):
                return Stance("denied", cue)
        # "Thursday? No, I can't."
        following = self._sentence.skip(self._clauses[mention.end - 1].end, self._talk.fillers)
        if following < len(self._clauses) and (after := self._clauses[following]).mood != CONDITION:
            for cue, side in self._denials.get(after.start, ()):
                if side != "next" and not self._is_asked_for(question, cue, side) and self._names_nothing(cue, side):
                    return Stance("denied", range(after.start, after.end))
        return None

    def _is_asked_for(self, question: Question, cue: range, side: str) -> bool:
        """ "I'm away on Friday" answers "When are you away?", and "my TV doesn't work" answers "What is broken?"."""
        last = self._sentence.words[cue[-1]]
        if last not in self._talk.function_words and stem_of(last, self._sentence.context.locale) in question.stems:
            return True
        return question.wants_problem and side != "next"

    def _has_own_value(self, cue: range) -> bool:
        reach = self._sentence.skip(cue.stop, self._talk.negation_reach, _REACH)
        return any(i in self.value_starts for i in range(cue.stop, reach + 1))

    def _names_nothing(self, cue: range, side: str) -> bool:
        clause, words = self._clauses[cue.start], self._sentence.words
        # What something is "too" can be anything.
        rest = (i for i in range(clause.start, cue.start if side == "back" else clause.end) if i not in cue)
        return all(
            i not in self.value_starts
            and (words[i] in self._talk.function_words or words[i] in self._framing.denial_verbs)
            for i in rest
        )

    def _bound(self, question: Question, mention: Mention) -> Stance | None:
        sentence, framing = self._sentence, self._framing
        if not question.kind.ordered:
            return None
        cue = None
        small = self._talk.determiners | sentence.language.dates.weekday_links
        for end in range(mention.start, sentence.skip_back(mention.start, small, _REACH) - 1, -1):
            if end not in sentence.pauses and (before := framing.bounds_before.before(sentence, end)):
                cue = range(before[0], end) if before[1] else None
                break
        if not cue and (after := framing.bounds_after.at(sentence, mention.end)):
            cue = range(mention.end, after[0]) if after[0] not in self.value_starts else None
        if not cue and sentence.following(mention.end) in sentence.language.dates.range_links:
            is_range = sentence.skip(mention.end + 1, small, 1) in sentence.starting
            cue = range(mention.end, mention.end + 1) if is_range and not question.direction else None
        # "Until when?" asks for a bound.
        is_asked_for = cue and not question.words.isdisjoint(
            {sentence.words[i] for i in cue} - small - framing.name_links
        )
        is_end = cue and question.direction == "to" and sentence.words[cue[-1]] in sentence.language.dates.range_links
        return Stance("bound", cue) if cue and not (is_asked_for or is_end) else None

    def _question(self, mention: Mention) -> Stance | None:
        sentence, clause = self._sentence, self._clauses[mention.start]
        if clause.mood == CONDITION:
            # "What does it cost if I send fifty?"
            neighbours = (self._clauses[i] for i in (clause.start - 1, clause.end) if 0 <= i < len(self._clauses))
            clause = next((other for other in neighbours if other.mood == QUESTION), clause)
        if clause.mood != QUESTION:
            return None
        # A recognizer writes "is" for "it's".
        opening = sentence.skip(clause.start, self._talk.fillers)
        is_bare = mention.start == opening + 1 and mention.end == clause.end and "?" not in sentence.gaps[clause.end]
        return (
            None
            if is_bare and sentence.words[opening] in self._framing.copulas
            else Stance("question", range(clause.start, clause.end))
        )


def inside_commands(sentence: Sentence) -> set[int]:
    """The words of phrases such as "one second" and "good evening", which only look like values."""
    phrases = sentence.language.talk.commands.scan(sentence)
    return {
        i for start, end, cue in phrases if cue in _COMMANDS_WITH_VALUES and end - start > 1 for i in range(start, end)
    }
