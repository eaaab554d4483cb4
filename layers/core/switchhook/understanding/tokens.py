"""Splits text into words, in the same way for every language.

A word is a run of letters, a run of figures or a currency sign, so "27th" and "$5" are two words each.
What stands between two words is kept, because it tells "1,500" from "1, 500".
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from .results import Hypothesis

MAX_CHARACTERS = 2000
# Alternatives to a speech this long add work and no accuracy.
MAX_CHARACTERS_IN_ALL = 4000

_WORD = re.compile(r"([0-9]+|[^\W\d_]+|[$£€¥¢])")
# Before a consonant an apostrophe is inside a word, and typists leave it out. Before a vowel it ends one.
_INNER_APOSTROPHE = re.compile(r"(?<=[a-z])'(?=[b-df-gj-np-tv-xz])")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_PUNCTUATION = frozenset(",.;:!?¡¿\n")
_LOOK_ALIKES = {"’": "'", "‘": "'", "ʼ": "'", "−": "-", "‐": "-", "–": "-", "œ": "oe", "æ": "ae", "⁄": "/"}


def fold(text: str) -> str:
    """Lower case, without accents or invisible marks, and with every script's digits as 0 to 9."""
    if not text.isascii():
        text = _NOT_ASCII.sub(lambda sign: _plain(sign[0]), text)
    text = text.lower()
    return _INNER_APOSTROPHE.sub("", text) if "'" in text else text


@lru_cache(maxsize=256)
def _plain(sign: str) -> str:
    category = unicodedata.category(sign)
    if category == "Nd":
        return str(unicodedata.decimal(sign))
    if category == "No":
        # Decomposed, "5²" would be 52 and "1½" would start with 11.
        return {"¼": " 1/4", "½": " 1/2", "¾": " 3/4"}.get(sign, " ")
    parts = unicodedata.normalize("NFKD", sign.casefold())[:3]
    return "".join(_LOOK_ALIKES.get(part, part) for part in parts if unicodedata.category(part) not in ("Mn", "Cf"))


def split(text: str) -> list[str]:
    return _WORD.findall(fold(text))


def within_limits(heard: Sequence[Hypothesis]) -> Sequence[Hypothesis]:
    """The hypotheses that are worth reading."""
    characters = 0
    for rank, (text, _) in enumerate(heard):
        characters += len(text) + 1
        # Cutting a text short could cut off a "not", or half of a number.
        if len(text) > MAX_CHARACTERS or characters > MAX_CHARACTERS_IN_ALL:
            return heard[:rank]
    return heard


def places(text: str) -> list[tuple[int, int]]:
    """Where each word starts and ends in the text as it was written, before folding changed its length."""
    signs = ((sign, place) for place, written in enumerate(text) for sign in fold(written))
    found = []
    for word in split(text):
        own = [next((place for sign, place in signs if sign == wanted), len(text)) for wanted in word]
        found.append((own[0], own[-1] + 1))
    return found


class Tokens:
    """`gaps[i]` stands before `words[i]`, and `i` is in `pauses` when that gap ends a clause."""

    __slots__ = ("gaps", "pauses", "text", "words")

    def __init__(self, text: str) -> None:
        parts = _WORD.split(fold(text))
        self.text = text
        self.words: list[str] = parts[1::2]
        self.gaps: list[str] = parts[0::2]
        self._find_pauses()

    def _find_pauses(self) -> None:
        self.pauses = {i for i, gap in enumerate(self.gaps) if gap != " " and gap and self._is_pause(i)}

    def _is_pause(self, i: int) -> bool:
        gap = self.gaps[i]
        if _PUNCTUATION.isdisjoint(gap):
            return False
        before, after = self.word(i - 1), self.word(i)
        inside_figures = len(gap) == 1 and before.isdigit() and after.isdigit()
        inside_initials = len(before) == len(after) == 1 and (
            gap == "." or (gap == ". " and (before + after).isalpha())
        )
        return not (inside_figures or inside_initials)

    def reworded(self, words: list[str]) -> "Tokens":
        """The same text with each word replaced, for instance by its singular."""
        tokens = Tokens.__new__(Tokens)
        tokens.text, tokens.words, tokens.gaps, tokens.pauses = self.text, words, self.gaps, self.pauses
        return tokens

    def word(self, i: int) -> str:
        """The word at `i`, or "" beyond either end."""
        return self.words[i] if 0 <= i < len(self.words) else ""

    def following(self, i: int) -> str:
        """The word at `i`, if it goes on with the clause before it."""
        return self.words[i] if i < len(self.words) and i not in self.pauses else ""

    def preceding(self, i: int) -> str:
        """The word before `i`, if it is in the same clause."""
        return self.words[i - 1] if i > 0 and i not in self.pauses else ""

    def skip(self, i: int, words: frozenset[str], limit: int = 4) -> int:
        """The first position from `i` on that holds none of `words`, at most `limit` further."""
        stop = min(i + limit, len(self.words))
        while i < stop and self.words[i] in words:
            i += 1
        return i

    def skip_back(self, i: int, words: frozenset[str], limit: int = 4) -> int:
        """Where the stretch of `words` that ends at `i` begins, within its clause."""
        stop = i - limit
        while i > stop and self.preceding(i) in words:
            i -= 1
        return i


@lru_cache(maxsize=1)
def tokens_of(text: str) -> Tokens:
    """A turn asks several things of one sentence. Nobody changes the tokens, so they can be shared."""
    return Tokens(text)
