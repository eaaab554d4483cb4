"""Masks what could be a card number or a PIN, and the known values of sensitive slots, however they are spelled."""

import re
from collections.abc import Iterable
from functools import lru_cache

from .locales import locale_of
from .tokens import fold

MASK = "[redacted]"
_MIN_DIGITS = 3
_SEPARATORS = re.compile(r"[\W_]+")
_FIGURE, _LETTERS = re.compile("[0-9]"), re.compile("[a-z]+")
# Combining accents and invisible marks must not cut a word in two.
_WORD = re.compile(r"\d+|(?:[^\W\d_]|[\u0300-\u036f\u00ad])+")


@lru_cache(maxsize=64)
def _vocabulary(locale: str) -> tuple[dict[str, int], frozenset[str], frozenset[str]]:
    """The digits that each number word stands for, words that are digits only in a run, and links."""
    numbers = locale_of(locale).language.numbers
    weights = {word: len(str(value)) for word, value in numbers.cardinals.single_words().items()}
    weights |= dict.fromkeys(numbers.ordinals.single_words(), 1)
    weights |= dict.fromkeys(numbers.scales, _MIN_DIGITS)
    weights |= {word: times - 1 for word, times in numbers.repeats.items()}
    weights |= dict.fromkeys(numbers.zero_letters, 1)
    return (
        weights,
        frozenset(numbers.sound_alikes),
        numbers.bridges | numbers.points | numbers.hundredth_links | numbers.ordinal_suffixes,
    )


def redact(text: str, locale: str) -> str:
    """Replaces every run of three or more digits, in figures or words. In doubt, it masks."""
    return masked(text, [(start, end) for start, end, digits in digit_runs(text, locale) if digits >= _MIN_DIGITS])


def masked(text: str, spans: Iterable[tuple[int, int]]) -> str:
    pieces, position = [], 0
    for start, end in spans:
        pieces += [text[position:start], MASK]
        position = end
    return "".join(pieces) + text[position:]


def digit_runs(text: str, locale: str) -> list[list[int]]:
    """Where each run of figures and number words starts and ends, and about how many digits it has."""
    weights, alikes, links = _vocabulary(locale)
    runs: list[list[int]] = []
    # Most texts have no number, and each is read in all of the bot's languages.
    if text.isascii() and not _FIGURE.search(text) and weights.keys().isdisjoint(_LETTERS.findall(text.lower())):
        return runs
    gap = _MIN_DIGITS  # words since the last number; more than two end a run
    pending = 0
    for match in _WORD.finditer(text):
        word = match[0]
        digits = len(word) if word.isnumeric() else weights.get(word := fold(word), 0)
        if digits and gap <= 2:
            runs[-1][1:] = match.end(), runs[-1][2] + pending + digits
        elif digits:
            runs.append([match.start(), match.end(), digits])
        if digits:
            gap = pending = 0
        elif word in alikes or word in links or len(word) == 1:
            gap, pending = gap + 1, pending + (word in alikes)
        else:
            gap = _MIN_DIGITS
    return runs


def _squeeze(text: str) -> str:
    return _SEPARATORS.sub("", text).casefold()


class Secrets:
    """The spellings of each sensitive value that a step had in hand."""

    def __init__(self) -> None:
        # Each with what is left of it without separators.
        self._spellings: dict[str, str] = {}

    def __bool__(self) -> bool:
        return bool(self._spellings)

    def add(self, *spellings: str) -> None:
        self._spellings.update((spelling, bare) for spelling in spellings if (bare := _squeeze(spelling)))

    def appear_in(self, text: str) -> bool:
        squeezed = _squeeze(text) if self._spellings else ""
        return any(bare in squeezed for bare in self._spellings.values())

    def conceal(self, text: str) -> str:
        """Mask each value, or the whole text where one is left in a spelling that cannot be cut out."""
        for spelling in sorted(self._spellings, key=len, reverse=True):
            # What is left of a longer number would show the value to whoever knows that number.
            before, after = (r"(?:\d ?)*" * spelling[0].isdigit(), r"(?: ?\d)*" * spelling[-1].isdigit())
            if spelling in text:
                text = re.sub(rf"(?<!\d){before}{re.escape(spelling)}{after}", MASK, text).replace(spelling, MASK)
        return MASK if self.appear_in(text.replace(MASK, "")) else text
