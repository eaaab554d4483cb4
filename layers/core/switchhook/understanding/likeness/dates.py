"""A day. Recognizers confuse "twentieth" with "twenty eighth", and break up figures: "1920 9", "0305 988"."""

from collections.abc import Collection, Sequence
from datetime import date

from ..sentence import Sentence
from .spelled import OTHER

_ALIKE = 0.8


class HeardDate:
    def __init__(self, sentences: Sequence[Sentence], values: Collection[date]) -> None:
        self._values = set(values)
        self._month_first = sentences[0].locale.month_first
        self._alike = sentences[0].language.dates.alike_numbers
        self._figures = {"".join(numeral.digits for numeral in sentence.numerals) for sentence in sentences}

    def distance(self, day: date) -> float:
        if day in self._values:
            return 0.0
        return (
            _ALIKE if self._is_in_figures(day) or any(self._is_alike(day, other) for other in self._values) else OTHER
        )

    def _is_alike(self, day: date, heard: date) -> bool:
        """Whether only one number differs, and sounds like the other."""
        own, other = ((value.day, value.month, *divmod(value.year, 100)) for value in (day, heard))
        differing = [{first, second} for first, second in zip(own, other, strict=True) if first != second]
        if day.month != heard.month:
            return False
        return len(differing) == 1 and differing[0] in self._alike

    def _is_in_figures(self, day: date) -> bool:
        """Whether the figures are the day's own, but for one digit too many."""
        first, second = (day.month, day.day) if self._month_first else (day.day, day.month)
        own = f"{first:02}{second:02}{day.year}"
        return any(
            len(heard) == len(own) + 1 and any(heard[:i] + heard[i + 1 :] == own for i in range(len(heard)))
            for heard in self._figures
        )
