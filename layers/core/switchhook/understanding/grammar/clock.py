"""Times of day: 15:30, "half past three", "ten to four in the afternoon", "15h30"."""

from typing import NamedTuple

from ..sentence import BARE, CLEAR, FAINT, SHAPED, Sentence
from .clauses import clauses_of
from .numerals import Numeral
from .slips import is_slip


class ClockTime(NamedTuple):
    start: int
    end: int
    hour: int  # as said, so perhaps on a twelve-hour clock, and perhaps impossible
    minutes: int  # negative for "ten to"
    day_part: str  # one of the language's, "exact" for a 24-hour time, or ""
    mark: int


def read_times(sentence: Sentence) -> list[ClockTime]:
    times = sentence.language.times
    found: list[ClockTime] = []
    end, passed = 0, None
    for i, word in enumerate(sentence.words):
        could_start = i in sentence.starting or word in times.named_hours or _fraction_at(sentence, i)
        if i >= end and could_start and (said := _minutes_first(sentence, i) or _hour_first(sentence, i)):
            said = _with_day_part(sentence, said)
            if sentence.preceding(i) in times.duration_leads and said.day_part in ("", "exact"):
                end = said.end
            elif said.mark > FAINT or _is_the_answer(sentence, said):
                if passed and _is_other_choice(sentence, passed, said):
                    found.append(passed._replace(mark=said.mark))
                found.append(said)
                end = said.end
            else:
                passed = said
    return found


def _is_the_answer(sentence: Sentence, said: ClockTime) -> bool:
    """A lone number is a time in "ten, please", "in the evening, about ten" and "ten works for me"."""
    if sentence.is_only(said.start, said.end):
        return True
    talk, clause = sentence.language.talk, clauses_of(sentence)[said.start]
    # "Nine thirty, no, ten"
    is_last = sentence.skip(said.end, talk.courtesies) == len(sentence.words)
    if is_last and sentence.numerals[0].end < said.start and talk.retractions.before(sentence, said.start):
        return True
    rest = [*sentence.words[clause.start : said.start], *sentence.words[said.end : clause.end]]
    if (
        len(sentence.numerals) == 1
        and talk.padding.issuperset(rest)
        and sentence.language.times.day_parts.scan(sentence)
    ):
        return True
    approval = talk.answers.at(sentence, sentence.skip(said.end, talk.padding))
    return approval is not None and approval[1] == "fine" and sentence.is_only(said.start, approval[0])


def _is_other_choice(sentence: Sentence, first: ClockTime, second: ClockTime) -> bool:
    """In "two or three pm", the two is a time as well."""
    talk, word = sentence.language.talk, sentence.words[second.start]
    is_linked = sentence.word(first.end) in (talk.conjunction_before(link, word) for link in talk.conjunctions.values())
    return is_linked and first.end + 1 == second.start and (second.hour - first.hour) % 12 in (1, 2)


def _hour(sentence: Sentence, i: int) -> ClockTime | None:
    times = sentence.language.times
    if (named := times.named_hours.get(sentence.word(i))) is not None:
        is_day_part = times.day_parts.before(sentence, i + 1)  # as in a word for "afternoon"
        return None if is_day_part else ClockTime(i, i + 1, named, 0, "exact", CLEAR)
    numeral = sentence.starting.get(i)
    if numeral and numeral.digits == "0" and sentence.gaps[numeral.end] == " " and numeral.end in sentence.starting:
        numeral = sentence.starting[numeral.end]
    if not numeral or numeral.ordinal or len(numeral.digits) > 4:
        return None
    padded = numeral.start > i or numeral.digits[0] == "0"
    hour, minutes = divmod(numeral.value, 100) if len(numeral.digits) > 2 else (numeral.value, 0)
    end, mark = numeral.end, _lead_mark(sentence, i)
    if named_mark := times.hour_marks.at(sentence, end):
        if sentence.words[named_mark[0] - 1] in times.duration_marks and mark == FAINT and numeral.value <= 12:
            return None
        end, mark = named_mark[0], CLEAR
    elif sentence.following(end) in times.named_hours and hour == 12:
        return ClockTime(i, end + 1, times.named_hours[sentence.words[end]], 0, "exact", CLEAR)
    elif _is_something_else(sentence, numeral) or (sentence.gaps[end] != ":" and (hour > 24 or minutes > 59)):
        return None
    return ClockTime(i, end, hour, minutes, "exact" if padded else "", mark)


def _is_something_else(sentence: Sentence, numeral: Numeral) -> bool:
    if sentence.following(numeral.end) in sentence.language.dates.months:
        return True
    return sentence.is_measured(numeral) and not sentence.language.times.day_parts.at(sentence, numeral.end)


def _lead_mark(sentence: Sentence, i: int) -> int:
    """A number after "at" may be a time, and after "tomorrow at" it is one."""
    dates, times = sentence.language.dates, sentence.language.times
    if sentence.preceding(i) not in times.leads:
        return FAINT
    i -= sentence.preceding(i) in times.articles and sentence.word(i - 2) in times.leads
    word = sentence.word(i - 2)
    return (
        SHAPED
        if word in dates.days.last_words
        or word in dates.weekdays
        or word in dates.months
        or _ends_date(sentence, i - 1)
        else BARE
    )


def _ends_date(sentence: Sentence, end: int) -> bool:
    numeral = sentence.ending.get(end)
    return bool(numeral and (numeral.ordinal or sentence.word(numeral.start - 1) in sentence.language.dates.months))


def _minutes(sentence: Sentence, i: int) -> tuple[int, int] | None:
    numeral = sentence.starting.get(i) if i not in sentence.pauses else None
    if numeral and numeral.digits == "0":
        numeral = sentence.starting.get(numeral.end, numeral)
    if not numeral or numeral.ordinal or len(numeral.digits) > 2:
        return None
    times = sentence.language.times
    if sentence.following(numeral.end) in times.minute_marks:
        return numeral.end + 1, numeral.value
    if _is_something_else(sentence, numeral) and not times.hour_marks.at(sentence, numeral.end):
        return None
    return numeral.end, numeral.value


def _fraction_at(sentence: Sentence, i: int) -> tuple[int, int] | None:
    """ "Quarter past", also with a slip of one letter: the link after it leaves no doubt."""
    times, word = sentence.language.times, sentence.words[i]
    if word not in times.minutes_before.starts and sentence.following(i + 1) in times.leading_links:
        meant = next((start for start in sorted(times.minutes_before.starts) if is_slip(word, start)), None)
        if meant:
            return times.minutes_before.at(sentence.reworded([*sentence.words[:i], meant, *sentence.words[i + 1 :]]), i)
    return times.minutes_before.at(sentence, i)


def _minutes_first(sentence: Sentence, i: int) -> ClockTime | None:
    times = sentence.language.times
    if fraction := _fraction_at(sentence, i):
        (end, minutes), mark = fraction, CLEAR
        i -= sentence.preceding(i) in sentence.language.numbers.articles
    elif i in sentence.starting and (said := _minutes(sentence, i)) and sentence.word(said[0]) in times.leading_links:
        sign = times.leading_links[sentence.words[said[0]]]
        # "two to four" is a range, and "ten to four" may be one.
        is_counted = said[0] > sentence.starting[i].end
        if not 0 < said[1] < (60 if is_counted else 30) or (sign < 0 and said[1] % 5 and not is_counted):
            return None
        end, minutes, mark = said[0] + 1, said[1] * sign, CLEAR if sign > 0 else BARE
    else:
        return None
    end = sentence.skip(end, times.articles, 1)
    hour = (
        _hour_first(sentence, end) if sentence.gaps[min(end + 1, len(sentence.words))] == ":" else _hour(sentence, end)
    )
    if not hour or (hour.minutes and abs(hour.minutes + minutes) > 59):
        return None
    if minutes < 0 and sentence.words[i].isdigit() and end == i + 2 and hour.hour + minutes in (1, 2):
        return None  # "5 to 6 pm" is more likely a range
    return hour._replace(start=i, minutes=hour.minutes + minutes, mark=max(mark, hour.mark))


def _hour_first(sentence: Sentence, i: int) -> ClockTime | None:
    times = sentence.language.times
    said = _hour(sentence, i)
    if not said or said.minutes:
        return said
    end, gap = said.end, sentence.gaps[said.end]
    if fraction := times.minutes_after.at(sentence, end):
        return said._replace(end=fraction[0], minutes=fraction[1], mark=max(said.mark, BARE))
    if (part := times.day_parts.at(sentence, end)) and (fraction := times.minutes_after.at(sentence, part[0])):
        return _with_day_part(sentence, said)._replace(end=fraction[0], minutes=fraction[1])  # "8 pm y media"
    sign = times.trailing_links.get(sentence.following(end))
    minutes = _minutes(sentence, end + bool(sign))
    if not minutes or gap in ("/", ","):
        return said
    if sign and times.hour_marks.at(sentence, minutes[0]):
        return said  # "entre 2 et 3 heures"
    if minutes[1] < 10 and not sign and said.mark < CLEAR and sentence.starting[end].digits[0] != "0":
        return said  # "three five" is no way to say 3:05
    end, mark = minutes[0], CLEAR if gap == ":" else max(said.mark, BARE)
    if gap == ":" and sentence.gaps[end] == ":" and end in sentence.starting:
        end += 1  # seconds
    if hour_mark := times.hour_marks.at(sentence, end):
        end, mark = hour_mark[0], CLEAR
    return said._replace(end=end, minutes=minutes[1] * (sign or 1), mark=mark)


def _with_day_part(sentence: Sentence, said: ClockTime) -> ClockTime:
    times = sentence.language.times
    if sentence.following(said.end) in times.hedges:
        said = said._replace(end=said.end + 1, mark=max(said.mark, BARE))
    if (after := times.day_parts.at(sentence, said.end)) and after[1]:
        is_noon = said.hour == 12 and sentence.words[after[0] - 1] in times.noon_parts
        return said._replace(end=after[0], day_part="pm" if is_noon else after[1], mark=CLEAR)
    if said.day_part:
        return said
    # In "tomorrow morning at nine" and "at nine on Friday morning", the words are left for a date to claim.
    lead = sentence.skip_back(said.start, times.leads, 2)
    nearby = times.day_parts.before(sentence, lead)
    if nearby and (not nearby[1] or len(sentence.words[lead - 1]) <= 2):
        nearby = None  # "I am at nine"
    dates = sentence.language.dates
    day = sentence.skip(said.end, dates.weekday_links, 1)
    if not nearby and (dates.days.at(sentence, day) or sentence.word(day) in dates.weekdays):
        nearby = times.day_parts.at(sentence, day + 1)
    return said._replace(day_part=nearby[1], mark=CLEAR if said.mark else BARE) if nearby else said
