"""What was heard -> a typed value.

The rules of this package:

- It is pure: no I/O, no clock, and nothing that one call leaves behind changes the next one's answer.
- A misheard answer is a `Miss`, never an exception. A wrong value is worse than asking again.
- Cost is linear in the text, whatever the text and whatever the author's pattern.
- Every word of a human language lives in `languages/`.
"""

from .commands import command, has_reservation, is_correction, is_courtesy, mentions_command
from .kinds.base import Kind
from .kinds.choice import Choice
from .kinds.code import Code
from .kinds.date import Date
from .kinds.digits import Digits
from .kinds.email import Email
from .kinds.figure import Figure
from .kinds.money import Money
from .kinds.number import Number
from .kinds.phone import Phone
from .kinds.text import Text
from .kinds.time import Time
from .kinds.yes_no import YesNo
from .locales import currency_of, join_words, prompts, resolve_locale, supports
from .phrases import Phrases
from .redaction import redact
from .results import Context, Hypothesis, Keypad, Miss, Reading
from .values import find_values, understand, understand_keys, understand_typed

__all__ = [
    "Choice",
    "Code",
    "Context",
    "Date",
    "Digits",
    "Email",
    "Figure",
    "Hypothesis",
    "Keypad",
    "Kind",
    "Miss",
    "Money",
    "Number",
    "Phone",
    "Phrases",
    "Reading",
    "Text",
    "Time",
    "YesNo",
    "command",
    "currency_of",
    "find_values",
    "has_reservation",
    "is_correction",
    "is_courtesy",
    "join_words",
    "mentions_command",
    "prompts",
    "redact",
    "resolve_locale",
    "supports",
    "understand",
    "understand_keys",
    "understand_typed",
]
