"""A string of digits, such as the end of a card number."""

import re
from typing import Any, ClassVar

from ..grammar.digit_runs import read_digit_runs
from ..results import INVALID, WRONG_LENGTH, Context, Keypad, Miss
from ..sentence import BARE, SHAPED, Mention, Sentence
from .base import InputType, Kind, require_count, require_order

_MAX_LENGTH = 64
_MAX_KEYS = 32


class Digits(Kind):
    name = "digits"
    input_type: ClassVar[InputType] = InputType.DIGITS
    unmarked = True
    has_figures = True
    hint_wording = "hint_digits"
    numeric = True
    styles: ClassVar[tuple[str, ...]] = ("last4",)

    length: int | None
    min_length: int | None
    max_length: int | None

    def __init__(self, length: int | None = None, min_length: int | None = None, max_length: int | None = None) -> None:
        lengths = {"length": length, "min_length": min_length, "max_length": max_length}
        for name, value in lengths.items():
            require_count("Digits", name, value)
        if length and (min_length or max_length):
            raise ValueError("Digits: give either length, or min_length and max_length, but not both.")
        require_order("Digits", min_length, max_length)
        self._set(**lengths)

    @property
    def pattern(self) -> str:  # type: ignore[override]
        count = self.length or f"{self.min_length or 1},{self.keypad('').max_keys}"
        return f"[0-9]{{{count}}}"

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        mentions = []
        for start, end, readings in read_digit_runs(sentence):
            digits = next(filter(self._fits, readings), readings[0])
            is_year = digits[:2] in ("19", "20") and sentence.preceding(start) in sentence.language.dates.year_leads
            is_labelled = sentence.word(start - 2) in sentence.language.numbers.labels  # "ending in 2027"
            is_plain = digits == readings[0] and (is_labelled or not is_year)
            shaped = len(digits) == self.length and (asked or is_plain)
            mentions.append(Mention(start, end, digits, SHAPED if shaped else BARE, 0.3 * (digits != readings[0])))
        return mentions or (self._as_price(sentence) if asked else [])

    def _as_price(self, sentence: Sentence) -> list[Mention]:
        """Recognizers write "forty eight twenty one" as $48.21."""
        figures = [i for i, word in enumerate(sentence.words) if word.isdigit()]
        digits = "".join(sentence.words[i] for i in figures)
        if len(figures) < 2 or len(digits) != self.length or sentence.word(figures[0] - 1).isalnum():
            return []
        start, end = max(figures[0] - 1, 0), figures[0] + len(figures)
        return [Mention(start, end, digits, BARE)] if sentence.is_only(start, end) else []

    def can_continue(self, digits: str, context: Context) -> int:
        return max(0, self.keypad("").max_keys - len(digits))

    def _fits(self, digits: str) -> bool:
        shortest = self.length or self.min_length or 1
        return shortest <= len(digits) <= (self.length or self.max_length or max(shortest, _MAX_LENGTH))

    def check(self, value: str, context: Context) -> Miss | None:
        if not (value.isascii() and value.isdigit()):
            return INVALID
        return None if self._fits(value) else WRONG_LENGTH

    def explain(self, reason: str, context: Context) -> tuple[str, dict[str, Any]] | None:
        if reason == "wrong_length" and self.length:
            return "exact_length", {"length": str(self.length)}
        return super().explain(reason, context)

    def load(self, text: str) -> str:
        if not (text.isascii() and text.isdigit()):
            raise ValueError("Expected only the digits 0 to 9.")
        return text

    def from_typed(self, text: str, context: Context) -> str | Miss:
        """A program that took the digits for a number may have given them decimals, which must be zeros."""
        digits = re.sub(r"\.0+$", "", text)
        return INVALID if re.fullmatch(r"-\d+|-?\d+\.\d+", digits) else self.load(digits)

    def speak(self, value: str, locale: str) -> str:
        return " ".join(value)

    def keypad(self, locale: str) -> Keypad:
        longest = self.length or self.max_length or max(self.min_length or 0, _MAX_KEYS)
        return Keypad(longest, submit=longest != (self.length or self.min_length))

    def from_keys(self, keys: str, context: Context) -> str:
        return keys
