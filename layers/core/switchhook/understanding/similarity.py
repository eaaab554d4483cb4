"""How alike a sentence and each topic's examples are, as cosines. `WordSimilarity` needs no model."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import log, sqrt
from typing import NamedTuple, Protocol, TypeAlias

from .locales import locale_of
from .stems import stem_of
from .tokens import split

_Vector: TypeAlias = dict[str, float]

# Beside 1 for a content word. "How much" and "when" say a lot about a request, so function words count nearly as much.
_FUNCTION_WORD, _NUMBER, _PAIR, _LETTERS = 0.8, 0.5, 0.3, 1.0
_MAX_WORDS = 60
_MAX_WORD_LETTERS = 20


class Comparison(Protocol):
    """One sentence, against every topic."""

    @property
    def to_centres(self) -> Mapping[str, float]: ...

    def to_nearest(self, topic: str) -> float:
        """Its likeness to the topic's nearest example."""


class Similarity(Protocol):
    def compare(self, text: str) -> Comparison: ...

    def tightness(self, topic: str) -> float:
        """How like the centre of the others each of a topic's examples is, on average."""


class WordComparison(NamedTuple):
    to_centres: Mapping[str, float]
    vector: _Vector
    examples: Mapping[str, list[_Vector]]

    def to_nearest(self, topic: str) -> float:
        return max(_dot(self.vector, example) for example in self.examples[topic])


class WordSimilarity:
    """TF-IDF over stems, pairs of words and runs of letters. A word that few topics use counts more."""

    def __init__(self, examples: Mapping[str, Sequence[str]], locale: str) -> None:
        self._locale = locale
        self._function_words = locale_of(locale).language.talk.function_words
        features = {topic: [self._features(text) for text in texts] for topic, texts in examples.items()}
        uses = Counter(feature for own in features.values() for feature in set().union(*own))
        self._rarity = {feature: 1 + log((1 + len(examples)) / (1 + topics)) for feature, topics in uses.items()}
        self._unknown = 1 + log((1 + len(examples)) / 2)
        self._examples = {topic: list(map(self._vector, own)) for topic, own in features.items()}
        self._centres: dict[str, list[tuple[str, float]]] = {}
        for topic, vectors in self._examples.items():
            for feature, weight in _unit(_sum(vectors)).items():
                self._centres.setdefault(feature, []).append((topic, weight))

    def compare(self, text: str) -> WordComparison:
        vector = self._vector(self._features(text))
        scores: dict[str, float] = {}
        for feature, weight in vector.items():
            for topic, own in self._centres.get(feature, ()):
                scores[topic] = scores.get(topic, 0.0) + weight * own
        return WordComparison(scores, vector, self._examples)

    def tightness(self, topic: str) -> float:
        vectors = self._examples[topic]
        total = _sum(vectors)
        length = _dot(total, total)
        # The square of |total - vector| follows from the dot product, so each example costs only its own features.
        dots = [_dot(vector, total) for vector in vectors]
        return sum((dot - 1) / sqrt(max(length - 2 * dot + 1, 1e-9)) for dot in dots) / len(dots) if dots[1:] else 0.0

    def _features(self, text: str) -> _Vector:
        features: _Vector = {}
        stems = []
        for word in split(text)[:_MAX_WORDS]:
            if word in self._function_words or word.isdigit():
                stems.append("#" if word.isdigit() else word)
                features[stems[-1]] = _NUMBER if word.isdigit() else _FUNCTION_WORD
                continue
            stems.append(stem_of(word, self._locale))
            features[stems[-1]] = 1.0
            marked = f"<{word[:_MAX_WORD_LETTERS]}>"
            runs = [marked[i : i + size] for size in (3, 4) for i in range(len(marked) + 1 - size)]
            features |= dict.fromkeys((f"~{run}" for run in runs), _LETTERS / sqrt(len(runs)))
        return features | dict.fromkeys(map(" ".join, pairwise(stems)), _PAIR)

    def _vector(self, features: _Vector) -> _Vector:
        return _unit({name: weight * self._rarity.get(name, self._unknown) for name, weight in features.items()})


def _sum(vectors: Sequence[_Vector]) -> _Vector:
    total: _Vector = {}
    for vector in vectors:
        for feature, weight in vector.items():
            total[feature] = total.get(feature, 0.0) + weight
    return total


def _unit(vector: _Vector) -> _Vector:
    length = sqrt(_dot(vector, vector)) or 1.0
    return {feature: weight / length for feature, weight in vector.items()}


def _dot(first: _Vector, second: _Vector) -> float:
    return sum(weight * second.get(feature, 0.0) for feature, weight in first.items())
