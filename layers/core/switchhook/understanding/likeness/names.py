"""A person's name. Its first part and its last must each have been heard, said or spelled, in any attempt."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ..sentence import Sentence
from ..tokens import split
from .spelled import OTHER, distance, sounds_of

# More words than this would be several guesses in one answer.
_MAX_WORDS = 5
_SAME_SOUND = 0.2
# The share of a name's sounds that may differ, and the cost that each of its spelled letters may have.
_SOUNDS, _LETTERS = 0.225, 0.18
_VOWELS = frozenset("aeiou")


class HeardName:
    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self._spelling = sentences[0].language.spelling
        self._words = {word for sentence in sentences for word in _words(sentence)}
        self._sounds = set(map(self._sound, self._words))
        self._spellings = [sounds_of(sentence) for sentence in sentences if is_spelled(sentence)]
        self._parts: dict[str, float] = {}

    def distance(self, name: str) -> float:
        parts = [part for part in ("".join(split(word)) for word in name.split()) if part]
        worst = 0.0 if parts else OTHER
        for part in (*parts[-1:], *parts[:1]):
            if worst <= 1:
                if part not in self._parts:
                    self._parts[part] = self._part(part)
                worst = max(worst, self._parts[part])
        return worst

    def _part(self, part: str) -> float:
        if part in self._words:
            return 0.0
        own, alike = self._sound(part), self._spelling.alike
        said = (_SAME_SOUND + (1 - _SAME_SOUND) * _edits(own, sound) / len(own) / _SOUNDS for sound in self._sounds)
        spelled = (distance(part.upper(), graph, alike, anywhere=True) for graph in self._spellings)
        return min((*said, *(cost / len(part) / _LETTERS for cost in spelled)), default=OTHER)

    def _sound(self, word: str) -> str:
        for pattern, sound in self._spelling.sounds:
            word = re.sub(pattern, sound, word)
        return re.sub(r"(.)\1+", r"\1", word) or "a"


def _words(sentence: Sentence) -> list[str]:
    """A recognizer may also split a name in two: "Stan Lee"."""
    language = sentence.language
    leads = {i for start, end, _ in language.names.leads.scan(sentence) for i in range(start, end)}
    words = [word for i, word in enumerate(sentence.words) if i not in leads and word not in language.talk.courtesies]
    if sum(len(word) > 2 and word not in language.talk.function_words for word in words) > _MAX_WORDS:
        return []
    return [*(word for word in words if len(word) > 1), *map("".join, pairwise(words[: 2 * _MAX_WORDS]))]


def is_spelled(sentence: Sentence) -> bool:
    alphabet = sentence.language.spelling.alphabet
    return sum(len(word) <= 2 for word in sentence.words) + sum(1 for _ in alphabet.scan(sentence)) >= 3


def _edits(first: str, second: str) -> float:
    """A vowel counts half."""
    weights = [0.5 if sound in _VOWELS else 1.0 for sound in second]
    row = list(accumulate(weights, initial=0.0))
    for own in first:
        weight = 0.5 if own in _VOWELS else 1.0
        above, row = row, [row[0] + weight]
        for j, other in enumerate(second):
            change = 0.0 if own == other else max(weight, weights[j])
            row.append(min(above[j] + change, above[j + 1] + weight, row[j] + weights[j]))
    return row[-1]
