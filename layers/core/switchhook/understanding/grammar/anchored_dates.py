"""Dates that count from another one: "two days later", "the next day", "the Monday after".

That date is the one after the words ("le lendemain du 20 mars"), or the last before them, or the last that an earlier
turn gave. Without any, they count from today.
"""

from collections.abc import Iterator
from datetime import date

from ..results import INVALID
from ..sentence import CLEAR, Mention, Sentence
from .relative_dates import count_before
from .window import Window, add_days, add_spans


def read_anchored_dates(sentence: Sentence, window: Window, others: list[Mention]) -> Iterator[Mention]:
    dates = sentence.language.dates
    days = {other.start: other for other in sorted(others, key=lambda other: other.end)}

    def anchor(start: int) -> date | None:
        earlier = [other for other in days.values() if other.end <= start and isinstance(other.value, date)]
        return earlier[-1].value if earlier else sentence.background.day

    for start, end, offset in dates.anchored_days.scan(sentence):
        own = days.get(end) or days.get(sentence.skip(end, dates.weekday_links, 2))
        if own and isinstance(own.value, date) and end not in sentence.pauses:
            yield Mention(start, own.end, add_days(own.value, offset) or INVALID, CLEAR)
        # A week that has no date to count from names no day.
        elif (origin := anchor(start)) or offset < 7:
            yield Mention(start, end, add_days(origin or window.today, offset) or INVALID, CLEAR, doubtful=not origin)
    for i, word in enumerate(sentence.words):
        if (
            word in dates.spans
            and (tail := _last_words(sentence, i + 1))
            and (count := count_before(sentence, i, True))
        ):
            origin = anchor(count[0])
            value = add_spans(origin or window.today, dates.spans[word], count[1] * tail[1])
            # "The day after" refers to a day, even if the bot does not know which.
            doubtful = not origin and sentence.words[count[0]] in dates.day_articles
            yield Mention(count[0], tail[0], value or INVALID, CLEAR, doubtful=doubtful)
        elif word in dates.weekdays and (linked := _weekday_beside_date(sentence, i, days)):
            yield linked
        elif word in dates.weekdays and (span := _weekday_after(sentence, i)) and (origin := anchor(span[0])):
            ahead = (dates.weekdays[word] - origin.weekday() - 1) % 7 + 1
            yield Mention(*span, add_days(origin, ahead) or INVALID, CLEAR)


def _weekday_beside_date(sentence: Sentence, i: int, days: dict[int, Mention]) -> Mention | None:
    """ "The Monday after March 3rd", "the Friday before Christmas"."""
    dates = sentence.language.dates
    link = dates.span_links.at(sentence, i + 1)
    if not link or sentence.words[i + 1] in dates.weekday_links or sentence.preceding(i) not in dates.day_articles:
        return None
    day = days.get(link[0]) or days.get(sentence.skip(link[0], dates.day_articles, 1))
    if not (day and isinstance(day.value, date)):
        return None
    distance = ((dates.weekdays[sentence.words[i]] - day.value.weekday()) * link[1] - 1) % 7 + 1
    return Mention(i - 1, day.end, add_days(day.value, distance * link[1]) or INVALID, CLEAR)


def _last_words(sentence: Sentence, i: int) -> tuple[int, int] | None:
    """In "two days after the operation", the days count from something else."""
    tail = sentence.language.dates.anchored_tails.at(sentence, i)
    return tail if tail and _ends_phrase(sentence, tail[0]) else None


def _ends_phrase(sentence: Sentence, i: int) -> bool:
    talk, word = sentence.language.talk, sentence.following(i)
    return not word or (word in sentence.language.framing.frames and word not in talk.determiners)


def _weekday_after(sentence: Sentence, i: int) -> tuple[int, int] | None:
    marks = sentence.language.dates.anchored_weekdays
    if (after := marks.at(sentence, i + 1)) and _ends_phrase(sentence, after[0]):
        return i, after[0]
    before = marks.before(sentence, i)
    has_article = before and sentence.preceding(before[0]) in sentence.language.dates.day_articles
    return (before[0], i + 1) if before and has_article else None
