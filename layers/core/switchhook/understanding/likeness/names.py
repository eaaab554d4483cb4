"""A person's name. Its first part and its last must each have been heard, said or spelled.

The two may come from different attempts only where one of those was spelled, or had a single word. So "Peter Smith"
and then "John Brown" do not make John Smith.
"""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ..language import Language
from ..sentence import Sentence
from ..tokens import split
from .spelled import OTHER, distance, sounds_of

# More words than this would be several guesses in one answer.
_MAX_WORDS = 5
_SAME_SOUND = _TIE_BREAK = 0.2
# The share of a name's sounds that may differ, and the cost that each of its spelled letters may have.
_SOUNDS, _LETTERS = 0.225, 0.18
_VOWELS = frozenset("aeiou")


class HeardName:
    def __init__(self, attempts: Sequence[Sequence[Sentence]]) -> None:
        self._language = attempts[0][0].language
        self._attempts = [_NameAttempt(sentences) for sentences in attempts]

    def distance(self, name: str) -> float:
        words = _parts_of(name, self._language)
        if not words:
            return OTHER
        partial = [attempt for attempt in self._attempts if attempt.is_partial]
        groups = [[attempt, *partial] for attempt in self._attempts if not attempt.is_partial] or [partial]
        return min(self._in(group, words) for group in groups)

    @staticmethod
    def _in(attempts: list["_NameAttempt"], words: list[list[str]]) -> float:
        def cost(parts: list[str]) -> float:
            """Both halves of "Parker-Bowles" must agree, or the whole must sound the same."""
            whole = min(attempt.cost("".join(parts)) for attempt in attempts)
            if len(parts) == 1 or whole <= _SAME_SOUND:
                return whole
            return max(min(attempt.cost(part) for attempt in attempts) for part in parts)

        last = min(
            cost(words[-1]), *(cost(["".join(map("".join, words[i:]))]) for i in range(1, len(words) - 1)), OTHER
        )
        worst = max(last, cost(words[0])) if last <= 1 else last
        if worst > 1:
            return worst
        # These only tell two records apart: "Ali" from "Omar" in the middle, and Daniel from a spelled Danielle.
        unheard = any(cost(middle) > 1 for middle in words[1:-1])
        whole = "".join((*words[0], *words[-1])) if len(words) > 1 else "".join(words[0])
        spelled = [attempt for attempt in attempts if attempt.spellings]
        is_more = bool(spelled) and not any(attempt.spells(whole) for attempt in spelled)
        return min(1.0, worst + _TIE_BREAK * (unheard + is_more))


class _NameAttempt:
    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self._spelling = sentences[0].language.spelling
        said = list(map(_words, sentences))
        self._words = {word for words in said for word in (*words, *map("".join, pairwise(words))) if len(word) > 1}
        self._sounds = set(map(self._sound, self._words))
        self.spellings = [sounds_of(sentence) for sentence in sentences if is_spelled(sentence)]
        self.is_partial = len(said[0]) < 2 or is_spelled(sentences[0])
        self._costs: dict[str, float] = {}

    def cost(self, part: str) -> float:
        if part not in self._costs:
            self._costs[part] = 0.0 if part in self._words else self._cost(part)
        return self._costs[part]

    def spells(self, name: str) -> bool:
        return any(distance(name.upper(), graph, self._spelling.alike) < _SAME_SOUND for graph in self.spellings)

    def _cost(self, part: str) -> float:
        own, alike = self._sound(part), self._spelling.alike
        said = (_SAME_SOUND + (1 - _SAME_SOUND) * _edits(own, sound) / len(own) / _SOUNDS for sound in self._sounds)
        spelled = (distance(part.upper(), graph, alike, anywhere=True) for graph in self.spellings)
        return min((*said, *(cost / len(part) / _LETTERS for cost in spelled)), default=OTHER)

    def _sound(self, word: str) -> str:
        for pattern, sound in self._spelling.sounds:
            word = re.sub(pattern, sound, word)
        return re.sub(r"(.)\1+", r"\1", word) or "a"


def _parts_of(name: str, language: Language) -> list[list[str]]:
    """A record's words without titles, each divided at its hyphens."""
    words = [[part for half in word.split("-") if (part := "".join(split(half)))] for word in name.split()]
    names = language.names
    return [parts for parts in words if parts and "".join(parts) not in names.titles | names.suffixes]


def _words(sentence: Sentence) -> list[str]:
    """Those that may be of a name. A recognizer may also split one in two: "Stan Lee"."""
    names, talk = sentence.language.names, sentence.language.talk
    others = names.leads.positions(sentence)
    others.update(i for i in sentence.pauses if sentence.word(i) in talk.fillers)
    ignored = talk.courtesies | names.titles | names.suffixes | names.signs.keys()
    words = [word for i, word in enumerate(sentence.words) if i not in others and word not in ignored]
    is_many = sum(len(word) > 2 and word not in talk.function_words for word in words) > _MAX_WORDS
    return [] if is_many else words[: 4 * _MAX_WORDS]


def is_spelled(sentence: Sentence) -> bool:
    alphabet = sentence.language.spelling.alphabet
    return sum(len(word) <= 2 for word in sentence.words) + len(alphabet.scan(sentence)) >= 3


def _edits(first: str, second: str) -> float:
    """A vowel counts half, unless it is a short name's only one: John is not Jane."""
    vowel = 0.5 if sum(sound in _VOWELS for sound in first) > 1 else 0.8
    weights = [vowel if sound in _VOWELS else 1.0 for sound in second]
    row = list(accumulate(weights, initial=0.0))
    for own in first:
        weight = vowel if own in _VOWELS else 1.0
        above, row = row, [row[0] + weight]
        for j, other in enumerate(second):
            change = 0.0 if own == other else max(weight, weights[j])
            row.append(min(above[j] + change, above[j + 1] + weight, row[j] + weights[j]))
    return row[-1]
