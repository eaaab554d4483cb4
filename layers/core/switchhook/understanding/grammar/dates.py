"""Every date in a sentence, with the parts that belong together joined."""

from datetime import date

from ..results import AMBIGUOUS, INVALID
from ..sentence import BARE, CLEAR, FAINT, Mention, Sentence
from .anchored_dates import read_anchored_dates
from .clock import read_times
from .named_dates import read_named_dates
from .numeric_dates import read_spoken_dates, read_written_dates
from .relative_dates import after_day_part, read_lone_days, read_relative_days
from .repairs import is_negated
from .window import Window, make_date
from .years import year_at

_WRONG_WEEKDAY = 1.0


def read_dates(sentence: Sentence, window: Window, asked: bool) -> list[Mention]:
    taken: set[int] = set()
    found: list[Mention] = []

    # Next to a year of birth, "today" was misheard. A weekday is still a check on the date.
    is_historic = (
        window.needs_year
        and bool(sentence.numerals)
        and sentence.language.dates.weekdays.keys().isdisjoint(sentence.words)
    )

    def keep(mentions: list[Mention]) -> None:
        for mention in sorted(mentions, key=_longest_first):
            span = range(mention.start, mention.end)
            if taken.isdisjoint(span):
                taken.update(span)
                found.append(mention)

    if _has_date_word(sentence):
        absolute = [*read_named_dates(sentence, window), *read_written_dates(sentence, window)]
        plain = absolute if is_historic else absolute + read_relative_days(sentence, window, absolute)
        keep(plain if is_historic else [*plain, *read_anchored_dates(sentence, window, plain)])
    else:
        keep(list(read_written_dates(sentence, window)))
    if sentence.numerals:
        keep([amended for mention in found if (amended := _amended(sentence, mention))])
        if asked:
            keep(list(read_spoken_dates(sentence, window, taken)))
        keep(list(read_lone_days(sentence, window, taken)))
    if asked and not found:
        at_once = sentence.language.dates.at_once.scan(sentence)
        return [Mention(start, end, window.today, FAINT) for start, end, _ in at_once if sentence.is_only(start, end)]
    if len(found) < 2:
        return found
    return _with_weekdays(sentence, window, sorted(found, key=lambda mention: mention.start))


def _has_date_word(sentence: Sentence) -> bool:
    """Whether a named, a relative or an anchored date can be in the sentence. Most sentences have none."""
    dates, words = sentence.language.dates, sentence.words
    return not (
        dates.months.keys().isdisjoint(words)
        and dates.weekdays.keys().isdisjoint(words)
        and dates.spans.keys().isdisjoint(words)
        and dates.days.starts.isdisjoint(words)
        and dates.holidays.starts.isdisjoint(words)
        and dates.anchored_days.starts.isdisjoint(words)
    )


def _longest_first(mention: Mention) -> int:
    return mention.start - mention.end


def _amended(sentence: Sentence, mention: Mention) -> Mention | None:
    """In "March third, no, the fourth" and "March third or fourth", the month is not said again."""
    talk, dates = sentence.language.talk, sentence.language.dates
    i = mention.end + (sentence.word(mention.end) == talk.conjunctions["or"])
    for _ in range(3):
        if retraction := talk.retractions.at(sentence, i):
            i = retraction[0]
    old = mention.value
    if (
        i == mention.end
        or not isinstance(old, date)
        or dates.months.keys().isdisjoint(sentence.words[mention.start : mention.end])
    ):
        return None
    numeral = sentence.starting.get(sentence.skip(i, talk.negation_reach))
    if not numeral or sentence.is_measured(numeral):
        return None
    year = year_at(sentence, numeral.start)
    if year and len(year[1]) == 4:
        return Mention(numeral.start, year[0], make_date(int(year[1]), old.month, old.day) or INVALID, CLEAR)
    if numeral.value > 31:
        return None
    year = year_at(sentence, numeral.end)
    end, number = (year[0], int(year[1])) if year and len(year[1]) == 4 else (numeral.end, old.year)
    return Mention(numeral.start, end, make_date(number, old.month, numeral.value) or INVALID, CLEAR)


def _with_weekdays(sentence: Sentence, window: Window, mentions: list[Mention]) -> list[Mention]:
    """A weekday next to a date describes that date; it is not a second one."""
    talk, dates = sentence.language.talk, sentence.language.dates
    links = dates.weekday_links | dates.year_leads
    joined = [mentions[0]]
    for mention in mentions[1:]:
        previous = joined[-1]
        adjacent = sentence.skip(_after_time(sentence, previous.end), links, 2) >= mention.start and not is_negated(
            sentence, talk, previous.start
        )
        first, second = _weekday_of(sentence, previous), _weekday_of(sentence, mention)
        if adjacent and (first is None) != (second is None) and min(previous.mark, mention.mark) >= BARE:
            dated, weekday = (previous, second) if first is None else (mention, first)
            checked = _on_weekday(sentence, window, dated, weekday)
            joined[-1] = checked._replace(start=previous.start, end=mention.end, mark=CLEAR)
        else:
            joined.append(mention)
    return joined


def _after_time(sentence: Sentence, i: int) -> int:
    """Where "in the evening" or "at 3 pm" ends, if it stands at `i`."""
    start = sentence.skip(i, sentence.language.times.leads, 1)
    ends = (time.end for time in read_times(sentence) if time.start in (i, start) and time.mark == CLEAR)
    return after_day_part(sentence, next(ends, i) if start in sentence.starting else i)


def _weekday_of(sentence: Sentence, mention: Mention) -> int | None:
    weekdays = sentence.language.dates.weekdays
    return next((weekdays[word] for word in sentence.words[mention.start : mention.end] if word in weekdays), None)


def _on_weekday(sentence: Sentence, window: Window, mention: Mention, weekday: int | None) -> Mention:
    said = mention.value
    if not isinstance(said, date) or said.weekday() == weekday:
        return mention
    span = range(mention.start, mention.end)
    numerals = sum(i in sentence.starting for i in span)
    if numerals > 1:
        # With its year, the date is better evidence than the weekday, but the caller must hear it.
        return mention._replace(cost=mention.cost + _WRONG_WEEKDAY, doubtful=True)
    # Without, the caller may mean the last such day. That is read back, since a weekday that is one day off
    # fits too. A year further off would fit only by chance.
    earlier = make_date(said.year - 1, said.month, said.day)
    is_named = numerals and any(sentence.words[i] in sentence.language.dates.months for i in span)
    fits = is_named and earlier and earlier.weekday() == weekday and window.holds(earlier)
    return mention._replace(value=earlier if fits else AMBIGUOUS, doubtful=mention.doubtful or bool(fits))
