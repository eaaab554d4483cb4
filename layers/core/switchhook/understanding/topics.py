"""Ranks a bot's topics for a request, in three bands: start one, offer the likely ones, or miss.

A topic is started if the request is about as like its examples as they are like each other, and no other topic comes
near. A few examples say little about how callers put things, so such a topic also starts on its keywords.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from .locales import locale_of
from .phrases import Phrases
from .results import Hypothesis
from .similarity import Similarity, WordSimilarity
from .stems import content_stems
from .tokens import split, tokens_of, within_limits

Examples: TypeAlias = Mapping[str, Sequence[str]]

# With fewer examples than this, a topic starts on its keywords.
ENOUGH_EXAMPLES = 8
_MAX_OFFERED = 3
# The nearest example's share of a score. The rest is the centre's.
_NEAREST = 0.3


class Bands(NamedTuple):
    """To start, a score must be `base` and `share` of the topic's tightness, which few examples put at `assumed`."""

    base: float
    share: float
    assumed: float
    # The most that the runner-up may have of the best topic's likeness, for a start, and the least, to be offered too.
    rival: float
    companion: float
    # The least score for an offer, and the same for a topic with few examples.
    offer: float
    offer_few: float


_WORDS = Bands(base=0.11, share=0.5, assumed=1.25, rival=0.89, companion=0.66, offer=0.15, offer_few=0.3)
_MODEL = Bands(base=0.02, share=0.7, assumed=0.68, rival=0.92, companion=0.82, offer=0.28, offer_few=0.32)


class Ranking(NamedTuple):
    # The topic to start, or several that fit equally.
    clear: tuple[str, ...] = ()
    # Otherwise, those worth offering.
    likely: tuple[str, ...] = ()


class Topics:
    """`with_model` adds a sentence encoder to the similarity of words."""

    def __init__(
        self, examples: Examples, locale: str, with_model: Callable[[Examples, Similarity], Similarity] | None = None
    ) -> None:
        self._examples = {topic: own for topic, own in examples.items() if own}
        self._locale = locale
        self._with_model = with_model
        self._bands = _MODEL if with_model else _WORDS
        self._few = {topic for topic, own in self._examples.items() if len(own) < ENOUGH_EXAMPLES}
        self._exact = {tuple(split(text)): topic for topic, own in self._examples.items() for text in own}
        self._needed: dict[str, float] = {}
        self.keywords = Phrases(self._examples, locale)

    @cached_property
    def similarity(self) -> Similarity:
        words = WordSimilarity(self._examples, self._locale)
        return self._with_model(self._examples, words) if self._with_model else words

    def rank(self, heard: Sequence[Hypothesis]) -> Ranking:
        if not (within_limits(heard) and self._examples):
            return Ranking()
        best = heard[0]
        words = tuple(tokens_of(best.text).words)
        if words in self._exact:
            return Ranking((self._exact[words],))
        by_keywords = self.keywords.match(heard)
        # Most bots need no more than this, and never pay for the rest.
        is_small = len(self._few) == len(self._examples) and not self._with_model
        if (by_keywords and is_small) or locale_of(self._locale).language.talk.function_words.issuperset(words):
            return Ranking(by_keywords)
        ranking = self._by_similarity(best.text)
        if ranking.clear or not (by_keywords and self._few.issuperset(by_keywords)):
            return ranking
        if self._with_model and ranking.likely and ranking.likely[0] not in by_keywords:
            return Ranking(likely=tuple(dict.fromkeys((*by_keywords, *ranking.likely)))[:_MAX_OFFERED])
        return Ranking(by_keywords)

    def _by_similarity(self, text: str) -> Ranking:
        bands, comparison = self._bands, self.similarity.compare(text)
        centres = comparison.to_centres
        ranked = sorted(centres, key=centres.__getitem__, reverse=True)[:_MAX_OFFERED]
        if not ranked:
            return Ranking()
        first = ranked[0]
        score = (1 - _NEAREST) * centres[first] + _NEAREST * comparison.to_nearest(first)
        if score >= self._needed_by(first) and all(
            centres[other] <= bands.rival * centres[first] for other in ranked[1:]
        ):
            return Ranking((first,))
        # "I'd like to ... my ..." is no reason to offer a topic.
        is_related = self._with_model or self._shares_a_word(text, first)
        if score < (bands.offer_few if first in self._few else bands.offer) or not is_related:
            return Ranking()
        return Ranking(likely=tuple(topic for topic in ranked if centres[topic] >= bands.companion * centres[first]))

    def _needed_by(self, topic: str) -> float:
        if topic not in self._needed:
            tightness = max(self.similarity.tightness(topic), self._bands.assumed * (topic in self._few))
            self._needed[topic] = self._bands.base + self._bands.share * tightness
        return self._needed[topic]

    def _shares_a_word(self, text: str, topic: str) -> bool:
        own = content_stems(self._examples[topic], self._locale)
        return any(stem[:4] == other[:4] for stem in content_stems([text], self._locale) for other in own)
