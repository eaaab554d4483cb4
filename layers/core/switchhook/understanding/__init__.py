"""What was heard -> a typed value.

The rules of this package:

- It is pure: no I/O, no clock, and nothing that one call leaves behind changes the next one's answer.
- A misheard answer is a `Miss`, never an exception. A wrong value is worse than asking again.
- Cost is linear in the text, whatever the text and whatever the author's pattern.
- Every word of a human language lives in `languages/`, or in an author's `switchhook_languages`.

A kind of value loads when it is first named, so a cold start pays only for those that its bot has.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .commands import command, has_reservation, is_correction, is_courtesy, mentions_command
from .kinds.base import Kind
from .locales import currency_of, join_words, language_of, prompts, resolve_locale, supports
from .phrases import Phrases
from .redaction import redact
from .results import Context, Hypothesis, Keypad, Miss, Reading
from .values import find_values, understand, understand_keys, understand_typed

if TYPE_CHECKING:
    from .kinds.address import PostalAddress
    from .kinds.card_number import CardNumber
    from .kinds.choice import Choice
    from .kinds.code import Code
    from .kinds.custom import Custom
    from .kinds.date import Date
    from .kinds.day_and_time import DayAndTime
    from .kinds.digits import Digits
    from .kinds.either_day import EitherDay
    from .kinds.email import Email
    from .kinds.figure import Figure
    from .kinds.money import Money
    from .kinds.month_year import MonthOrDate, MonthYear
    from .kinds.more import More
    from .kinds.name import PersonName
    from .kinds.number import Number
    from .kinds.phone import Phone
    from .kinds.text import Text
    from .kinds.time import Time
    from .kinds.timetable import Timetable
    from .kinds.unlisted import Unlisted
    from .kinds.yes_no import YesNo

__all__ = [
    "CardNumber",
    "Choice",
    "Code",
    "Context",
    "Custom",
    "Date",
    "DayAndTime",
    "Digits",
    "EitherDay",
    "Email",
    "Figure",
    "Hypothesis",
    "Keypad",
    "Kind",
    "Miss",
    "Money",
    "MonthOrDate",
    "MonthYear",
    "More",
    "Number",
    "PersonName",
    "Phone",
    "Phrases",
    "PostalAddress",
    "Reading",
    "Text",
    "Time",
    "Timetable",
    "Unlisted",
    "YesNo",
    "command",
    "currency_of",
    "find_values",
    "has_reservation",
    "is_correction",
    "is_courtesy",
    "join_words",
    "language_of",
    "mentions_command",
    "prompts",
    "redact",
    "resolve_locale",
    "supports",
    "understand",
    "understand_keys",
    "understand_typed",
]

_KIND_MODULES = {
    "CardNumber": "card_number",
    "Choice": "choice",
    "Code": "code",
    "Custom": "custom",
    "Date": "date",
    "DayAndTime": "day_and_time",
    "Digits": "digits",
    "EitherDay": "either_day",
    "Email": "email",
    "Figure": "figure",
    "Money": "money",
    "MonthOrDate": "month_year",
    "MonthYear": "month_year",
    "More": "more",
    "Number": "number",
    "PersonName": "name",
    "Phone": "phone",
    "PostalAddress": "address",
    "Text": "text",
    "Time": "time",
    "Timetable": "timetable",
    "Unlisted": "unlisted",
    "YesNo": "yes_no",
}

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _KIND_MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = kind = getattr(import_module(f"{__name__}.kinds.{_KIND_MODULES[name]}"), name)
        return kind
