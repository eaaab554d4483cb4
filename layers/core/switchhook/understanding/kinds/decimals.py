"""Decimal numbers as an author, a program or a keypad gives them."""

import re
from decimal import Decimal, InvalidOperation

from ..grammar.numerals import MAX_FIGURES

_DECIMAL = re.compile(rf"-?[0-9]{{1,{MAX_FIGURES}}}(\.[0-9]{{1,{MAX_FIGURES}}})?")

Bound = int | float | Decimal | str | None


def as_bound(kind: str, name: str, value: Bound) -> Decimal | None:
    if value is None:
        return None
    try:
        # Through str, so that 0.1 means 0.1 and not the nearest binary fraction.
        bound = Decimal(str(value))
    except InvalidOperation:
        bound = None
    if bound is None or not bound.is_finite():
        raise ValueError(f"{kind}: {name} must be a number such as 10 or Decimal('0.50'), not {value!r}.")
    return bound


def parse_decimal(text: str) -> Decimal:
    """Stricter than Decimal, which also takes "NaN", "1e9" and "1_0"."""
    if not _DECIMAL.fullmatch(text):
        raise ValueError("Expected a number such as 12 or 12.50.")
    return Decimal(text)


def keyed_decimal(keys: str) -> Decimal | None:
    """The star key is the decimal point."""
    text = keys.replace("*", ".")
    try:
        return parse_decimal(f"0{text}".removesuffix(".") if text != "." else text)
    except ValueError:
        return None
