"""Completes a date that was said in part, from today's date and the slot's range."""

from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple

from ..results import AMBIGUOUS, INVALID, Miss

# Cards expire and loans end within this many years; a later two-digit year is taken to be past.
_YEARS_AHEAD = 20
# A range that reaches this far back is for dates such as births, where no year goes without saying.
_YEARS_OF_HISTORY = 20


def make_date(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except (ValueError, OverflowError):
        return None


def add_days(day: date, days: int) -> date | None:
    try:
        return day + timedelta(days)
    except OverflowError:
        return None


def month_after(day: date, months: int) -> tuple[int, int]:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return year, month + 1


def clamped(year: int, month: int, day: int) -> date | None:
    """That day, or the month's last if the month is shorter."""
    return next(filter(None, (make_date(year, month, min(day, last)) for last in (31, 30, 29, 28))), None)


def add_spans(day: date, span: tuple[int, int], count: int) -> date | None:
    """A span is some months or some days."""
    months, days = span
    return clamped(*month_after(day, months * count), day.day) if months else add_days(day, days * count)


class Window(NamedTuple):
    today: date
    first: date = date.min
    last: date = date.max

    @property
    def needs_year(self) -> bool:
        reaches_back = self.first != date.min and self.today.year - self.first.year > _YEARS_OF_HISTORY
        return reaches_back or (self.today - self.last).days > 366

    def holds(self, day: date) -> bool:
        return self.first <= day <= self.last

    def nearest(self, candidates: Iterable[date | None]) -> date | Miss:
        """The next one in range, else the latest in range, else one for the range check to refuse."""
        days = sorted(filter(None, candidates))
        if not days:
            return INVALID
        days = [day for day in days if self.holds(day)] or days
        return next((day for day in days if day >= self.today), days[-1])

    def with_year(self, digits: str, month: int, day: int) -> date | Miss:
        if len(digits) == 4:
            return make_date(int(digits), month, day) or INVALID
        latest = self.today.year + _YEARS_AHEAD
        year = latest - (latest - int(digits)) % 100
        days = [found for shift in (0, -100, 100) if (found := make_date(year + shift, month, day))]
        return next(filter(self.holds, days), days[0] if days else INVALID)

    def without_year(self, month: int, day: int) -> date | Miss:
        if not make_date(2000, month, day):
            return INVALID
        if self.needs_year:
            return AMBIGUOUS
        year = max(self.today, self.first).year
        reach = 4 if (month, day) == (2, 29) else 1
        return self.nearest(make_date(year + shift, month, day) for shift in range(-reach, reach + 1))

    def without_month(self, day: int) -> date | Miss:
        if self.needs_year:
            return AMBIGUOUS
        return self.nearest(make_date(*month_after(self.today, shift), day) for shift in range(-2, 3))
