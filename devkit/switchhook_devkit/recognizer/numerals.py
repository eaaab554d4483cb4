"""English numbers and dates: their word networks, and their values."""

import calendar
from collections.abc import Iterable

from switchhook_devkit.recognizer.network import Network, Parse

DIGITS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
_TEENS = ["ten", "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"]
_TENS = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"]
_ORDINALS = [
    *("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth", "eleventh"),
    *("twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth", "eighteenth", "nineteenth"),
]
_MONTHS = [
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
]
_VALUES = (
    {word: value for value, word in enumerate(DIGITS + _TEENS)}
    | {word: value for value, word in enumerate(_ORDINALS, start=1)}
    | {word: 10 * tens for tens, word in enumerate(_TENS, start=2)}
    | {"oh": 0, "and": 0, "a": 1, "twentieth": 20, "thirtieth": 30}
)
_SCALES = {"million": 1_000_000, "thousand": 1000}
_LEAP_YEAR = 2000

_States = frozenset[int]


def add_number(network: Network, start: _States) -> _States:
    """Whole numbers below a thousand million, with decimals or with dollars and cents."""
    ends = network.then(start, ["zero"], "whole")
    group = _below_thousand(network, start)
    for scale in _SCALES:
        scaled = network.then(group, [scale], "whole")
        ends |= group | scaled
        group |= _below_thousand(network, scaled | network.then(scaled, ["and"], "whole"))
    ends |= group
    point = network.then(ends, ["point"])
    decimals = network.then(point, [*DIGITS, "oh"], "decimal")
    network.then(decimals, DIGITS, "decimal", cost=10, target=min(decimals))
    money = network.then(ends, ["dollars", "dollar", "pounds", "euros"])
    cents = _below_hundred(network, network.maybe(money, ["and"]), "cents", cost=10)
    network.partial |= point
    return ends | decimals | money | network.maybe(cents, ["cents", "pence"])


def number_in(parse: Parse) -> str:
    whole = str(_sum(_tagged(parse, "whole")))
    if cents := _tagged(parse, "cents"):
        return f"{whole}.{_sum(cents):02}"
    decimals = "".join(str(_VALUES[word]) for word in _tagged(parse, "decimal"))
    return f"{whole}.{decimals}" if decimals else whole


def add_date(network: Network, start: _States) -> _States:
    """A month by its name, with a day before or after it, a year, or both."""
    month = network.then(start, _MONTHS, "month")
    month_day = _day(network, network.maybe(month, ["the"], cost=5))
    day = _day(network, network.maybe(start, ["the"], cost=5))
    day_month = network.then(network.maybe(day, ["of"]), _MONTHS, "month")
    before_year = month | month_day | day_month
    century = network.then(before_year, ["nineteen", "twenty"], "century")
    year = _below_hundred(network, century, "year", units=False)
    year |= network.then(network.then(century, ["oh"]), DIGITS[1:], "year")
    millennium = network.then(before_year, ["two thousand"], "year")
    year |= millennium | _below_hundred(network, network.maybe(millennium, ["and"]), "year")
    network.partial |= month
    return month_day | day_month | year


def date_in(parse: Parse) -> dict[str, object]:
    day = _sum(_tagged(parse, "day")) or None
    month = _MONTHS.index(_tagged(parse, "month")[0]) + 1
    year = 100 * _sum(_tagged(parse, "century")) + _sum(_tagged(parse, "year")) or None
    valid = (day or 1) <= calendar.monthrange(year or _LEAP_YEAR, month)[1]
    return {"valid": valid, "day": day, "month": month, "year": year}


def _day(network: Network, start: _States) -> _States:
    ordinals = [*_ORDINALS, "twentieth", *(f"twenty {unit}" for unit in _ORDINALS[:9]), "thirtieth", "thirty first"]
    cardinals = [*DIGITS[1:], *_TEENS, "twenty", *(f"twenty {unit}" for unit in DIGITS[1:]), "thirty", "thirty one"]
    day = network.then(start, ordinals, "day")
    # Callers mostly say "third", which on the phone is close to "thirty".
    return network.then(start, cardinals, "day", cost=15, target=min(day))


def _below_hundred(network: Network, start: _States, tag: str, *, units: bool = True, cost: float = 0) -> _States:
    tens = network.then(start, _TENS, tag, cost)
    end = network.then(start, DIGITS[1:] * units + _TEENS, tag, cost)
    return tens | network.then(tens, DIGITS[1:], tag, target=min(end))


def _below_thousand(network: Network, start: _States) -> _States:
    hundreds = network.then(network.then(start, ["a", *DIGITS[1:], *_TEENS[1:]], "whole"), ["hundred"], "whole")
    return hundreds | _below_hundred(network, start | network.maybe(hundreds, ["and"]), "whole")


def _tagged(parse: Parse, wanted: str) -> list[str]:
    return [word for tag, word in parse if tag == wanted]


def _sum(words: Iterable[str]) -> int:
    total = group = 0
    for word in words:
        if word in _SCALES:
            total, group = total + group * _SCALES[word], 0
        else:
            group = group * 100 if word == "hundred" else group + _VALUES[word]
    return total + group
