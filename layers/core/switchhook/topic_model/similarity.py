"""A sentence encoder's likeness of a request to each topic, together with that of its words."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from switchhook.topic_model.encoder import Encoder, unit
from switchhook.understanding.similarity import Comparison, Similarity

# The words' share. The encoder alone takes "cancel a booking" to be much like "confirm a booking".
_WORDS = 0.3


class ModelComparison(NamedTuple):
    to_centres: Mapping[str, float]
    vector: NDArray[np.float32]
    examples: Mapping[str, NDArray[np.float32]]
    words: Comparison

    def to_nearest(self, topic: str) -> float:
        return _mixed(float((self.examples[topic] @ self.vector).max()), self.words.to_nearest(topic))


class ModelSimilarity:
    def __init__(self, encoder: Encoder, examples: Mapping[str, Sequence[str]], words: Similarity) -> None:
        self._encoder = encoder
        self._words = words
        self._examples = {topic: encoder.examples(texts) for topic, texts in examples.items()}
        self._centres = np.array([unit(rows.sum(axis=0)) for rows in self._examples.values()])

    def compare(self, text: str) -> ModelComparison:
        vector, words = self._encoder.vector(text), self._words.compare(text)
        scores = zip(self._examples, (self._centres @ vector).tolist(), strict=True)
        mixed = {topic: _mixed(score, words.to_centres.get(topic, 0.0)) for topic, score in scores}
        return ModelComparison(mixed, vector, self._examples, words)

    def tightness(self, topic: str) -> float:
        rows = self._examples[topic]
        own = float(np.mean([row @ unit(rows.sum(axis=0) - row) for row in rows]))
        return _mixed(own, self._words.tightness(topic))


def _mixed(model: float, words: float) -> float:
    return (1 - _WORDS) * model + _WORDS * words
