"""One of a list of days, of times, or of days with their times."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

from ..grammar.clock import read_times
from ..grammar.dates import read_dates
from ..grammar.day_parts import wanted_day_part
from ..grammar.window import Window
from ..locales import locale_of
from ..results import AMBIGUOUS, UNAVAILABLE, Context, Miss
from ..sentence import BARE, CLEAR, FAINT, Mention, Sentence
from .choice import PAGE, Choice
from .date import Date
from .time import Time

Moment: TypeAlias = date | time

_DATE, _TIME = Date(), Time()
_HOURS = {"am": range(12), "afternoon": range(12, 18), "evening": range(17, 24), "night": range(18, 24)}
_MAX_MENTIONS = 8


class _Said(NamedTuple):
    """A day or a time in a sentence, and the stored values of the options that it fits."""

    mention: Mention
    fitting: list[str]


class Timetable(Choice):
    name = "timetable"
    ordered = True
    takes_day_part = True
    has_figures = True
    is_described = False
    styles = ("weekday",)

    _moments: dict[str, Any]
    _days: dict[str, date]
    _clocks: dict[str, time]

    def __init__(self, moments: Iterable[Moment]) -> None:
        moments = list(moments)
        if len({isinstance(moment, datetime) + 2 * isinstance(moment, time) for moment in moments}) != 1:
            raise ValueError("Choice: the options must be all dates, all times or all datetimes.")
        values: dict[str, Any] = {self.dump(moment): moment for moment in moments}
        self._set(
            options=MappingProxyType(dict.fromkeys(values, ())),
            _moments=values,
            _days={key: date(day.year, day.month, day.day) for key, day in values.items() if isinstance(day, date)},
            _clocks={key: time(at.hour, at.minute) for key, at in values.items() if isinstance(at, time | datetime)},
        )

    @classmethod
    def from_stored(cls, stored: Iterable[str]) -> "Timetable":
        return cls((datetime if "T" in text else time if ":" in text else date).fromisoformat(text) for text in stored)

    @property
    def is_large(self) -> bool:
        """However many there are, a caller cannot know them, and the first few are a good offer."""
        return False

    @property
    def is_closed(self) -> bool:
        return False

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        plain = _without_pronoun(sentence)
        places = list(self._by_position(plain)) if asked else []
        mentions = [self._chosen(said) for said in self._said(plain, asked)]
        if places and not any(mention.mark == CLEAR and mention.end > places[0].end for mention in mentions):
            return self._position_or_name(sentence, plain, places, mentions)
        return (self._picked(plain) if asked else []) or mentions

    def _position_or_name(
        self, said: Sentence, sentence: Sentence, places: list[Mention], mentions: list[Mention]
    ) -> list[Mention]:
        """ "Two" and "the second" are positions, unless an option has that hour or day."""
        place, talk = places[0], sentence.language.talk
        numeral, is_named = sentence.starting.get(place.start), sentence.preceding(place.start) in talk.option_nouns
        if not numeral or is_named or (numeral.ordinal and said.following(numeral.end) in talk.option_nouns):
            return places
        named = [mention for mention in mentions if not isinstance(mention.value, Miss)]
        if named:
            return [
                named[0]._replace(doubtful=named[0].doubtful or place.value not in (named[0].value, Miss("invalid")))
            ]
        if isinstance(place.value, Miss):
            return mentions or places
        # It may be an hour that is not free.
        is_hour = self._clocks and not numeral.ordinal
        return [place._replace(doubtful=bool(is_hour))]

    def _said(self, sentence: Sentence, asked: bool) -> list[_Said]:
        days = list(self._days_in(sentence, asked))[:_MAX_MENTIONS] if self._days else []
        clocks = list(self._clocks_in(sentence))[:_MAX_MENTIONS] if self._clocks else []
        if clocks:
            days = [said for said in days if said.fitting or said.mention.mark == CLEAR]
        if len(days) == 1:
            day = days[0].mention
            clocks = [said for said in clocks if said.mention.start >= day.end or said.mention.end <= day.start]
        if len(days) == len(clocks) == 1:
            day, clock = days[0].mention, clocks[0].mention
            span = min(day.start, clock.start), max(day.end, clock.end)
            fitting = set(clocks[0].fitting)
            both = [key for key in days[0].fitting if key in fitting]
            return [_Said(Mention(*span, clock.value, CLEAR, doubtful=day.doubtful or clock.doubtful), both)]
        part = wanted_day_part(sentence) if self._clocks and not clocks else None
        if part and (asked or days):
            within = [key for key in (days[0].fitting if days else self.options) if self._is_in(key, part[0])]
            mention = days[0].mention if days else Mention(min(part[1]), max(part[1]) + 1, None, BARE)
            return [_Said(mention._replace(support=part[1]), within)]
        return sorted(days + clocks, key=lambda said: said.mention.start)

    def _is_in(self, key: str, day_part: str) -> bool:
        return self._clocks[key].hour in _HOURS.get(day_part, range(12, 24))

    def _days_in(self, sentence: Sentence, asked: bool) -> Iterator[_Said]:
        dates, days = sentence.language.dates, self._days
        for mention in read_dates(
            sentence, Window(sentence.context.today, min(days.values()), max(days.values())), asked
        ):
            words = sentence.words[mention.start : mention.end]
            numeral = sentence.ending.get(mention.end)
            fitting = [key for key, day in days.items() if day == mention.value]
            weekday = next((dates.weekdays[word] for word in words if word in dates.weekdays), None)
            if not fitting and weekday is not None and len(words) == 1:
                fitting = [key for key, day in days.items() if day.weekday() == weekday]
            elif (
                not fitting and numeral and numeral.start <= mention.start + 1 and dates.months.keys().isdisjoint(words)
            ):
                fitting = [
                    key for key, day in days.items() if day.day == numeral.value and weekday in (None, day.weekday())
                ]
            yield _Said(mention, fitting)

    def _clocks_in(self, sentence: Sentence) -> Iterator[_Said]:
        for said, mention in zip(read_times(sentence), _TIME.find(sentence, True), strict=True):
            is_one = said.end - said.start == 1 and sentence.words[said.start] in sentence.language.numbers.unsure_ones
            if is_one and sentence.preceding(said.start) in sentence.language.talk.determiners:
                continue
            fitting = [key for key, clock in self._clocks.items() if clock == mention.value]
            is_open = not (said.day_part or mention.support or mention.value == Miss("other_zone")) and said.hour <= 12
            minutes = (said.hour * 60 + said.minutes) % 720
            if not fitting and is_open:
                fitting = [key for key, at in self._clocks.items() if (at.hour * 60 + at.minute) % 720 == minutes]
            if not fitting and is_open and mention.end - mention.start == 1 and not said.minutes:
                # "The ten" for 10:15.
                fitting = [key for key in self.offered if self._clocks[key].hour % 12 == said.hour % 12]
                mention = mention._replace(doubtful=True)
            yield _Said(mention._replace(mark=max(mention.mark, BARE if fitting else FAINT)), fitting)

    def _chosen(self, said: _Said) -> Mention:
        mention, fitting = said
        heard = [key for key in fitting if key in self.offered]
        if len(fitting) == 1:
            return mention._replace(value=self._moments[fitting[0]])
        if len(heard) == 1 and len(self.offered) < len(self.options) and isinstance(mention.value, time):
            return mention._replace(value=self._moments[heard[0]], doubtful=True)
        if fitting:
            return mention._replace(value=AMBIGUOUS)
        is_unread = isinstance(mention.value, Miss) and mention.value != AMBIGUOUS
        return mention if is_unread else mention._replace(value=UNAVAILABLE)

    def _picked(self, sentence: Sentence) -> list[Mention]:
        """ "The earlier one" is among those just heard, and "the earliest on Friday" among all of that day."""
        picks = list(sentence.language.options.picks.scan(sentence))
        if len(picks) != 1:
            return []
        start, end, pick = picks[0]
        said = [said for said in self._said(sentence, False) if said.mention.mark == CLEAR]
        part = wanted_day_part(sentence) if self._clocks else None
        among = said[0].fitting if said else self.options if pick in ("earliest", "latest") else self.offered
        keys = sorted((key for key in among if not part or self._is_in(key, part[0])), key=self._moments.__getitem__)
        support = (*(range(said[0].mention.start, said[0].mention.end) if said else ()), *(part[1] if part else ()))
        if not keys or (pick == "middle" and len(keys) % 2 == 0):
            return [Mention(start, end, AMBIGUOUS if keys else UNAVAILABLE, BARE)]
        key = keys[{"earlier": 0, "earliest": 0, "middle": len(keys) // 2}.get(pick, -1)]
        doubtful = pick == "later" and len(keys) > 2
        return [Mention(start, end, self._moments[key], CLEAR if said else BARE, doubtful=doubtful, support=support)]

    def shortlist(self, sentence: Sentence) -> Sequence[str]:
        """Those that fit "Friday", "in the afternoon" or "after three", or else the nearest."""
        said = self._said(_without_pronoun(sentence), True)
        if len(said) != 1:
            return ()
        (mention, fitting), limits = said[0], sentence.language.options.limits
        lead = sentence.skip_back(mention.start, sentence.language.talk.determiners, 1)
        limit = limits.before(sentence, lead)
        if fitting and not limit:
            return fitting[:PAGE]
        known = (
            self._clocks if isinstance(mention.value, time) else self._days if isinstance(mention.value, date) else {}
        )
        wanted = _position(known[fitting[0]] if fitting and not mention.doubtful else mention.value) if known else 0
        distances = {key: _position(moment) - wanted for key, moment in known.items()}
        within = [key for key, distance in distances.items() if not limit or distance * limit[1] > 0]
        nearest = set(sorted(within, key=lambda key: abs(distances[key]))[: PAGE if limit else 3])
        return [key for key in self.options if key in nearest]

    def related(self, sentence: Sentence) -> Iterable[int]:
        return [*(() if self._days else _TIME.related(sentence)), *(() if self._clocks else _DATE.related(sentence))]

    def check(self, value: Moment, context: Context) -> Miss | None:
        return None if self.dump(value) in self.options else UNAVAILABLE

    def dump(self, value: Moment) -> str:
        text = value.isoformat()
        return text.removesuffix(":00") if isinstance(value, time) and len(text) == 8 else text

    def load(self, text: str) -> Any:
        return self._moments[super().load(text)]

    def from_typed(self, text: str, context: Context) -> Any:
        if text in self._moments:
            return self._moments[text]
        day = _DATE.from_typed(text, context) if self._days else None
        clock = _TIME.from_typed(text, context) if self._clocks else None
        fitting = (key for key in self.options if (self._days.get(key), self._clocks.get(key)) == (day, clock))
        return self._moments.get(next(fitting, ""), UNAVAILABLE)

    def write(self, value: Moment, locale: str) -> str:
        return say_with_weekday(value, locale)


def say_with_weekday(moment: Moment, locale: str) -> str:
    place = locale_of(locale)
    if isinstance(moment, time):
        return place.language.times.say(moment)
    day = place.language.dates.say_weekday(moment, place.month_first)
    if not isinstance(moment, datetime):
        return day
    return place.language.dates.with_time.format(day=day, time=place.language.times.say(moment.time()))


def _position(moment: Moment) -> int:
    return moment.hour * 60 + moment.minute if isinstance(moment, time) else moment.toordinal()


def _without_pronoun(sentence: Sentence) -> Sentence:
    """ "The ten thirty one" is not 10:31. A courtesy takes the place of its last word."""
    talk, words = sentence.language.talk, sentence.words
    end = sentence.skip_back(len(words), talk.courtesies) - (
        len(words) - 1 in sentence.pauses and words[-1] in talk.courtesies
    )
    if end < 3 or words[end - 1] not in sentence.language.numbers.unsure_ones & talk.option_nouns:
        return sentence
    if talk.determiners.isdisjoint(words[: end - 2]):
        return sentence
    first, last = sentence.places()[end - 1]
    return Sentence(
        sentence.text[:first] + min(talk.courtesies) + sentence.text[last:], sentence.context, sentence.background
    )
