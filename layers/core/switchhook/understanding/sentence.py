"""One hypothesis as the grammar sees it, and the values that are mentioned in it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from .grammar.numerals import Numeral, read_numerals
from .language import Language
from .locales import locale_of
from .results import NO_BACKGROUND, Background, Context
from .tokens import Tokens, places, tokens_of

if TYPE_CHECKING:
    from .grammar.clauses import Clause

# How plainly a stretch of words announces its kind.
FAINT = 0  # "five" as a date or as an option's position: only if no other slot wants it
BARE = 1  # "sixty": only for a slot that was asked for
SHAPED = 2  # four digits, for a slot of four digits: for any slot, after those that were asked for
CLEAR = 3  # "sixty dollars": for any slot
NAMED = 4  # "the amount is sixty": for the slot that the sentence names


class Mention(NamedTuple):
    """Words `start` to `end` say `value`, which is a Miss if they were meant to and do not."""

    start: int
    end: int
    value: Any
    mark: int  # how plainly it is of this kind, from FAINT to NAMED
    # How much had to be assumed about mishearing. It lets a cleaner alternative win.
    cost: float = 0.0
    doubtful: bool = False
    # The positions of words elsewhere that the value also rests on, as "evening" in "in the evening, at nine".
    support: tuple[int, ...] = ()

    def overlaps(self, other: "Mention") -> bool:
        return self.start < other.end and other.start < self.end


class _Words(Tokens):
    """Hesitations between two words are left out, so that "two hundred and, uh, fifty" is one number."""

    __slots__ = ("ending", "language", "numerals", "origins", "starting")

    def __init__(self, text: str, language: Language) -> None:
        tokens = tokens_of(text)
        self.text, self.words, self.gaps, self.pauses = text, tokens.words, tokens.gaps, tokens.pauses
        self.language = language
        # Each word's position among all the words of the text.
        self.origins: Sequence[int] = range(len(self.words))
        if not language.framing.hesitations.isdisjoint(self.words[1:-1]):
            self._drop_hesitations()
        self.numerals = read_numerals(self, language.numbers)
        self.starting: dict[int, Numeral] = {numeral.start: numeral for numeral in self.numerals}
        self.ending: dict[int, Numeral] = {numeral.end: numeral for numeral in self.numerals}

    def _drop_hesitations(self) -> None:
        framing = self.language.framing
        # The "uh" of "uh huh" is a word, and so is the "ER" of a postcode.
        meant = self.language.talk.answers.positions(self)
        is_shouted = self.text.isupper() and re.search(r"[A-Z]{5}", self.text)
        capitals = () if is_shouted else re.findall(r"\b[A-Z]{2}\b", self.text)
        kept: list[int] = []
        gaps, passed = [], ""
        for i, word in enumerate(self.words):
            is_inside = kept and i + 1 < len(self.words) and self.gaps[i] and self.gaps[i + 1]
            if is_inside and word in framing.hesitations and i not in meant and word.upper() not in capitals:
                passed += self.gaps[i]
                continue
            gaps.append(self._gap_across(passed + self.gaps[i], kept[-1], i) if passed else self.gaps[i])
            kept.append(i)
            passed = ""
        self.words, self.gaps, self.origins = [self.words[i] for i in kept], [*gaps, self.gaps[-1]], kept
        self._find_pauses()

    def _gap_across(self, signs: str, before: int, after: int) -> str:
        """A full stop stays. So does the pause in "two, uh, three", which is not 23."""
        if stop := re.search(r"[.?!]", signs.replace("...", "")):
            return f"{stop[0]} "
        cardinals = self.language.numbers.cardinals.meanings
        pair = self.words[before], self.words[after]
        return ", " if all(word.isdigit() or cardinals.get(word, 10) < 10 for word in pair) else " "


@lru_cache(maxsize=1)
def _words_of(text: str, locale: str) -> _Words:
    """A turn reads one text in several ways. Nobody changes its words and numerals, so they can be shared."""
    return _Words(text, locale_of(locale).language)


class Sentence(_Words):
    __slots__ = ("_places", "background", "clauses", "context", "locale", "occupied")

    def __init__(self, text: str, context: Context, background: Background = NO_BACKGROUND) -> None:
        read = _words_of(text, context.locale)
        self.text, self.words, self.gaps, self.pauses = text, read.words, read.gaps, read.pauses
        self.language, self.origins = read.language, read.origins
        self.numerals, self.starting, self.ending = read.numerals, read.starting, read.ending
        self.context = context
        self.locale = locale_of(context.locale)
        self.background = background
        self.occupied: set[int] | None = None  # filled on demand by grammar/occupied.py
        self.clauses: list[Clause] | None = None  # and by grammar/clauses.py
        self._places: list[tuple[int, int]] | None = None

    def places(self) -> list[tuple[int, int]]:
        """Where each word starts and ends in the text."""
        if self._places is None:
            every = places(self.text)
            self._places = [every[origin] for origin in self.origins]
        return self._places

    def written(self, start: int, end: int) -> str:
        """These words as the text has them."""
        spans = self.places()
        return self.text[spans[start][0] : spans[end - 1][1]] if start < end else ""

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
            or language.numbers.percent.at(self, end)
            or (language.money.units.at(self, end) and self.is_unit(end))
            or language.money.cents.at(self, end)
            or language.times.hour_marks.at(self, end)
        )

    def is_unit(self, i: int) -> bool:
        """Whether a currency at `i` belongs to the number before it. In "1234 $50" it does not."""
        return not self.gaps[i] or bool(self.gaps[i + 1]) or i + 1 not in self.starting
