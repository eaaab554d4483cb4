"""What was heard -> a typed value.

The rules of this package:

- It is pure: no I/O, no clock, and nothing that one call leaves behind changes the next one's answer.
- A misheard answer is a `Miss`, never an exception. A wrong value is worse than asking again.
- Cost is linear in the text, whatever the text and whatever the author's pattern.
- Every word of a human language lives in `languages/`, or in an author's `switchhook_languages`.
"""

from .commands import command, has_reservation, is_correction, is_courtesy, mentions_command
from .kinds.address import PostalAddress
from .kinds.base import Kind
from .kinds.card_number import CardNumber
from .kinds.choice import Choice
from .kinds.code import Code
from .kinds.custom import Custom
from .kinds.date import Date
from .kinds.digits import Digits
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
from .locales import currency_of, join_words, language_of, prompts, resolve_locale, supports
from .phrases import Phrases
from .redaction import redact
from .results import Context, Hypothesis, Keypad, Miss, Reading
from .values import find_values, understand, understand_keys, understand_typed

__all__ = [
    "CardNumber",
    "Choice",
    "Code",
    "Context",
    "Custom",
    "Date",
    "Digits",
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
