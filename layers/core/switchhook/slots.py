"""The typed questions of a form.

Each function is declared to return the slot's value, as `dataclasses.field` is, so that a form type-checks:

    card_number: str = slots.Digits("What are the last four digits of your card?", length=4)

A question, a bound or a choice's options can be a look-up: a function `(form, call)` that has no side effects.
When a look-up runs again, the slot keeps its value if that still fits. A value that is given before its options are
known is checked once they are. An `optional` slot without options is skipped in silence.

`empty` and `failed` replace what the bot says when a look-up finds nothing or fails. A reply that moves on, such as
`hand_over()`, `ask_again(...)` or `fail()`, also replaces what the bot does next. Neither leaves an action unsettled.
"""

# ruff: noqa: N802
import datetime
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal as _Decimal
from typing import Any, Literal, TypedDict, TypeVar, Unpack, cast, overload

from switchhook import understanding as kinds
from switchhook.dialog.authoring import arguments, texts
from switchhook.dialog.authoring.arguments import Amount, Day
from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.errors import BotError, suggest
from switchhook.dialog.authoring.form import Item
from switchhook.dialog.authoring.recognition import Recognition
from switchhook.dialog.authoring.slot import ListSpec, Otherwise, Prompt, Slot
from switchhook.understanding import address
from switchhook.understanding.kinds.custom import SlotKind

__all__ = [
    "Address",
    "CardNumber",
    "Choice",
    "Code",
    "Confirm",
    "Custom",
    "Date",
    "Digits",
    "Email",
    "Many",
    "Money",
    "MonthYear",
    "Name",
    "Number",
    "Phone",
    "Text",
    "Time",
    "YesNo",
]

_T = TypeVar("_T")
_I = TypeVar("_I", bound=Item)
_Moment = TypeVar("_Moment", bound=datetime.date | datetime.time)
_Amount = Amount | Callable[[Any, Call], Amount]
_Day = Day | Callable[[Any, Call], Day]
_Clock = datetime.time | Callable[[Any, Call], datetime.time | None] | None
_Names = Sequence[str] | Mapping[str, texts.Examples]
_MAX_ITEMS = 100


class _Options(TypedDict, total=False):
    again: Prompt
    help: Prompt
    empty: Otherwise
    failed: Otherwise
    label: texts.Examples
    hints: texts.Examples
    sensitive: bool
    optional: bool
    read_back: bool
    exact: bool
    timeout: float
    recognition: Recognition
    when: Callable[[Any], bool]


def _slot(question: Prompt | None, make_kind: Callable[..., kinds.Kind], options: _Options, **traits: Any) -> Any:
    for name in options:
        if name not in _Options.__annotations__:
            raise BotError(f"A slot has no option {name!r}. {suggest(name, _Options.__annotations__)}")
    return Slot(question, make_kind, **traits, **options)


def _bounded(
    question: Prompt,
    make_kind: Callable[[str, Any, Any], kinds.Kind],
    bound: arguments.BoundType,
    limits: Mapping[str, Any],
    options: _Options,
    **traits: Any,
) -> Any:
    def with_found(locale: str, **found: str | None) -> kinds.Kind:
        low, high = (
            bound.from_json(found.get(name)) if callable(limit) else bound.declared(limit)
            for name, limit in limits.items()
        )
        return make_kind(locale, low, high)

    lookups = {name: (limit, bound.to_json) for name, limit in limits.items() if callable(limit)}
    return _slot(question, with_found, options, lookups=lookups, **traits)


def Digits(
    question: Prompt,
    *,
    length: int | None = None,
    min_length: int | None = None,
    max_length: int | None = None,
    **options: Unpack[_Options],
) -> str:
    """A string of digits, with its leading zeros.

    Pieces that are said or keyed with pauses are joined, if the first leaves two digits or more to come. Silence ends
    the entry, and a correction starts it again. Where the length varies, a joined number is read back unless it is
    sensitive.
    """
    return cast(str, _slot(question, lambda _: kinds.Digits(length, min_length, max_length), options))


@overload
def Number(question: Prompt, *, min: _Amount = None, max: _Amount = None, **options: Unpack[_Options]) -> int: ...
@overload
def Number(
    question: Prompt,
    *,
    min: _Amount = None,
    max: _Amount = None,
    whole: Literal[False],
    **options: Unpack[_Options],
) -> _Decimal: ...
def Number(
    question: Prompt,
    *,
    min: _Amount = None,
    max: _Amount = None,
    whole: bool = True,
    **options: Unpack[_Options],
) -> Any:
    """A whole number, or a Decimal with `whole=False`. A fraction with no exact decimal is refused."""
    limits = {"min": min, "max": max}
    return _bounded(question, lambda _, low, high: kinds.Number(low, high, whole), arguments.AMOUNT, limits, options)


def Money(
    question: Prompt,
    *,
    min: _Amount = None,
    max: _Amount = None,
    currency: texts.Text | None = None,
    **options: Unpack[_Options],
) -> _Decimal:
    """An amount with two decimals. With a `currency` (an ISO code, or one per locale), others are refused.

    Where the point is decimal, 1.500 is read back as 1.50. In Spanish, "veinte con cinco" is refused, since it could
    be 20.05 or 20.50.
    """

    def make_kind(locale: str, low: Any, high: Any) -> kinds.Kind:
        return kinds.Money(low, high, texts.pick(currency, locale) if currency else None)

    slot = _bounded(
        question, make_kind, arguments.AMOUNT, {"min": min, "max": max}, options, translated=(currency or (),)
    )
    return cast(_Decimal, slot)


def Date(question: Prompt, *, min: _Day = None, max: _Day = None, **options: Unpack[_Options]) -> datetime.date:
    """A date. A bound is a date, "today", or a timedelta from today in the bot's time zone.

    A date without a year is the next such day, or the latest one if the range has no room for the next. Where `min` is
    over 20 years back, as for a birth, the year must be said. "Last Friday" is the latest one before yesterday. A
    weekday that does not fit its date is read back or asked again.
    """
    slot = _bounded(question, lambda _, *both: kinds.Date(*both), arguments.DAY, {"min": min, "max": max}, options)
    return cast(datetime.date, slot)


def MonthYear(
    question: Prompt, *, min: _Day = None, max: _Day = None, keep_day: bool = False, **options: Unpack[_Options]
) -> datetime.date:
    """A month of a year, as its last day. With `keep_day`, a whole date is taken as it is."""
    kind = kinds.MonthOrDate if keep_day else kinds.MonthYear
    slot = _bounded(question, lambda _, *both: kind(*both), arguments.DAY, {"min": min, "max": max}, options)
    return cast(datetime.date, slot)


def Time(
    question: Prompt,
    *,
    min: _Clock = None,
    max: _Clock = None,
    **options: Unpack[_Options],
) -> datetime.time:
    """A time of day, in the bot's time zone.

    After "tonight" or "Friday morning", a bare hour is in that part of the day, and a corrected hour stays near the one
    that it replaces. In French, a bare 7 or 8 is in the morning.
    """
    slot = _bounded(question, lambda _, *both: kinds.Time(*both), arguments.CLOCK, {"min": min, "max": max}, options)
    return cast(datetime.time, slot)


def YesNo(question: Prompt, **options: Unpack[_Options]) -> bool:
    """A yes or a no. To have the caller approve the form, use `Confirm`."""
    return cast(bool, _slot(question, lambda _: kinds.YesNo(), options))


@overload
def Choice(
    question: Prompt, choices: _Names | Callable[[Any, Call], Iterable[str]], **options: Unpack[_Options]
) -> str: ...
@overload
def Choice(
    question: Prompt, choices: Sequence[_Moment] | Callable[[Any, Call], Iterable[_Moment]], **options: Unpack[_Options]
) -> _Moment: ...
def Choice(question: Prompt, choices: Any, **options: Unpack[_Options]) -> Any:
    """One of a list of names, dates, times or datetimes, or of a mapping from each value to its synonyms.

    The bot says the first synonym. `{options}` in the question offers them, a few at a time, and keys and
    positions then count among those just heard. Without it, they count among all options until the caller asks for
    more. With over 50 names, `{options}` is their number. Chat shows up to 50 as buttons.
    """
    if callable(choices):
        return _slot(question, arguments.found_choice, options, lookups={"options": (choices, arguments.options_json)})
    listed = arguments.listed(choices)
    translated = tuple(listed.values()) if isinstance(listed, Mapping) else ()
    return _slot(question, lambda locale: arguments.declared_choice(listed, locale), options, translated=translated)


def Code(question: Prompt, *, pattern: texts.Text, **options: Unpack[_Options]) -> str:
    """Upper-case letters and digits that match a regular expression (or one per locale).

    The pattern can have classes, groups, `|` and repeats. It runs as an automaton, so no pattern is slow. Its own
    spaces, dashes, dots, slashes and underscores are put in for the caller.
    """
    slot = _slot(question, lambda locale: kinds.Code(texts.pick(pattern, locale)), options, translated=(pattern,))
    return cast(str, slot)


def Phone(question: Prompt, *, region: str | None = None, **options: Unpack[_Options]) -> str:
    """A phone number in E.164 form. A national number belongs to `region`, or else to the locale's."""
    return cast(str, _slot(question, lambda _: kinds.Phone(region), options))


def Email(question: Prompt, **options: Unpack[_Options]) -> str:
    """An email address."""
    return cast(str, _slot(question, lambda _: kinds.Email(), options))


def Text(question: Prompt, *, max_length: int = 500, **options: Unpack[_Options]) -> str:
    """Whatever the user says, unless it is a command, a plain correction, or a question that the bot can answer.

    A sentence that may be a correction is read back, and on the phone so is any other question.
    """
    return cast(str, _slot(question, lambda _: kinds.Text(max_length), options))


def Name(question: Prompt, **options: Unpack[_Options]) -> str:
    """A person's name, said or spelled. A spelling replaces the word most like it.

    There is no list of names, so any plausible words are taken for one.
    """
    return cast(str, _slot(question, lambda _: kinds.PersonName(), options))


def CardNumber(question: Prompt, **options: Unpack[_Options]) -> str:
    """13 to 19 digits with a valid check digit. It is always sensitive, and the bot says only its last four."""
    if options.get("sensitive") is False:
        raise BotError("A card number is always sensitive. Remove sensitive=False.")
    options["sensitive"] = True
    return cast(str, _slot(question, lambda _: kinds.CardNumber(), options))


def Address(question: Prompt, *, needs: Sequence[str] | None = None, **options: Unpack[_Options]) -> address.Address:
    """A street address. The bot asks for the parts that it `needs`: by default the street, and a city or postcode."""
    return cast(address.Address, _slot(question, lambda _: kinds.PostalAddress(needs), options))


def Custom(question: Prompt, kind: SlotKind[_T], **options: Unpack[_Options]) -> _T:
    """A value of a kind of your own."""
    return cast(_T, _slot(question, lambda locale: kinds.Custom(kind, locale), options))


def Many(
    item: type[_I], *, more: Prompt, each: texts.Text | None = None, max: int = 30, **options: Unpack[_Options]
) -> list[_I]:
    """A list of up to `max` items. `more` asks for another, and `each` says one, as in "{count} {size} {dish}".

    By default an item is said as its count and then its other values, with no plural. Equal items are added up. If the
    item's first slot is a choice, the list can also be changed at later questions. If it is a `Text`, items can only be
    added, heard, and taken back with "go back".

    An item's `when`, validators and look-ups get the item, on which the form's slots above can be read too. The list's
    own validator runs when the caller has finished it. `start_form` and `fill` take a list of items or of mappings,
    and in chat the list's own input takes a sentence.
    """
    if type(max) is not int or not 1 <= max <= _MAX_ITEMS:
        raise BotError(f"A list's max is a whole number from 1 to {_MAX_ITEMS}, not {max!r}.")
    if options.get("sensitive") or options.get("read_back"):
        raise BotError("Put sensitive= and read_back= on the slots of the item, and not on its list.")
    return cast(list[_I], _slot(more, lambda _: kinds.More(), options, many=ListSpec(item, each, max)))


def Confirm(question: Prompt | None = None, **options: Unpack[_Options]) -> bool:
    """Have the user approve the slots above. A no asks what to change, so `submit` only ever sees True.

    Without a question, the bot lists each slot's label and value.
    """
    if options.get("optional"):
        raise BotError("A confirmation cannot be optional. To ask it only sometimes, give it when=.")
    return cast(bool, _slot(question, lambda _: kinds.YesNo(), options, confirms=True))
