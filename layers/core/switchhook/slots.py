"""The typed questions of a form.

Each function is declared to return the slot's value, as `dataclasses.field` is, so that a form type-checks:

    card_number: str = slots.Digits("What are the last four digits of your card?", length=4)
"""

# ruff: noqa: N802
import datetime
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal as _Decimal
from typing import Any, Literal, TypedDict, Unpack, cast, overload

from switchhook import understanding as kinds
from switchhook.dialog.authoring import texts
from switchhook.dialog.authoring.errors import BotError, suggest
from switchhook.dialog.authoring.slot import Slot

__all__ = [
    "Choice",
    "Code",
    "Confirm",
    "Date",
    "Digits",
    "Email",
    "Money",
    "Number",
    "Phone",
    "Text",
    "Time",
    "YesNo",
]

_Amount = int | str | _Decimal | None
_Day = datetime.date | datetime.timedelta | Literal["today"] | None


class _Options(TypedDict, total=False):
    again: texts.Text
    help: texts.Text
    label: texts.Examples
    hints: texts.Examples
    sensitive: bool
    optional: bool
    read_back: bool
    timeout: float
    when: Callable[[Any], bool]


def _slot(
    question: texts.Text | None,
    make_kind: Callable[[str], kinds.Kind],
    options: _Options,
    *,
    confirms: bool = False,
    translated: tuple[texts.Examples, ...] = (),
) -> Any:
    for name in options:
        if name not in _Options.__annotations__:
            raise BotError(f"A slot has no option {name!r}. {suggest(name, _Options.__annotations__)}")
    return Slot(question, make_kind, confirms=confirms, translated=translated, **options)


def _amount(bound: _Amount) -> Any:
    return None if bound is None else _Decimal(str(bound))


def _day(bound: _Day) -> Any:
    if isinstance(bound, str) and bound != "today":
        raise BotError(f'A date\'s bound is a date, a timedelta from today or "today", not {bound!r}.')
    return datetime.timedelta() if bound == "today" else bound


def Digits(
    question: texts.Text,
    *,
    length: int | None = None,
    min_length: int | None = None,
    max_length: int | None = None,
    **options: Unpack[_Options],
) -> str:
    """A string of digits, with its leading zeros."""
    return cast(str, _slot(question, lambda _: kinds.Digits(length, min_length, max_length), options))


@overload
def Number(question: texts.Text, *, min: _Amount = None, max: _Amount = None, **options: Unpack[_Options]) -> int: ...
@overload
def Number(
    question: texts.Text,
    *,
    min: _Amount = None,
    max: _Amount = None,
    whole: Literal[False],
    **options: Unpack[_Options],
) -> _Decimal: ...
def Number(
    question: texts.Text,
    *,
    min: _Amount = None,
    max: _Amount = None,
    whole: bool = True,
    **options: Unpack[_Options],
) -> Any:
    """A whole number, or a Decimal with `whole=False`."""
    return _slot(question, lambda _: kinds.Number(_amount(min), _amount(max), whole), options)


def Money(
    question: texts.Text,
    *,
    min: _Amount = None,
    max: _Amount = None,
    currency: texts.Text | None = None,
    **options: Unpack[_Options],
) -> _Decimal:
    """An amount with two decimals. With a `currency` (an ISO code, or one per locale), others are refused."""

    def make_kind(locale: str) -> kinds.Kind:
        return kinds.Money(_amount(min), _amount(max), texts.pick(currency, locale) if currency else None)

    return cast(_Decimal, _slot(question, make_kind, options, translated=(currency or (),)))


def Date(question: texts.Text, *, min: _Day = None, max: _Day = None, **options: Unpack[_Options]) -> datetime.date:
    """A date. A bound is a date, "today", or a timedelta from today in the bot's time zone."""
    return cast(datetime.date, _slot(question, lambda _: kinds.Date(_day(min), _day(max)), options))


def Time(
    question: texts.Text,
    *,
    min: datetime.time | None = None,
    max: datetime.time | None = None,
    **options: Unpack[_Options],
) -> datetime.time:
    """A time of day."""
    return cast(datetime.time, _slot(question, lambda _: kinds.Time(min, max), options))


def YesNo(question: texts.Text, **options: Unpack[_Options]) -> bool:
    """A yes or a no. To have the caller approve the form, use `Confirm`."""
    return cast(bool, _slot(question, lambda _: kinds.YesNo(), options))


def Choice(
    question: texts.Text, choices: Sequence[str] | Mapping[str, texts.Examples], **options: Unpack[_Options]
) -> str:
    """One of a list of values, or of a mapping from each value to its synonyms. The bot says the first synonym."""
    if isinstance(choices, str):
        raise BotError('A choice takes a list such as ["checking", "savings"], not one string.')
    synonyms = choices if isinstance(choices, Mapping) else {value: value.replace("_", " ") for value in choices}

    def make_kind(locale: str) -> kinds.Kind:
        return kinds.Choice({value: texts.pick_examples(words, locale) for value, words in synonyms.items()})

    return cast(str, _slot(question, make_kind, options, translated=tuple(synonyms.values())))


def Code(question: texts.Text, *, pattern: texts.Text, **options: Unpack[_Options]) -> str:
    """Upper-case letters and digits, without spaces, that match a regular expression (or one per locale)."""
    slot = _slot(question, lambda locale: kinds.Code(texts.pick(pattern, locale)), options, translated=(pattern,))
    return cast(str, slot)


def Phone(question: texts.Text, *, region: str | None = None, **options: Unpack[_Options]) -> str:
    """A phone number in E.164 form. A national number belongs to `region`, or else to the locale's."""
    return cast(str, _slot(question, lambda _: kinds.Phone(region), options))


def Email(question: texts.Text, **options: Unpack[_Options]) -> str:
    """An email address."""
    return cast(str, _slot(question, lambda _: kinds.Email(), options))


def Text(question: texts.Text, *, max_length: int = 500, **options: Unpack[_Options]) -> str:
    """Whatever the user says."""
    return cast(str, _slot(question, lambda _: kinds.Text(max_length), options))


def Confirm(question: texts.Text | None = None, **options: Unpack[_Options]) -> bool:
    """Have the user approve the slots above. A no asks what to change, so `submit` only ever sees True.

    Without a question, the bot lists each slot's label and value.
    """
    if options.get("optional"):
        raise BotError("A confirmation cannot be optional. To ask it only sometimes, give it when=.")
    return cast(bool, _slot(question, lambda _: kinds.YesNo(), options, confirms=True))
