"""Which call backs may be booked: those to ordinary numbers in the owner's countries, at a capped rate.

    pk, sk    pbx#bookings, bookings
    format    1
    bookings  those of the last 24 hours, each as [epoch seconds, the start of its claim, its number's keyed digest]
    version   random, and new with each write
    ttl       24 hours after the latest booking

One item holds both counts, so that a booking that one cap refuses uses up nothing of the other.
"""

import os
import random
import time
from collections.abc import Callable
from typing import NamedTuple

from switchhook.aws import settings
from switchhook.aws.table import ConditionFailed, Table, require_format
from switchhook.conversations.addresses import normalise
from switchhook.kwebbl.errors import NotCarriedOut

FORMAT = 1
WINDOW_SECONDS = 86_400
# At this many bookings, the item has about 90 KB.
_HIGHEST_CAP = 2000
_KEY = ("pbx#bookings", "bookings")
_NAME_LENGTH = 16
_LONGEST_PAUSE_SECONDS = 0.05


class CallBackRefused(Exception):
    """The call back is not allowed. The message never holds the number."""


class Limits(NamedTuple):
    countries: frozenset[str]
    per_number: int
    per_stack: int

    @classmethod
    def from_settings(cls) -> "Limits":
        countries = settings.optional("KWEBBL_CALL_BACK_COUNTRIES") or settings.text("CALLER_REGION")
        return cls(
            frozenset(country.strip() for country in countries.upper().split(",")),
            settings.integer("KWEBBL_CALL_BACKS_PER_NUMBER", 1, _HIGHEST_CAP),
            settings.integer("KWEBBL_CALL_BACKS_PER_DAY", 0, _HIGHEST_CAP),
        )


def ordinary_number(address: str, countries: frozenset[str]) -> str:
    """In E.164, so that the PBX dials the very number that was checked. Raises `CallBackRefused`."""
    import phonenumbers

    digits = normalise(address) or ""
    try:
        # The parser would turn the letters of a SIP name into digits.
        number = phonenumbers.parse(f"+{digits}" if digits.isdecimal() else "")
    except phonenumbers.NumberParseException:
        raise CallBackRefused("It is not a whole phone number.") from None
    types = phonenumbers.PhoneNumberType
    # Short, emergency and invalid numbers have the type UNKNOWN.
    if phonenumbers.number_type(number) not in (types.FIXED_LINE, types.MOBILE, types.FIXED_LINE_OR_MOBILE):
        raise CallBackRefused("The number is neither a fixed line nor a mobile.")
    # Not by its calling code: +1 is also Jamaica's, and +44 Jersey's.
    if phonenumbers.region_code_for_number(number) not in countries:
        raise CallBackRefused("The number's country is not in KwebblCallBackCountries.")
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)


class Bookings:
    def __init__(self, table: Table, clock: Callable[[], float]) -> None:
        self._table = table
        self._clock = clock

    def count(self, claim: str, number_digest: str, limits: Limits, deadline: float) -> None:
        """Counts a booking once for each claim, or raises `CallBackRefused`. `deadline` is on the monotonic clock."""
        while time.monotonic() < deadline:
            try:
                return self._count(claim[:_NAME_LENGTH], number_digest[:_NAME_LENGTH], limits)
            except ConditionFailed:
                time.sleep(random.uniform(0, _LONGEST_PAUSE_SECONDS))
        raise NotCarriedOut("The call back could not be counted in time.")

    def _count(self, claim: str, number: str, limits: Limits) -> None:
        now, item = int(self._clock()), self._table.get(*_KEY) or {}
        if item:
            require_format(item, FORMAT)
        recent = [booking for booking in item.get("bookings", ()) if now < booking[0] + WINDOW_SECONDS]
        if any(counted == claim for _, counted, _ in recent):
            return
        if sum(called == number for _, _, called in recent) >= limits.per_number:
            raise CallBackRefused("The number has reached KwebblCallBacksPerNumber.")
        if len(recent) >= limits.per_stack:
            raise CallBackRefused("The stack has reached KwebblCallBacksPerDay.")
        self._table.put(
            {
                "pk": _KEY[0],
                "sk": _KEY[1],
                "format": FORMAT,
                "bookings": [*recent, [now, claim, number]],
                "version": os.urandom(8).hex(),
                "ttl": now + WINDOW_SECONDS,
            },
            condition="attribute_not_exists(#pk) OR #version = :version",
            version=item.get("version", "none"),
        )
