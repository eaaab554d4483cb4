"""A slot's bounds and options, as an author declares them, and as JSON where a look-up has returned them."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any, Literal, NamedTuple, TypeAlias

from switchhook import understanding as kinds
from switchhook.characters import one_line
from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.errors import BotError
from switchhook.dialog.authoring.texts import Examples, pick_examples
from switchhook.understanding import Choice, Kind

Amount: TypeAlias = int | str | Decimal | None
Day: TypeAlias = date | timedelta | Literal["today"] | None

MAX_OPTIONS = 20_000
_MAX_OPTION_CHARACTERS = 200


class BoundType(NamedTuple):
    declared: Callable[[Any], Any]
    dump: Callable[[Any, Call], str]
    load: Callable[[str], Any]

    def to_json(self, bound: Any, call: Call) -> str | None:
        return None if bound is None else self.dump(self.declared(bound), call)

    def from_json(self, text: str | None) -> Any:
        return None if text is None else self.load(text)


def _amount(bound: Amount) -> Decimal | None:
    return None if bound is None else Decimal(str(bound))


def _day(bound: Day) -> Any:
    if isinstance(bound, str) and bound != "today":
        raise BotError(f'A date\'s bound is a date, a timedelta from today or "today", not {bound!r}.')
    return timedelta() if bound == "today" else bound


def _day_json(bound: date | timedelta, call: Call) -> str:
    return date.isoformat(call.today + bound if isinstance(bound, timedelta) else bound)


AMOUNT = BoundType(_amount, lambda bound, _: str(bound), Decimal)
DAY = BoundType(_day, _day_json, date.fromisoformat)
CLOCK = BoundType(lambda bound: bound, lambda bound, _: time.isoformat(bound), time.fromisoformat)


def listed(choices: object) -> Mapping[str, Examples] | list[date | time]:
    """Each value with its synonyms, or the dates or times."""
    if isinstance(choices, str) or not isinstance(choices, Iterable):
        given = "one string" if isinstance(choices, str) else f"a {type(choices).__name__}"
        raise BotError(f'A choice takes a list such as ["checking", "savings"], not {given}.')
    values = list(choices)
    if values and not isinstance(choices, Mapping) and all(isinstance(value, date | time) for value in values):
        return values
    if not all(isinstance(value, str) for value in values):
        raise BotError("A choice's values are all strings, or all dates or times. Turn an id into a string.")
    return choices if isinstance(choices, Mapping) else {value: value.replace("_", " ") for value in values}


def declared_choice(options: Mapping[str, Examples] | list[date | time], locale: str) -> Kind:
    if isinstance(options, list):
        return kinds.Timetable(options)
    return Choice({value: pick_examples(words, locale) for value, words in options.items()})


def options_json(choices: object, call: Call) -> dict[str, list[str]] | list[str]:
    options = listed(choices)
    if len(options) > MAX_OPTIONS:
        raise BotError(f"A look-up returned over {MAX_OPTIONS} options. Narrow them down with a slot above.")
    if isinstance(options, list):
        zone = call.now.tzinfo
        local = (at.astimezone(zone) if isinstance(at, datetime) and at.tzinfo else at for at in options)
        return list(kinds.Timetable(local).options)
    found = {value: [one_line(text) for text in pick_examples(words, call.locale)] for value, words in options.items()}
    if any(len(text) > _MAX_OPTION_CHARACTERS for value, words in found.items() for text in (value, *words)):
        raise BotError(f"A look-up returned an option of over {_MAX_OPTION_CHARACTERS} characters. Shorten it.")
    return {value: [] if words == [value] else words for value, words in found.items()}


def found_choice(locale: str, options: dict[str, list[str]] | list[str] | None = None) -> Kind:
    if options is None:
        return kinds.Unlisted()
    return kinds.Timetable.from_stored(options) if isinstance(options, list) else Choice(options, strict=False)
