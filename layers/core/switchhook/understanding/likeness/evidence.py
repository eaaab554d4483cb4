"""All that a caller has said or keyed for one fact, over every attempt and alternative."""

from collections.abc import Callable, Sequence
from datetime import date, datetime, time
from functools import cached_property
from math import prod
from typing import Any

from ..kinds.base import Kind
from ..results import Context, Miss, Reading
from ..sentence import Mention, Sentence
from ..tokens import split
from ..values import understand_typed
from .spelled import OTHER

MAX_VALUES = 20
# How likely it is that an answer was heard too badly to agree, by what it gave. These only order the next questions.
_KEYED, _PLAIN, _GUESSED, _GARBLED = 0.02, 0.05, 0.2, 0.5
_PLAIN_COST = 0.05


class Evidence:
    """`said` has each spoken attempt's alternatives. `given` has the stored values that must match exactly."""

    def __init__(self, kind: Kind, context: Context, said: Sequence[Sequence[str]], given: Sequence[str]) -> None:
        self._kind, self._context = kind, context
        self._given = [kind.load(stored) for stored in given if kind.can_load(stored)]
        self._sentences = [[Sentence(text, context) for text in texts] for texts in said]
        self._found = [[self._valid(sentence) for sentence in attempt] for attempt in self._sentences]

    def _valid(self, sentence: Sentence) -> list[Mention]:
        mentions = self._kind.find(sentence, True)
        valid = [
            mention
            for mention in mentions
            if not (isinstance(mention.value, Miss) or self._kind.check(mention.value, self._context))
        ]
        # Of "the first or the second of May", only the last counts: one answer is one guess.
        return valid[-1:]

    @cached_property
    def values(self) -> list[Any]:
        """Those that the caller may have meant, best first."""
        weights: dict[Any, float] = dict.fromkeys(self._given, float(MAX_VALUES))
        for attempt in self._found:
            for rank, mentions in enumerate(attempt):
                for mention in mentions:
                    weights[mention.value] = weights.get(mention.value, 0.0) + 1 / (1 + rank + mention.cost)
        return sorted(weights, key=weights.__getitem__, reverse=True)[:MAX_VALUES]

    @property
    def doubt(self) -> float:
        """How likely it is that every answer was misheard."""
        return _KEYED ** len(self._given) * prod(map(self._doubt_of, self._found))

    def _doubt_of(self, attempt: list[list[Mention]]) -> float:
        whole = [
            mention
            for mentions in attempt
            for mention in mentions
            if not self._kind.may_be_cut_short(mention.value, self._context)
        ]
        if not whole:
            return _GARBLED
        is_plain = attempt[0] == whole[:1] and whole[0].cost <= _PLAIN_COST and not whole[0].doubtful
        return (_PLAIN if is_plain else _GUESSED) * (1 + self._kind.needs_agreement)

    def distance(self, fact: object) -> float:
        """How far a record's value is from these answers."""
        value = self._as_value(fact)
        if value is None:
            return OTHER
        if any(self._is_same(value, given) for given in self._given):
            return 0.0
        return self._likeness(value) if self._likeness else OTHER

    @cached_property
    def _likeness(self) -> Callable[[Any], float] | None:
        found = [mentions for attempt in self._found for mentions in attempt]
        return self._kind.likeness(self._sentences, found) if self._sentences else None

    def latest(self, fact: object) -> float:
        """The same for the last spoken answer alone. It tells apart two records that agree."""
        value = self._as_value(fact)
        likeness = self._kind.likeness(self._sentences[-1:], self._found[-1]) if self._sentences[1:] else None
        return min(1.0, likeness(value)) if likeness else 0.0

    def _as_value(self, fact: object) -> Any:
        """A record may hold a value as text, or in another spelling."""
        if isinstance(fact, datetime):
            fact = fact.date()
        if fact is None or (isinstance(fact, str) and self._kind.is_compared_by_words):
            return fact
        text = fact.isoformat() if isinstance(fact, date | time) else str(fact)
        try:
            return self._kind.load(text)
        except ValueError:
            result = understand_typed(self._kind, text, self._context)
            # A record does not change with the caller's locale, so its figures have the day first.
            return result.value if isinstance(result, Reading) else next(reversed(result.readings), None)

    def _is_same(self, first: Any, second: Any) -> bool:
        if self._kind.is_compared_by_words:
            return "".join(split(str(first))) == "".join(split(str(second))) != ""
        return bool(first == second)


def what_stands(sentence: Sentence) -> str:
    """An answer without what it denies or takes back: "not Ann", "Ann Lee, no sorry, Ann Ray"."""
    talk, words = sentence.language.talk, sentence.words
    start, end = 0, len(words)
    for first, last, _ in talk.retractions.scan(sentence):
        is_inside = first > sentence.skip(0, talk.fillers) and sentence.skip(last, talk.fillers) < len(words)
        # A spelling mends the word before it. Among letters, "no" and "sorry" may be misheard ones.
        is_spelling = len(sentence.word(last)) == 1 or len(sentence.word(first - 1)) <= 2
        start = (
            last if is_inside and not (is_spelling and last - first == 1 and first not in sentence.pauses) else start
        )
    for first, last, denies in talk.negators.scan(sentence):
        if denies and first >= start and words[last - 1] in talk.negating_words:
            after = min((i for i in sentence.pauses if last < i < len(words)), default=len(words))
            opens = talk.padding.issuperset(words[start:first])
            start, end = (after, end) if opens else (start, min(end, first))
    return sentence.text if (start, end) == (0, len(words)) else sentence.written(start, end)
