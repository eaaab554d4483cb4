"""A month of a year, such as a card's expiry. Its value is the month's last day."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from ..grammar.dates import read_dates
from ..grammar.digit_runs import read_digit_runs
from ..grammar.window import Window, clamped
from ..grammar.years import year_at
from ..locales import locale_of
from ..results import AMBIGUOUS, INVALID, WRONG_LENGTH, Context, Keypad, Miss
from ..sentence import BARE, CLEAR, Mention, Sentence
from .base import InputType
from .date import Date

# A two-digit year further back than this, after a month's name, was more likely a day.
_YEARS_BACK = 5


class MonthYear(Date):
    name = "month"
    input_type = InputType.MONTH
    # "Valid until March" is no bound.
    ordered = False
    hint_wording = "hint_month"
    keypad_wording = "keypad_month"
    styles = ()

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        window = Window(sentence.context.today)
        months = [*_named(sentence, window), *_in_figures(sentence, window, asked)]
        mentions = [mention._replace(value=self._of_month(mention.value)) for mention in months]
        for day in read_dates(sentence, self._window(window.today), asked):
            rivals = [other for other in mentions if other.overlaps(day)]
            has_more = all(day.end - day.start > other.end - other.start for other in rivals)
            is_whole = isinstance(day.value, date) and _has_year(sentence, day)
            if not rivals or (has_more and is_whole) or all(isinstance(other.value, Miss) for other in rivals):
                value = day.value if isinstance(day.value, Miss) else self._of_day(day.value, has_year=is_whole)
                mentions = [other for other in mentions if other not in rivals] + [day._replace(value=value)]
        return sorted(mentions, key=lambda mention: mention.start)

    def _of_month(self, month: date | Miss) -> date | Miss:
        return month if isinstance(month, Miss) else _last_day(month)

    def _of_day(self, day: date, *, has_year: bool) -> date | Miss:
        return _last_day(day) if has_year else AMBIGUOUS

    def limits(self, context: Context) -> tuple[date | None, date | None]:
        low, high = super().limits(context)
        return low, high and _last_day(high)

    @property
    def is_misheard(self) -> bool:
        return False

    def may_be_cut_short(self, value: date, context: Context) -> bool:
        return False

    def agrees_with(self, value: date, best: Sentence) -> bool:
        return True

    def write(self, value: date, locale: str) -> str:
        return locale_of(locale).language.dates.say_month(value)

    def keypad(self, locale: str) -> Keypad:
        return Keypad(4, submit=False)

    def from_keys(self, keys: str, context: Context) -> date | Miss:
        month = _from_digits(keys, Window(context.today)) if keys.isdigit() else INVALID
        return self._of_month(month)

    def from_typed(self, text: str, context: Context) -> date | Miss:
        if match := re.fullmatch(r"(\d{4})-(\d\d)", text, re.ASCII):
            return self._of_month(Window(context.today).with_year(match[1], int(match[2]), 1))
        return super().from_typed(text, context)

    def _typed_day(self, day: date | Miss) -> date | Miss:
        return day if isinstance(day, Miss) else self._of_day(day, has_year=True)


class _WholeMonth(date):
    """The last day of a month that was given without one."""

    __slots__ = ()


class MonthOrDate(MonthYear):
    """A month, or a date that keeps its day."""

    input_type = InputType.DATE

    def settings(self) -> dict[str, object]:
        return super().settings() | {"keep_day": True}

    def _of_month(self, month: date | Miss) -> date | Miss:
        return month if isinstance(month, Miss) else _WholeMonth.fromordinal(_last_day(month).toordinal())

    def _of_day(self, day: date, *, has_year: bool) -> date | Miss:
        return day

    def dump(self, value: date) -> str:
        return value.isoformat()[: 7 if isinstance(value, _WholeMonth) else None]

    def load(self, text: str) -> date:
        if len(text) != 7:
            return super().load(text)
        return _WholeMonth.fromordinal(_last_day(super().load(f"{text}-01")).toordinal())

    def write(self, value: date, locale: str) -> str:
        return super().write(value, locale) if isinstance(value, _WholeMonth) else Date.write(self, value, locale)

    def keypad(self, locale: str) -> Keypad:
        return Date.keypad(self, locale)

    def from_keys(self, keys: str, context: Context) -> date | Miss:
        return super().from_keys(keys, context) if len(keys) == 4 else Date.from_keys(self, keys, context)


def _last_day(day: date) -> date:
    return clamped(day.year, day.month, 31) or day


def _has_year(sentence: Sentence, day: Mention) -> bool:
    numerals = [numeral for numeral in sentence.numerals if day.start <= numeral.start < day.end]
    is_named = not sentence.language.dates.months.keys().isdisjoint(sentence.words[day.start : day.end])
    is_relative = sentence.language.dates.relative_years.before(sentence, day.end)
    return bool(is_relative) or len(numerals) + is_named >= 3 or any(len(numeral.digits) >= 4 for numeral in numerals)


def _named(sentence: Sentence, window: Window) -> Iterator[Mention]:
    dates, today = sentence.language.dates, window.today
    for i, word in enumerate(sentence.words):
        if word not in dates.months or (i in sentence.starting and i + 1 not in sentence.starting):
            continue
        start = dates.month_end.before(sentence, i)
        after = sentence.skip(i + 1, dates.links | dates.year_leads, 3)
        relative = next(filter(None, (dates.relative_years.at(sentence, j) for j in range(i + 1, after + 1))), None)
        year = (relative[0], str(today.year + relative[1])) if relative else year_at(sentence, after)
        if year and (len(year[1]) == 4 or int(year[1]) >= today.year % 100 - _YEARS_BACK):
            yield Mention(start[0] if start else i, year[0], window.with_year(year[1], dates.months[word], 1), CLEAR)


def _in_figures(sentence: Sentence, window: Window, asked: bool) -> Iterator[Mention]:
    """ "03/29", "3-2029", "2029-03", and at its own question "oh three twenty nine"."""
    numerals = sentence.numerals
    if not sentence.language.dates.months.keys().isdisjoint(
        set(sentence.words) - {sentence.words[n.start] for n in numerals}
    ):
        return
    written = [
        (first, second)
        for first, second in pairwise(numerals)
        if first.end == second.start
        and sentence.gaps[second.start].strip() in ("/", "-", ".")
        and first.figures
        and second.figures
    ]
    if len(written) == 1:
        first, second = written[0]
        month, year = (second, first) if len(first.digits) == 4 else (first, second)
        is_year = len(year.digits) in (2, 4) and len(month.digits) <= 2
        value = window.with_year(year.digits, month.value, 1) if is_year else INVALID
        yield Mention(first.start, second.end, value, CLEAR if is_year and sentence.gaps[second.start] == "/" else BARE)
    elif asked and not written:
        for start, end, readings in read_digit_runs(sentence):
            yield Mention(start, end, _from_digits(readings[0], window), BARE)


def _from_digits(digits: str, window: Window) -> date | Miss:
    if not 3 <= len(digits) <= 6:
        return WRONG_LENGTH
    cut = -2 if len(digits) <= 4 else -4
    month, year = digits[:cut], digits[cut:]
    return window.with_year(year, int(month), 1) if len(year) == 2 or year[:2] in ("19", "20") else INVALID
