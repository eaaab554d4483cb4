"""Reads files of callers' answers: one JSON object a line, in UTF-8, UTF-16 or UTF-32."""

import codecs
import json
from collections.abc import Callable, Iterator
from datetime import date, time
from typing import Any, NamedTuple

from switchhook import understanding
from switchhook.understanding import Context, Hypothesis, Kind
from switchhook_devkit.errors import CommandError

# UTF-32's mark begins like UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class AnswerCase(NamedTuple):
    line: int
    kind: Kind
    context: Context
    heard: list[Hypothesis]
    expected: Any  # a value of the kind, or None for "ask again"


def _bounds(slot: dict[str, Any], parse: Callable[[str], Any]) -> list[Any]:
    try:
        return [None if slot.get(key) is None else parse(slot[key].strip()) for key in ("min", "max")]
    except (ValueError, AttributeError):
        raise ValueError('"min" and "max" must be in ISO form, such as "2027-03-03" or "09:30"') from None


def _choice(slot: dict[str, Any]) -> Kind:
    options = _field(slot, "options", dict, 'an object such as {"savings": ["savings account"]}')
    if not all(isinstance(synonyms, list) for synonyms in options.values()):
        raise ValueError('each of the "options" must have a list of synonyms')
    return understanding.Choice(options)


def _month(slot: dict[str, Any]) -> Kind:
    kind = understanding.MonthOrDate if slot.get("keep_day") is True else understanding.MonthYear
    return kind(*_bounds(slot, date.fromisoformat))


_KINDS: dict[str, Callable[[dict[str, Any]], Kind]] = {
    "address": lambda slot: understanding.PostalAddress(),
    "card": lambda slot: understanding.CardNumber(),
    "month": _month,
    "name": lambda slot: understanding.PersonName(),
    "choice": _choice,
    "code": lambda slot: understanding.Code(_field(slot, "pattern", str, "a regular expression")),
    "date": lambda slot: understanding.Date(*_bounds(slot, date.fromisoformat)),
    "digits": lambda slot: understanding.Digits(slot.get("length"), slot.get("min_length"), slot.get("max_length")),
    "email": lambda slot: understanding.Email(),
    "money": lambda slot: understanding.Money(slot.get("min"), slot.get("max"), _optional(slot, "currency")),
    "number": lambda slot: understanding.Number(slot.get("min"), slot.get("max"), slot.get("whole") is True),
    "phone": lambda slot: understanding.Phone(_optional(slot, "region")),
    "text": lambda slot: understanding.Text(slot.get("max_length") or 500),
    "time": lambda slot: understanding.Time(*_bounds(slot, time.fromisoformat)),
    "yes_no": lambda slot: understanding.YesNo(),
}


def read_cases(data: bytes, name: str, labelled: bool) -> Iterator[AnswerCase]:
    """With `labelled`, every case must have its expected value."""
    kinds: dict[str, Kind] = {}
    # Not splitlines(), which would also break a line at a U+2028 inside a string.
    lines = _decode(data, name).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    for number, line in enumerate(lines, 1):
        # Files that were joined together have a byte-order mark in the middle.
        if line := line.lstrip("\ufeff").rstrip("\x1a").strip():
            try:
                yield _case(number, json.loads(line), kinds, labelled)
            except json.JSONDecodeError as error:
                raise CommandError(f"{name}, line {number}: not JSON ({error.msg}). Write one object a line.") from None
            except (ValueError, RecursionError) as error:
                raise CommandError(f"{name}, line {number}: {error}") from None


def _decode(data: bytes, name: str) -> str:
    encoding = next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), "utf-8")
    # JSON opens with an ASCII character, so a zero byte there means UTF-16 without a byte-order mark.
    if encoding == "utf-8" and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise CommandError(f"{name}, line {line}: not valid {encoding.upper()}. Save the file as UTF-8.") from None


def _field(record: dict[str, Any], key: str, shape: Any, description: str) -> Any:
    if not isinstance(record.get(key), shape):
        raise ValueError(f'"{key}" {"must be" if key in record else "is missing: it is"} {description}')
    return record[key]


def _optional(record: dict[str, Any], key: str) -> str | None:
    return None if record.get(key) is None else str(_field(record, key, str, "text")).strip()


def _case(line: int, record: object, kinds: dict[str, Kind], labelled: bool) -> AnswerCase:
    if not isinstance(record, dict):
        raise ValueError('each line must be one object, with "slot", "locale" and "heard"')
    slot = _field(record, "slot", dict, 'an object such as {"type": "date"}')
    key = json.dumps(slot)
    kind = kinds[key] = kinds.get(key) or _kind(slot)
    heard = _field(record, "heard", list | str, "a list of texts, best first")
    texts = [heard] if isinstance(heard, str) else heard
    if not all(isinstance(text, str) for text in texts):
        raise ValueError('"heard" must be a list of texts, best first')
    context = Context(_locale(record), _today(record, kind))
    return AnswerCase(line, kind, context, list(map(Hypothesis, texts)), _expected(record, kind) if labelled else None)


def _kind(slot: dict[str, Any]) -> Kind:
    name = _field(slot, "type", str, f"one of {', '.join(_KINDS)}")
    make = _KINDS.get(name.strip().lower().replace("-", "_"))
    if make is None:
        raise ValueError(f"unknown slot type {name!r}; the types are {', '.join(_KINDS)}")
    return make(slot)


def _locale(record: dict[str, Any]) -> str:
    locale: str = _field(record, "locale", str, 'a tag such as "en-GB"').strip()
    if not understanding.supports(locale):
        raise ValueError(f'there are no words for the locale {locale!r}; use a tag such as "en-GB" or "fr-FR"')
    return locale


def _today(record: dict[str, Any], kind: Kind) -> date:
    if record.get("today") is None and not isinstance(kind, understanding.Date):
        return date(2000, 1, 1)  # only a date's value depends on it
    text = _field(record, "today", str, 'a date such as "2027-03-03"').strip()
    try:
        return date.fromisoformat(text.replace(" ", "T").partition("T")[0])
    except ValueError:
        raise ValueError(f'"today" must be a date such as "2027-03-03", not {text!r}') from None


def _expected(record: dict[str, Any], kind: Kind) -> Any:
    if "expected" not in record:
        raise ValueError('"expected" is missing: give a value or null, or use --json to print values unscored')
    value = record["expected"]
    if value is None:
        return None
    text = value.strip() if isinstance(value, str) else json.dumps(value)
    if isinstance(kind, understanding.Code):
        return text.upper()  # not validated: a value that breaks the pattern is scored, not refused
    try:
        return kind.load(text.lower() if isinstance(kind, understanding.YesNo) else text)
    except ValueError as error:
        raise ValueError(f'"expected" is {text!r}, which is no {kind.name} value. {error}') from None
