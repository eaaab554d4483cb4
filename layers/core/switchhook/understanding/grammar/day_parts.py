"""The part of the day that a sentence speaks of, and the time zone that it names."""

from ..sentence import Sentence
from .clauses import QUESTION, clauses_of, has_denial

# The hours on a twelve-hour clock that each can mean, where it is not said right beside them.
_HOURS = {"am": range(5, 12), "afternoon": (12, *range(1, 7)), "evening": range(5, 12), "night": range(6, 13)}
# "I am" and "p.m." say nothing by themselves.
_SHORTEST_NAME = 3


def wanted_day_part(sentence: Sentence) -> tuple[str, tuple[int, ...]] | None:
    """The only part of the day that is named and not denied, and the positions of its words."""
    times = sentence.language.times
    named = [(start, end, part) for start, end, part in times.day_parts.scan(sentence) if part]
    named = [(start, end, part) for start, end, part in named if len(sentence.words[end - 1]) >= _SHORTEST_NAME]
    if not named:
        named = [(i, i + 1, times.meals[word]) for i, word in enumerate(sentence.words) if word in times.meals]
    # Each look for a denial reads the whole sentence.
    wanted = [found for found in named[:4] if _is_wanted(sentence, found[0])]
    if len({part for _, _, part in wanted}) != 1:
        return None
    return wanted[0][2], tuple(i for start, end, _ in wanted for i in range(start, end))


def _is_wanted(sentence: Sentence, i: int) -> bool:
    return clauses_of(sentence)[i].mood != QUESTION and not has_denial(sentence, i)


def can_mean(day_part: str, hour: int) -> bool:
    return hour in _HOURS.get(day_part, ())


def zone_at(sentence: Sentence, i: int) -> tuple[int, bool] | None:
    """Where the name of a time zone at `i` ends, and whether it is the bot's own."""
    times, own = sentence.language.times, sentence.background.zone
    i += sentence.word(i) in sentence.language.dates.year_leads
    if known := times.zones.at(sentence, i):
        return known[0], own in known[1].split()
    if lead := times.zone_leads.at(sentence, i):
        place, end = sentence.words[lead[0] : lead[0] + 1], lead[0] + 1
    elif tail := next((j for j in (i + 1, i + 2) if sentence.following(j) in times.zone_tails), None):
        place, end = sentence.words[i:tail], tail + 1
    else:
        return None
    if (
        not place
        or not sentence.language.framing.frames.isdisjoint(place)
        or place[0] in sentence.language.dates.shifts
    ):
        return None
    return end, "_".join(place) in own.lower()
