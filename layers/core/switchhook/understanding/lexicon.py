"""Tables of phrases, and the notation in which a language module writes them.

Phrases are separated by commas, and brackets hold alternatives: "hang on, (one|a) (moment|second)".
An empty alternative makes the bracket optional. Case, accents and hyphens do not matter.
"""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Generic, TypeVar

from .tokens import Tokens, fold

T = TypeVar("T")


def in_order(text: str) -> list[str]:
    """Single words, separated by spaces, kept as they are written."""
    return text.split()


def word_set(text: str) -> frozenset[str]:
    """Single words, separated by spaces."""
    return frozenset(fold(text).split())


def word_map(entries: Mapping[T, str]) -> dict[str, T]:
    """Meaning -> single words, turned round."""
    return {word: meaning for meaning, text in entries.items() for word in fold(text).split()}


def _expand(phrase: str) -> list[str]:
    if "(" not in phrase:
        return [phrase]
    head, _, rest = phrase.partition("(")
    options, _, tail = rest.partition(")")
    endings = _expand(tail)
    return [head + option + ending for option in options.split("|") for ending in endings]


class Lexicon(Generic[T]):
    """Phrases with their meanings. The longest phrase wins, and none reaches across a pause."""

    __slots__ = ("_entries", "_unfinished", "last_words", "meanings", "starts")

    meanings: dict[str, T]
    starts: set[str]
    last_words: set[str]
    _unfinished: set[str]

    def __init__(self, entries: Mapping[T, str]) -> None:
        self._entries = entries

    if not TYPE_CHECKING:  # or mypy would accept any attribute

        def __getattr__(self, name: str) -> object:
            """Runs only while a slot is empty, so a cold start pays for the tables that it uses."""
            if name == "_entries" or name not in self.__slots__:
                raise AttributeError(name)
            self._build()
            return getattr(self, name)

    def _build(self) -> None:
        # Built aside, so that another thread never sees half a table.
        built: Lexicon[T] = Lexicon({})
        built.meanings, built.starts, built.last_words, built._unfinished = {}, set(), set(), set()
        for meaning, text in self._entries.items():
            for phrase in fold(text).replace("-", " ").replace("'", " ").split(","):
                for variant in _expand(phrase):
                    built.add(variant.split(), meaning)
        self.meanings, self._unfinished = built.meanings, built._unfinished
        self.starts, self.last_words = built.starts, built.last_words

    def add(self, words: list[str], meaning: T) -> None:
        if not words:
            return
        key = " ".join(words)
        self.meanings[key] = meaning
        self.starts.add(words[0])
        self.last_words.add(words[-1])
        # Once a beginning is known, so are all the shorter ones.
        while (key := key.rpartition(" ")[0]) and key not in self._unfinished:
            self._unfinished.add(key)

    def single_words(self) -> dict[str, T]:
        return {phrase: meaning for phrase, meaning in self.meanings.items() if " " not in phrase}

    def at(self, tokens: Tokens, start: int) -> tuple[int, T] | None:
        """The end and the meaning of the phrase that begins at `start`."""
        words = tokens.words
        if start >= len(words) or words[start] not in self.starts:
            return None
        key, end, found = words[start], start + 1, None
        while True:
            if key in self.meanings:
                found = end, self.meanings[key]
            if key not in self._unfinished or end == len(words) or end in tokens.pauses:
                return found
            key = f"{key} {words[end]}"
            end += 1

    def before(self, tokens: Tokens, end: int) -> tuple[int, T] | None:
        """The start and the meaning of the phrase, of up to five words, that ends at `end`."""
        if end > 0 and tokens.words[end - 1] in self.last_words:
            for start in range(max(end - 5, 0), end):
                found = self.at(tokens, start)
                if found and found[0] == end:
                    return start, found[1]
        return None

    def scan(self, tokens: Tokens) -> Sequence[tuple[int, int, T]]:
        """The start, end and meaning of every phrase, from left to right."""
        starts = self.starts
        if starts.isdisjoint(tokens.words):
            return ()
        phrases, end = [], 0
        for start, word in enumerate(tokens.words):
            if start >= end and word in starts and (found := self.at(tokens, start)):
                end = found[0]
                phrases.append((start, end, found[1]))
        return phrases

    def positions(self, tokens: Tokens) -> set[int]:
        """The words that are part of a phrase."""
        return {i for start, end, _ in self.scan(tokens) for i in range(start, end)}


def phrase_set(text: str) -> Lexicon[bool]:
    """Phrases that all mean the same."""
    return Lexicon({True: text})


def groups(text: str) -> dict[str, str]:
    """Characters in groups, separated by spaces. Each is mapped to all those that share a group with it."""
    return {sign: "".join(group for group in text.split() if sign in group) for sign in text.replace(" ", "")}
