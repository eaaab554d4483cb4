"""One of a list of days, of times, or of days with their times."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime, time
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

from ..grammar.clock import read_times
from ..grammar.dates import read_dates
from ..grammar.day_parts import wanted_day_part
from ..grammar.limits import AFTER, AT, BEFORE, wanted_sides
from ..grammar.numerals import Numeral
from ..grammar.window import Window
from ..locales import say_with_weekday
from ..results import AMBIGUOUS, UNAVAILABLE, Context, Miss
from ..sentence import BARE, CLEAR, FAINT, Mention, Sentence
from .choice import PAGE, Choice
from .date import Date
from .time import Time

Moment: TypeAlias = date | time

_DATE, _TIME = Date(), Time()
_HOURS = {"am": range(12), "afternoon": range(12, 18), "evening": range(17, 24), "night": range(18, 24)}
_MAX_MENTIONS = 8
_MAX_LINKS = 2  # words between a day and its time
_NEAREST = 3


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
        return cls(map(load_moment, stored))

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
        if places and self._clocks and _day_part(plain) and not mentions[1:] and not read_times(plain):
            # "The first one after lunch" is not the first of all.
            return [places[0]._replace(value=AMBIGUOUS)]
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
        if isinstance(place.value, Miss) or any(mention.value == AMBIGUOUS for mention in mentions):
            return mentions or places
        # It may be an hour that is not free.
        is_hour = self._clocks and not numeral.ordinal
        return [place._replace(doubtful=bool(is_hour))]

    def _days_and_clocks(self, sentence: Sentence, asked: bool) -> tuple[list[_Said], list[_Said]]:
        days = list(self._days_in(sentence, asked))[:_MAX_MENTIONS] if self._days else []
        clocks = list(self._clocks_in(sentence))[:_MAX_MENTIONS] if self._clocks else []
        if clocks:
            days = [said for said in days if said.fitting or said.mention.mark == CLEAR]
        if len(days) == 1:
            day = days[0].mention
            clocks = [said for said in clocks if not said.mention.overlaps(day)]
        return days, clocks if days else [said._replace(fitting=self._of_offered_day(said.fitting)) for said in clocks]

    def _said(self, sentence: Sentence, asked: bool) -> list[_Said]:
        days, clocks = self._days_and_clocks(sentence, asked)
        if len(days) == len(clocks) == 1 and (asked or _are_near(days[0].mention, clocks[0].mention)):
            day, clock = days[0].mention, clocks[0].mention
            span = min(day.start, clock.start), max(day.end, clock.end)
            fitting = set(clocks[0].fitting)
            both = [key for key in days[0].fitting if key in fitting]
            if any(wanted_sides(sentence, part.start, part.end) != {AT} for part in (day, clock)):
                return [_Said(Mention(*span, Miss("bound"), CLEAR), [])]
            return [_Said(Mention(*span, clock.value, CLEAR, doubtful=day.doubtful or clock.doubtful), both)]
        part = wanted_day_part(sentence) if self._clocks and not clocks else None
        if part and (asked or days):
            within = [key for key in (days[0].fitting if days else self.options) if self._is_in(key, part[0])]
            within = within if days else self._of_offered_day(within)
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
        picks = sentence.language.options.picks.scan(sentence)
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
        key = keys[{"earlier": 0, "earliest": 0, "any": 0, "middle": len(keys) // 2}.get(pick, -1)]
        doubtful = pick == "any" or (pick == "later" and len(keys) > 2)
        return [Mention(start, end, self._moments[key], CLEAR if said else BARE, doubtful=doubtful, support=support)]

    def shortlist(self, sentence: Sentence) -> Sequence[str]:
        """Those that fit "Friday", "not in the morning" or "after three", or else the nearest."""
        sentence = _without_pronoun(sentence)
        days, clocks = self._days_and_clocks(sentence, True)
        if (
            self._clocks
            and not (days or clocks or _day_part(sentence))
            and sentence.language.options.limits.scan(sentence)
        ):
            clocks = [_hour(sentence, numeral) for numeral in sentence.numerals if 1 <= numeral.value <= 23]
        keys = list(self.options) if days else self._of_offered_day(list(self.options))
        part = _day_part(sentence) if self._clocks and not clocks else None
        if not (days or clocks or part) or len(days) > 2 or len(clocks) > 2:
            return ()
        keys = _narrowed(sentence, keys, days, self._days) if days else keys
        keys = _narrowed(sentence, keys, clocks, self._clocks) if clocks else keys
        if part:
            hours, sides = _HOURS.get(part[2], range(12, 24)), wanted_sides(sentence, *part[:2])
            # "After lunch" is the afternoon itself.
            sides = sides | {AT} if sides == {AFTER} else sides
            keys = [key for key in keys if _side(self._clocks[key].hour, hours[0], hours[-1]) in sides]
        return keys[:PAGE]

    def _of_offered_day(self, keys: list[str]) -> list[str]:
        """Once the options just heard are all on one day, a time is on that day."""
        heard = {self._days[key] for key in self._offered} if self._days and self._clocks else set()
        return [key for key in keys if len(heard) == 1 and self._days[key] in heard] or keys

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
        days = day.readings if isinstance(day, Miss) else (day,)
        keys = [key for key in self.options if self._days.get(key) in days and self._clocks.get(key) == clock]
        if keys and isinstance(day, Miss):
            # Even where only one of the two days is an option, the other may have been meant.
            return day._replace(readings=tuple(self._moments[key] for key in keys))
        return self._moments[keys[0]] if keys else UNAVAILABLE

    def write(self, value: Moment, locale: str) -> str:
        return say_with_weekday(value, locale)


def load_moment(text: str) -> Moment:
    return (datetime if "T" in text else time if ":" in text else date).fromisoformat(text)


def _are_near(first: Mention, second: Mention) -> bool:
    return max(first.start, second.start) - min(first.end, second.end) <= _MAX_LINKS


def _day_part(sentence: Sentence) -> tuple[int, int, str] | None:
    """The one part of the day that is named, wanted or not."""
    times = sentence.language.times
    words = sentence.reworded([sentence.language.talk.singular(word) for word in sentence.words])
    named = [found for found in times.day_parts.scan(words) if found[2] and len(words.words[found[1] - 1]) > 2]
    named = named or [(i, i + 1, times.meals[word]) for i, word in enumerate(words.words) if word in times.meals]
    return named[0] if len(named) == 1 else None


def _hour(sentence: Sentence, numeral: Numeral) -> _Said:
    """For a number that only a limit shows to be a time: "nine is too early"."""
    is_afternoon = numeral.value < 7 and sentence.language.times.twelve_hour
    return _Said(Mention(numeral.start, numeral.end, time(numeral.value + 12 * is_afternoon), BARE), [])


def _side(value: int, first: int, last: int) -> int:
    return BEFORE if value < first else AFTER if value > last else AT


def _narrowed(sentence: Sentence, keys: list[str], said: list[_Said], known: Mapping[str, Moment]) -> list[str]:
    """The options on the wanted side of a day or a time, or between two."""
    values = [known[own[0]] if own and not mention.doubtful else mention.value for mention, own in said]
    if any(isinstance(value, Miss) for value in values):
        return []
    ends = sorted(map(_position, values))
    sides = wanted_sides(sentence, said[0].mention.start, said[0].mention.end)
    if len(said) == 2:
        sides = {BEFORE, AFTER} if BEFORE in sides else {AT}
    elif sides == {AT} and (fitting := [key for key in keys if key in said[0].fitting]):
        return fitting
    nearest = sorted(keys, key=lambda key: abs(_position(known[key]) - ends[0]))
    within = [key for key in nearest if _side(_position(known[key]), ends[0], ends[-1]) in sides]
    chosen = set(within[:PAGE] if within or sides != {AT} else nearest[:_NEAREST])
    return [key for key in keys if key in chosen]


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
