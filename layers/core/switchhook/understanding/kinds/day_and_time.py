"""A day, a time of day, or both, for a question that does not say which it wants."""

import re
from collections.abc import Iterable
from datetime import datetime, time
from typing import Any

from ..locales import locale_of
from ..results import AMBIGUOUS, INVALID, Context, Miss
from ..sentence import BARE, CLEAR, SHAPED, Mention, Sentence
from .date import Date
from .time import Time
from .timetable import load_moment

_TIME = Time()
_PARTIAL = Miss("partial")
_MAX_LINKS = 3  # words between a day and its time


class DayAndTime(Date):
    """Its value is a date, a time or a datetime. A time that was said is never left out of it."""

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        days = super().find(sentence, asked)
        clocks = [clock for clock in _TIME.find(sentence, asked) if _is_time(sentence, clock, days)]
        if not clocks:
            return days
        clocks = [clock._replace(value=Miss("two_times")) if clock.value == AMBIGUOUS else clock for clock in clocks]
        # "Two thirty p.m." is no day and month.
        days = [day for day in days if day.mark >= CLEAR or not any(day.overlaps(clock) for clock in clocks)]
        if not days:
            return [clock for clock in clocks if clock.mark >= SHAPED]
        found = []
        for day in days:
            if clock := next((clock for clock in clocks if _belong_together(sentence, day, clock)), None):
                clocks.remove(clock)
            found.append(_joined(day, clock) if clock else day)
        # A time that is left over bounds a day or corrects it, so no day can be taken as it stands.
        return [day._replace(value=_PARTIAL) for day in found] if clocks else found

    def related(self, sentence: Sentence) -> Iterable[int]:
        return sentence.language.times.day_parts.positions(sentence)

    def agrees_with(self, value: Any, best: Sentence) -> bool:
        """A lesser alternative may have lost the day or the time that the best one has."""
        has_time = any(clock.mark >= SHAPED for clock in _TIME.find(best, True))
        if isinstance(value, time):
            return not any(day.mark >= CLEAR for day in super().find(best, True))
        return (isinstance(value, datetime) or not has_time) and super().agrees_with(value, best)

    def load(self, text: str) -> Any:
        return load_moment(text)

    def write(self, value: Any, locale: str) -> str:
        if isinstance(value, time):
            return _TIME.write(value, locale)
        day = super().write(value, locale)
        if not isinstance(value, datetime):
            return day
        return locale_of(locale).language.dates.with_time.format(day=day, time=_TIME.write(value.time(), locale))

    def from_typed(self, text: str, context: Context) -> Any:
        day = super().from_typed(text, context)
        if isinstance(day, Miss) or not (clock := re.search(r"\d[Tt ](\d\d?):?(\d\d)", text, re.ASCII)):
            return day
        hour, minute = int(clock[1]), int(clock[2])
        return datetime.combine(day, time(hour, minute)) if hour < 24 and minute < 60 else INVALID


def _is_time(sentence: Sentence, clock: Mention, days: list[Mention]) -> bool:
    """Numbers that may be a date's are a time only if they are plainly one."""
    shared = [day for day in days if day.overlaps(clock)]
    if clock.mark < CLEAR:
        is_announced = sentence.preceding(clock.start) in sentence.language.times.leads
        return clock.mark >= BARE and not any(day.mark >= CLEAR or not is_announced for day in shared)
    # "Friday at 3 p.m., March 6" has a time inside it. "March 5 in the afternoon" has none.
    return all(day.mark < CLEAR or day.start < clock.start < clock.end < day.end for day in shared)


def _belong_together(sentence: Sentence, day: Mention, clock: Mention) -> bool:
    """Whether only words such as "at" stand between them. "After" makes the time a bound."""
    language, start, end = sentence.language, min(day.end, clock.end), max(day.start, clock.start)
    links = language.times.leads | language.dates.weekday_links | language.framing.frames
    parts = language.times.day_parts.positions(sentence)
    between = [sentence.words[i] for i in range(start, end) if i not in parts]
    is_bound = start < end and language.framing.bounds_before.before(sentence, end)
    return len(between) <= _MAX_LINKS and links.issuperset(between) and not is_bound


def _joined(day: Mention, clock: Mention) -> Mention:
    value = next((part.value for part in (day, clock) if isinstance(part.value, Miss)), None)
    return Mention(
        min(day.start, clock.start),
        max(day.end, clock.end),
        value or datetime.combine(day.value, clock.value),
        max(day.mark, clock.mark),
        day.cost + clock.cost,
        day.doubtful or clock.doubtful,
        (*day.support, *clock.support),
    )
