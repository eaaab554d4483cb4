"""A time of day."""

import re
from collections.abc import Iterable
from datetime import time

from ..grammar.clock import ClockTime, read_times
from ..grammar.dates import read_dates
from ..grammar.day_parts import can_mean, wanted_day_part, zone_at
from ..grammar.window import Window
from ..locales import locale_of
from ..results import AMBIGUOUS, INVALID, WRONG_LENGTH, Context, Keypad, Miss
from ..sentence import CLEAR, Mention, Sentence
from .base import InputType, Kind, require_order

_NEAR_HOURS = 3


class Time(Kind):
    name = "time"
    input_type = InputType.TIME
    ordered = True
    takes_day_part = True
    has_figures = True
    keypad_wording = "keypad_time"
    limit_wordings = ("too_early", "too_late")
    hint_wording = "hint_time"

    min: time | None
    max: time | None

    def __init__(self, min: time | None = None, max: time | None = None) -> None:
        for name, bound in (("min", min), ("max", max)):
            if bound is not None and (not isinstance(bound, time) or bound.tzinfo):
                raise ValueError(f"Time: {name} must be a time without a zone, such as time(9, 30), not {bound!r}.")
        require_order("Time", min, max)
        self._set(min=min, max=max)

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        times = read_times(sentence)
        apart = wanted_day_part(sentence) if any(not said.day_part for said in times) else None
        return [self._mention(said, sentence, apart) for said in times]

    def _mention(self, said: ClockTime, sentence: Sentence, apart: tuple[str, tuple[int, ...]] | None) -> Mention:
        end, is_own_zone = zone_at(sentence, said.end) or (said.end, True)
        if not is_own_zone:
            return Mention(said.start, end, Miss("other_zone"), said.mark)
        day_part, support = apart or (sentence.background.day_part, ())
        if not said.day_part and can_mean(day_part, said.hour):
            value = self._resolve(said._replace(day_part=day_part), sentence)
            # What an earlier turn implied gives way to the slot's range.
            if support or not (isinstance(value, Miss) or self.check(value, sentence.context)):
                return Mention(said.start, end, value, said.mark, support=support)
        # "15 in the afternoon" is what a recognizer makes of "two fifteen in the afternoon".
        is_odd = sentence.language.times.twelve_hour and said.hour > 12 and not said.minutes
        doubtful = is_odd and said.day_part not in ("", "exact")
        return Mention(said.start, end, self._resolve(said, sentence), said.mark, doubtful=doubtful)

    def _resolve(self, said: ClockTime, sentence: Sentence) -> time | Miss:
        hour, minutes, day_part = said.hour, said.minutes, said.day_part
        if hour > 24 or abs(minutes) > 59 or (day_part == "am" and hour > 12):
            return INVALID
        if day_part == "exact" or not 1 <= hour <= 12:
            return _time(hour, minutes)
        morning, evening = _time(hour % 12, minutes), _time(hour % 12 + 12, minutes)
        if day_part:
            return morning if day_part == "am" or (day_part == "night" and hour % 12 < 5) else evening
        allowed = [value for value in (morning, evening) if not self.check(value, sentence.context)]
        if len(allowed) == 1:
            return allowed[0]
        held = sentence.background.clock
        if near := [value for value in allowed if held and abs(value.hour - held.hour) <= _NEAR_HOURS]:
            return near[0]
        # Nobody means three in the morning without saying so; seven and eight can go either way.
        if hour in (7, 8) and allowed and sentence.language.times.twelve_hour:
            return AMBIGUOUS
        return morning if 7 <= hour <= 11 else evening

    def related(self, sentence: Sentence) -> Iterable[int]:
        days = read_dates(sentence, Window(sentence.context.today), asked=False)
        spans = [(day.start, day.end) for day in days if day.mark == CLEAR]
        spans += [(start, end) for start, end, _ in sentence.language.times.day_parts.scan(sentence)]
        # What a recognizer makes of "at" before a whole time: "F5:10 pm".
        whole = (said.start for said in read_times(sentence) if said.minutes and said.day_part)
        spans += [(i - 1, i) for i in whole if len(sentence.word(i - 1)) == 1 and sentence.words[i - 1].isalpha()]
        return [i for start, end in spans for i in range(start, end)]

    def limits(self, context: Context) -> tuple[time | None, time | None]:
        return self.min, self.max

    def dump(self, value: time) -> str:
        return f"{value.hour:02}:{value.minute:02}"

    def load(self, text: str) -> time:
        match = re.fullmatch(r"(\d\d):(\d\d)(?::\d\d)?", text, re.ASCII)
        if not match:
            raise ValueError("Expected a time as HH:MM.")
        return time(int(match[1]), int(match[2]))

    def from_typed(self, text: str, context: Context) -> time:
        """Of a timestamp, the time as it is written: an offset shifts nothing."""
        stamp = re.fullmatch(r"\d{4}-\d\d-\d\d[Tt ](\d\d:\d\d)[\d:.,+\-Zz ]*", text, re.ASCII)
        return self.load(stamp[1] if stamp else text)

    def write(self, value: time, locale: str) -> str:
        return locale_of(locale).language.times.say(value)

    def keypad(self, locale: str) -> Keypad:
        return Keypad(4, submit=False)

    def from_keys(self, keys: str, context: Context) -> time | Miss:
        if "*" in keys:
            return INVALID
        if len(keys) not in (3, 4):
            return WRONG_LENGTH
        hour, minute = divmod(int(keys), 100)
        return time(hour, minute) if hour < 24 and minute < 60 else INVALID


def _time(hour: int, minutes: int) -> time:
    return time(*divmod((hour * 60 + minutes) % (24 * 60), 60))
