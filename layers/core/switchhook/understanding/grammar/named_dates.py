"""Dates that name their month."""

from collections.abc import Iterator
from datetime import date

from ..results import AMBIGUOUS, INVALID, Miss
from ..sentence import BARE, CLEAR, Mention, Sentence
from .numerals import Numeral
from .window import Window, add_days, clamped
from .years import unfused, year_at

_MISHEARD = 0.6


def read_named_dates(sentence: Sentence, window: Window) -> Iterator[Mention]:
    dates = sentence.language.dates
    floor = 0
    for i, word in enumerate(sentence.words):
        if word in dates.months and i >= floor and (mention := _around_month(sentence, window, i, floor)):
            if narrowed := _narrowed(sentence, window, mention):
                mention = _around_month(sentence, narrowed, i, floor) or mention
            floor = mention.end
            yield mention
    for start, end, (month, day) in dates.holidays.scan(sentence):
        end, value = _completed(sentence, window, end, month, day)
        yield Mention(start, end, value, CLEAR)


def _narrowed(sentence: Sentence, window: Window, mention: Mention) -> Window | None:
    """The range that the words around a date set for its year: "last March 3rd", "next year, on March 3rd"."""
    dates, today = sentence.language.dates, window.today
    after = "" if dates.weeks.at(sentence, mention.end) else sentence.following(mention.end)
    if -1 in (dates.shifts.get(sentence.preceding(mention.start)), dates.shifts.get(after)):
        return window._replace(last=min(window.last, add_days(today, -1) or today))
    lead = sentence.skip_back(mention.start, dates.weekday_links, 2)
    numeral = sentence.ending.get(lead)
    if relative := dates.relative_years.before(sentence, lead):
        year = today.year + relative[1]
    elif numeral and sentence.preceding(numeral.start) in dates.year_leads and year_at(sentence, numeral.start):
        year = numeral.value
    else:
        return None
    return Window(today, date(year, 1, 1), date(year, 12, 31)) if 1800 <= year <= 2200 else None


def _around_month(sentence: Sentence, window: Window, i: int, floor: int) -> Mention | None:
    dates = sentence.language.dates
    month = dates.months[sentence.words[i]]
    before = _day_before(sentence, i, floor)
    if i in sentence.starting and not (before and before.figures) and not _is_abbreviated(sentence, i):
        return None  # also a number's name
    if sentence.words[i] in dates.weekdays and not before:
        return None  # also short for a weekday
    following = sentence.skip(i + 1, dates.links, 3)
    if not before:
        following = sentence.skip(following, dates.weekday_links, 2)  # "in March, on the 5th"
    after = sentence.starting.get(following)
    if after and (sentence.is_measured(after) or sentence.gaps[after.end] == ":"):
        after = None
    year = year_at(sentence, following)
    has_year = year is not None and (len(year[1]) == 4 or sentence.gaps[following].endswith("'"))
    if before and after and not has_year and _is_day_too(sentence, after):
        if before.ordinal or before.start not in sentence.ending:
            return _between_days(sentence, window, i, before, after)
        before = None  # the end of some other run of digits
    if before and sentence.preceding(before.start) in dates.range_links and before.start - 1 in sentence.ending:
        return Mention(sentence.ending[before.start - 1].start, i + 1, AMBIGUOUS, CLEAR)
    if before:
        end, value = _completed(sentence, window, i + 1, month, before.value)
        return Mention(_with_zero(sentence, before), end, value, CLEAR)
    if after and not has_year:
        return _month_first(sentence, window, i, after)
    return _without_day(sentence, window, i, year if has_year else None)


def _is_abbreviated(sentence: Sentence, i: int) -> bool:
    return sentence.gaps[i + 1].startswith((".", "/", "-")) and sentence.word(i + 1).isdigit()


def _between_days(sentence: Sentence, window: Window, i: int, before: Numeral, after: Numeral) -> Mention:
    """A month with a day on each side: something was misheard."""
    dates = sentence.language.dates
    year = year_at(sentence, after.end)
    if year and len(year[1]) == 4:
        if year[1].startswith(after.digits) and len(after.digits) == 2:  # a false start on the year
            value = window.with_year(year[1], dates.months[sentence.words[i]], before.value)
            return Mention(before.start, year[0], value, CLEAR, _MISHEARD)
        if sentence.words[i] in dates.article_alikes and before.ordinal and after.ordinal:
            value = window.with_year(year[1], after.value, before.value)
            return Mention(before.start, year[0], value, CLEAR, _MISHEARD, doubtful=True)
    return Mention(before.start, _end_of_numbers(sentence, after.end), AMBIGUOUS, CLEAR)


def _day_before(sentence: Sentence, i: int, floor: int) -> Numeral | None:
    language = sentence.language
    end = sentence.skip_back(i, language.dates.links, 3)
    day = sentence.ending.get(end)
    if not day and sentence.preceding(end) in language.dates.year_leads:
        day = sentence.ending.get(end - 1)  # "the 5th in March", but not "5 in March"
        day = day if day and day.ordinal else None
    if not day or day.start < floor or len(day.digits) > 2 or sentence.word(day.start - 1) in ("$", "£", "€"):
        return None
    is_apart = end in sentence.pauses and sentence.preceding(day.start) not in language.dates.weekdays
    if not day.ordinal and (day.value > 31 or (is_apart and i + 1 in sentence.starting)):
        return None
    # "one may ask"
    unsure = sentence.words[i] in language.dates.unsure_months and sentence.following(i + 1).isalpha()
    if unsure and sentence.words[day.start] in language.numbers.unsure_ones and i + 1 not in sentence.starting:
        return None
    return day


def _with_zero(sentence: Sentence, day: Numeral) -> int:
    zero = sentence.ending.get(day.start)
    return zero.start if zero and zero.digits == "0" and zero.start not in sentence.ending else day.start


def _is_day_too(sentence: Sentence, after: Numeral) -> bool:
    return after.value <= 31 and (after.ordinal or (after.value > 0 and bool(year_at(sentence, after.end))))


def _month_first(sentence: Sentence, window: Window, i: int, day: Numeral) -> Mention:
    month = sentence.language.dates.months[sentence.words[i]]
    if parts := unfused(day):
        return Mention(i, day.end, window.with_year(str(parts[1]), month, parts[0]), CLEAR)
    unit = sentence.starting.get(day.end)
    if day.value in (20, 30) and not day.ordinal and unit and unit.ordinal and unit.value < 10:
        day = unit._replace(value=day.value + unit.value)  # "twenty third", written as "20. 3rd"
    if day.digits == "0":
        day = sentence.starting.get(day.end, day)
    if day.value > 31 and not day.ordinal:
        return Mention(i, day.end, AMBIGUOUS, BARE)
    lead = sentence.ending.get(i)
    if lead and len(lead.digits) == 4 and year_at(sentence, lead.start) and not year_at(sentence, day.end):
        return Mention(lead.start, day.end, window.with_year(lead.digits, month, day.value), CLEAR)
    end, value = _completed(sentence, window, day.end, month, day.value)
    return Mention(i, end, value, CLEAR)


def _without_day(sentence: Sentence, window: Window, i: int, year: tuple[int, str] | None) -> Mention | None:
    dates = sentence.language.dates
    month = dates.months[sentence.words[i]]
    if last_day := dates.month_end.before(sentence, i):
        first = window.with_year(year[1], month, 1) if year else window.without_year(month, 28)
        last = None if isinstance(first, Miss) else clamped(first.year, month, 31)
        value = add_days(last, -last_day[1]) if last else first
        return Mention(last_day[0], year[0] if year else i + 1, value, CLEAR)
    if year:
        # "March twenty, twenty twenty seven" begins like the year 2020.
        if (day := sentence.starting.get(i + 1)) and year[0] in sentence.starting and day.value <= 31:
            return _month_first(sentence, window, i, day)
        start = sentence.skip_back(i, dates.links, 1)
        alike = sentence.language.numbers.sound_alikes.get(sentence.words[0])
        if alike and start == 1 and window.needs_year:  # nobody was born "for April 1980"
            return Mention(0, year[0], window.with_year(year[1], month, int(alike)), BARE, _MISHEARD)
        return Mention(i, year[0], AMBIGUOUS, CLEAR)
    is_introduced = sentence.preceding(i) in dates.links or sentence.preceding(i) in dates.year_leads
    return Mention(i, i + 1, AMBIGUOUS, BARE) if is_introduced or sentence.words[i] not in dates.unsure_months else None


def _completed(sentence: Sentence, window: Window, end: int, month: int, day: int) -> tuple[int, date | Miss]:
    """Adds the year that follows, or the one that goes without saying."""
    dates = sentence.language.dates
    i = sentence.skip(sentence.skip(end, dates.year_leads, 1), dates.links, 3)
    year = year_at(sentence, i)
    if _is_clock_time(sentence, window, end):
        return end, window.without_year(month, day)
    if year and _is_range_end(sentence, window, end, day):
        return year[0], AMBIGUOUS
    if year and (
        len(year[1]) == 4 or year[0] == len(sentence.words) or (i == end and year[0] not in sentence.starting)
    ):
        return year[0], window.with_year(year[1], month, day)
    for position in range(end, i + 1):
        if relative := dates.relative_years.at(sentence, position):
            return relative[0], window.with_year(f"{window.today.year + relative[1]:04}", month, day)
    stray = sentence.starting.get(end)
    is_last = stray and end not in sentence.pauses and _end_of_numbers(sentence, end) == len(sentence.words)
    if stray and is_last and sentence.gaps[stray.end] != ":" and not sentence.is_measured(stray):
        return len(sentence.words), INVALID  # a garbled year must not pass for no year
    return end, window.without_year(month, day)


def _is_range_end(sentence: Sentence, window: Window, i: int, day: int) -> bool:
    """The 12 of "June 3-12" is a day. That of "3-June-12" is a year."""
    last, first = sentence.starting.get(i), sentence.ending.get(i)
    if not (last and first) or window.needs_year or sentence.gaps[first.start] == "-":
        return False
    return sentence.gaps[i].strip() == "-" and day < last.value <= 31


def _is_clock_time(sentence: Sentence, window: Window, i: int) -> bool:
    """The "ten thirty" after a date is no year."""
    hour = sentence.starting.get(i)
    minutes = hour and sentence.starting.get(hour.end)
    if not hour or not minutes or window.needs_year or hour.ordinal or minutes.ordinal:
        return False
    return 1 <= hour.value <= 12 and 10 <= minutes.value < 60 and minutes.value % 5 == 0


def _end_of_numbers(sentence: Sentence, i: int) -> int:
    while numeral := sentence.starting.get(i):
        i = numeral.end
    return i
