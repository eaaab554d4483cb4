"""One hypothesis as the grammar sees it, and the values that are mentioned in it."""

from typing import Any, NamedTuple

from .grammar.numerals import Numeral, read_numerals
from .locales import locale_of
from .results import Context
from .tokens import Tokens

# How plainly a stretch of words announces its kind.
FAINT = 0  # "five" as a date or as an option's position: only if no other slot wants it
BARE = 1  # "sixty": only for a slot that was asked for
SHAPED = 2  # four digits, for a slot of four digits: for any slot, after those that were asked for
CLEAR = 3  # "sixty dollars": for any slot


class Mention(NamedTuple):
    """Words `start` to `end` say `value`, which is a Miss if they were meant to and do not."""

    start: int
    end: int
    value: Any
    mark: int  # how plainly it is of this kind, from FAINT to CLEAR
    # How much had to be assumed about mishearing. It lets a cleaner alternative win.
    cost: float = 0.0
    doubtful: bool = False


class Sentence(Tokens):
    __slots__ = ("context", "ending", "language", "locale", "numerals", "occupied", "starting")

    def __init__(self, text: str, context: Context) -> None:
        super().__init__(text)
        self.context = context
        self.locale = locale_of(context.locale)
        self.language = self.locale.language
        self.numerals = read_numerals(self, self.language.numbers)
        self.starting: dict[int, Numeral] = {numeral.start: numeral for numeral in self.numerals}
        self.ending: dict[int, Numeral] = {numeral.end: numeral for numeral in self.numerals}
        self.occupied: set[int] | None = None  # filled on demand by grammar/occupied.py

    def is_only(self, start: int, end: int) -> bool:
        """Whether these words are the whole answer, but for padding."""
        if len(self.words) - (end - start) > 8:
            return False
        padding = self.language.talk.padding
        return padding.issuperset(self.words[:start]) and padding.issuperset(self.words[end:])

    def is_measured(self, numeral: Numeral) -> bool:
        """Whether the words around a number give it a unit: money, time of day, days, people."""
        language, end = self.language, numeral.end
        if self.word(numeral.start - 1) in ("$", "£", "€", "¥") and numeral.start - 1 not in self.ending:
            return True
        if self.gaps[end].lstrip().startswith("%"):
            return True
        after = self.following(end)
        return bool(after) and bool(
            after in language.numbers.measures
            or after in language.dates.spans
            or (language.money.units.at(self, end) and self.is_unit(end))
            or language.money.cents.at(self, end)
            or language.times.hour_marks.at(self, end)
        )

    def is_unit(self, i: int) -> bool:
        """Whether a currency at `i` belongs to the number before it. In "1234 $50" it does not."""
        return not self.gaps[i] or bool(self.gaps[i + 1]) or i + 1 not in self.starting
