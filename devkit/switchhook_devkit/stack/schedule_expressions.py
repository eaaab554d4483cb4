"""Parses EventBridge's schedule expressions into functions that give the next run."""

import calendar
import re
from collections.abc import Callable, Sequence
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from switchhook_devkit.errors import CommandError

NextRun = Callable[[datetime], datetime | None]
"""The first run after a moment, if there is one."""

_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_WEEKDAYS = ("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT")


def parse_schedule(expression: str, zone: tzinfo = UTC) -> NextRun:
    try:
        if rate := re.fullmatch(r"rate\(([1-9]\d{0,5}) (minute|hour|day)s?\)", expression):
            interval = timedelta(**{f"{rate[2]}s": int(rate[1])})
            return lambda moment: moment + interval
        if cron := re.fullmatch(r"cron\((\S+(?: \S+){5})\)", expression):
            return _cron(cron[1].upper().split(), zone)
        raise ValueError("it is neither rate(N unit) nor cron() with six fields")
    except ValueError as error:
        raise CommandError(f"the local stack cannot run the schedule {expression}: {error}") from error


def _cron(fields: list[str], zone: tzinfo) -> NextRun:
    times = [time(hour, minute) for hour in _values(fields[1], 0, 23) for minute in _values(fields[0], 0, 59)]
    months, years = _values(fields[3], 1, 12, _MONTHS), _values(fields[5], 1970, 2199)
    runs_on = _day_rule(fields[2], fields[4])

    def next_run(moment: datetime) -> datetime | None:
        day = moment.astimezone(zone).date()
        while day.year <= years[-1]:
            if day.year in years and day.month in months and runs_on(day):
                for at in times:
                    if (run := datetime.combine(day, at, zone).astimezone(UTC)) > moment:
                        return run
            day += timedelta(days=1)
        return None

    return next_run


def _day_rule(of_month: str, of_week: str) -> Callable[[date], bool]:
    if (of_month == "?") == (of_week == "?"):
        raise ValueError("exactly one of day-of-month and day-of-week must be ?")
    if of_month == "L":
        return lambda day: _days_left(day) == 0
    if of_week == "?":
        days = _values(of_month, 1, 31)
        return lambda day: day.day in days
    names, _, nth = ("SAT" if of_week == "L" else of_week).partition("#")
    weekdays = _values(names.removesuffix("L"), 1, 7, _WEEKDAYS)
    weeks = _values(nth or "*", 1, 5)
    return lambda day: (
        day.isoweekday() % 7 + 1 in weekdays
        and (day.day + 6) // 7 in weeks
        and (not names.endswith("L") or _days_left(day) < 7)
    )


def _days_left(day: date) -> int:
    return calendar.monthrange(day.year, day.month)[1] - day.day


def _values(field: str, least: int, most: int, names: Sequence[str] = ()) -> list[int]:
    def number(text: str) -> int:
        value = names.index(text) + least if text in names else int(text) if text.isdigit() else -1
        if not least <= value <= most:
            raise ValueError(f"{text} is not from {least} to {most}")
        return value

    values: set[int] = set()
    for part in field.split(","):
        span, _, step = part.partition("/")
        start, _, end = (f"{least}-{most}" if span == "*" else span).partition("-")
        first = number(start)
        last = number(end) if end else most if step else first
        # A range may wrap around, as 22-2 and FRI-MON do.
        run = [*range(first, last + 1)] or [*range(first, most + 1), *range(least, last + 1)]
        values.update(run[:: int(step or 1)])
    return sorted(values)
