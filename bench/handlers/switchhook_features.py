"""A bot with long lists of options and of customers. Each invocation is one turn of a call, with its state as JSON."""

import itertools
import random
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, timedelta
from typing import Any

from switchhook import Bot, Call, Customer, Form, Reply, say, slots
from switchhook.testing import Caller

_SIZE, _MOST_CANDIDATES = 10_000, 2000
_random = random.Random(1)
_STARTS, _ENDS = "bel cor dan fen gar hol lin mar nor pel", "by don ford ham ley low mont ton well wick"
_SYLLABLES = list(itertools.product(_STARTS.split(), _ENDS.split()))
_STATIONS = [f"{a}{b} {d}{c}".title() for (a, b), (c, d) in itertools.product(_SYLLABLES, repeat=2)]


def _postcode() -> str:
    letters = _random.choices("ABDEGHLNPRSTUW", k=4)
    return "{}{}{number}{}{}".format(*letters, number=_random.randrange(10, 100))


_PEOPLE: list[dict[str, Any]] = [
    {"postcode": _postcode(), "name": name, "born": date(1940, 1, 1) + timedelta(_random.randrange(22_000))}
    for name in _STATIONS[: _SIZE - 1]
]
_PEOPLE.insert(0, {"postcode": "NW16PB", "name": "Harriet Quill", "born": date(1971, 5, 14)})
_CUSTOMERS = [Customer(f"customer-{number}", **person) for number, person in enumerate(_PEOPLE)]
_INDEX: dict[object, list[Customer]] = defaultdict(list)
for _person, _customer in zip(_PEOPLE, _CUSTOMERS, strict=True):
    for _value in _person.values():
        _INDEX[_value].append(_customer)

bot = Bot("bench", agent="tel:+12025550199")


def _add_journey(name: str, options: Any) -> None:
    @bot.form(name, examples=[f"{name} journey"])
    class Journey(Form):
        station: str = slots.Choice("To which station?", options)

        def submit(self, call: Call) -> Reply:
            return say("Booked {station}", station=self.station)


_add_journey("local", _STATIONS[-5:])
_add_journey("national", _STATIONS)
_add_journey("changing", lambda form, call: _STATIONS)


@bot.identification
class Identify(Form):
    postcode: str = slots.Code("Your postcode?", pattern="[A-Z]{1,2}[0-9][A-Z0-9]?[0-9][A-Z]{2}")
    name: str = slots.Name("Your full name?")
    born: date = slots.Date("Your date of birth?", min=date(1900, 1, 1), max="today")

    def candidates(self, heard: Mapping[str, Sequence[Any]], call: Call) -> Iterable[Customer]:
        if call.headers.get("candidates") == "most":
            return _CUSTOMERS[:_MOST_CANDIDATES]
        return [customer for values in heard.values() for value in values for customer in _INDEX.get(value, ())]


@bot.responder("account", examples=["my account"], needs_user=True)
def account(call: Call) -> Reply:
    return say("You are {user}.", user=call.user_id)


_calls: list[Caller] = []


def handler(event: dict[str, str] | list[str], context: object) -> str:
    """Headers start a call. A list is a recognizer's alternatives for its next turn."""
    if isinstance(event, dict):
        _calls[:] = [Caller(bot, headers=event)]
        return _calls[0].heard
    return _calls[0].say(*event)
