"""An author's own kind of value, and the adapter that makes a `Kind` of it."""

from abc import ABC, abstractmethod
from typing import Any, Generic, TypeVar

from ..results import INVALID, Context, Keypad, Miss
from ..sentence import BARE, Mention, Sentence
from .base import Kind

T = TypeVar("T")

# A value has at most this many words, in a sentence of at most that many.
_MAX_VALUE_WORDS, _MAX_WORDS = 12, 40


class SlotKind(ABC, Generic[T]):
    """A kind of value of your own, for `slots.Custom`. Its methods run often, so they must be quick and do no I/O."""

    max_keys: int = 0
    """Above 0, a caller can key in up to this many digits, which go to `parse`."""

    @abstractmethod
    def parse(self, text: str, locale: str) -> T | None:
        """The value that a few words are, or None. The bot tries the parts of a sentence, and judges the rest."""

    def dump(self, value: T) -> str:
        """The value as it is stored. `parse` must read it back."""
        return str(value)

    def say(self, value: T, locale: str) -> str:
        return self.dump(value)


class Custom(Kind):
    name = "custom"
    unmarked = True
    is_described = False

    _own: SlotKind[Any]
    _locale: str

    def __init__(self, own: SlotKind[Any], locale: str) -> None:
        if not isinstance(own, SlotKind):
            raise ValueError("Custom: give it an instance of a class that inherits from SlotKind.")
        self._set(_own=own, _locale=locale)

    def settings(self) -> dict[str, object]:
        return {"own": self._own}

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        mentions: list[Mention] = []
        start, count = 0, len(sentence.words) if asked and len(sentence.words) <= _MAX_WORDS else 0
        while start < count:
            ends = range(min(start + _MAX_VALUE_WORDS, count), start, -1)
            found = ((end, value) for end in ends if (value := self._parse(sentence, start, end)) is not None)
            end, value = next(found, (start + 1, None))
            if value is not None:
                # A `parse` that searches its text would hide the "not" before a value.
                first, last = start, end
                while first + 1 < last and self._parse(sentence, first + 1, last) == value:
                    first += 1
                while first + 1 < last and self._parse(sentence, first, last - 1) == value:
                    last -= 1
                mentions.append(Mention(first, last, value, BARE))
                end = last
            start = end
        return mentions

    def _parse(self, sentence: Sentence, start: int, end: int) -> Any:
        """As it was said, or else with its numbers in figures."""
        if any(
            (start < numeral.end and numeral.start < start) or numeral.start < end < numeral.end
            for numeral in sentence.numerals
        ):
            return None
        value = self._own.parse(sentence.written(start, end), self._locale)
        spoken = [numeral for numeral in sentence.numerals if start <= numeral.start < end and not numeral.figures]
        if value is not None or not spoken:
            return value
        pieces: list[str] = []
        i = start
        for numeral in spoken:
            is_next_digit = pieces and i == numeral.start
            pieces += ["" if is_next_digit else f" {sentence.written(i, numeral.start)} ", numeral.digits]
            i = numeral.end
        return self._own.parse(" ".join(f"{''.join(pieces)} {sentence.written(i, end)}".split()), self._locale)

    def dump(self, value: Any) -> str:
        stored = self._own.dump(value)
        if self._own.parse(stored, self._locale) != value:
            raise TypeError(f"{type(self._own).__name__}.parse must read back what its dump returns.")
        return stored

    def load(self, text: str) -> Any:
        value = self._own.parse(text, self._locale)
        if value is None or self._own.dump(value) != text:
            raise ValueError(f"Expected a value of {type(self._own).__name__}.")
        return value

    def write(self, value: Any, locale: str) -> str:
        return self._own.say(value, locale)

    def keypad(self, locale: str) -> Keypad | None:
        return Keypad(self._own.max_keys, submit=True) if self._own.max_keys else None

    def from_keys(self, keys: str, context: Context) -> Any | Miss:
        value = self._own.parse(keys, self._locale) if self._own.max_keys else None
        return INVALID if value is None else value
