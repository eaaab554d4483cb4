"""Finds card numbers in any text, in figures or words, by their length and their check digit."""

import re
from collections.abc import Sequence
from itertools import accumulate

from .grammar.digit_runs import read_digit_runs
from .locales import one_per_language
from .redaction import digit_runs, masked
from .results import Context
from .sentence import Sentence
from .tokens import MAX_CHARACTERS

SHORTEST, LONGEST = 13, 19
_GROUP = 4
# The lengths of a security code, an expiry date, and both.
_TRAILING = (3, 4, 7, 8)


def has_check_digit(digits: str) -> bool:
    """Luhn's check."""
    doubled = (sum(divmod(2 * int(digit), 10)) for digit in digits[-2::-2])
    return (sum(map(int, digits[::-2])) + sum(doubled)) % 10 == 0


def holds_card(text: str, context: Context, locales: Sequence[str] = ()) -> bool:
    return without_cards(text, context, locales) != text


def without_cards(text: str, context: Context, locales: Sequence[str] = ()) -> str:
    """Masks each run of digits that holds a card number. An expiry date or a code in the same run goes with it.

    A caller may count in any of `locales` too.
    """
    if len(text) >= SHORTEST:
        for locale in one_per_language((*locales, context.locale)):
            text = masked(text, _spans(text, context._replace(locale=locale)))
    return text


def _spans(text: str, context: Context) -> list[tuple[int, int]]:
    runs = digit_runs(text, context.locale)
    whole = [(start, end) for start, end, digits in runs if digits >= SHORTEST and _is_card(text[start:end], context)]
    # Other words can stand between a card's groups.
    groups = [(start, end) for start, end, digits in runs if digits >= _GROUP]
    if whole or len(groups) < 2:
        return whole
    digits = "".join(_digits(text[start:end], context) for start, end in groups)
    return groups if _starts_with_card(digits, (0, *_TRAILING)) else []


def _is_card(run: str, context: Context) -> bool:
    digits = _digits(run, context)
    # Words do not show where one number ends and the next begins, so a card may start or end at any digit.
    groups = list(digits) if any(map(str.isalpha, run)) else re.findall(r"\d+", run)
    return len(run) > MAX_CHARACTERS or _has_card_in(groups) or _starts_with_card(digits, _TRAILING)


def _digits(run: str, context: Context) -> str:
    if not any(map(str.isalpha, run)):
        return "".join(re.findall(r"\d", run))
    return "".join(readings[0] for _, _, readings in read_digit_runs(Sentence(run[:MAX_CHARACTERS], context)))


def _starts_with_card(digits: str, trailing: Sequence[int]) -> bool:
    """Whether a card of a usual length is followed by one of these numbers of digits."""
    length = 15 if digits.startswith(("34", "37")) else 16
    return len(digits) - length in trailing and digits[0] in "23456" and has_check_digit(digits[:length])


def _has_card_in(groups: list[str]) -> bool:
    """Whether some groups in a row make a card number."""
    digits, bounds = "".join(groups), {0, *accumulate(map(len, groups))}
    return any(
        has_check_digit(digits[start:end])
        for start in bounds
        for end in range(start + SHORTEST, start + LONGEST + 1)
        if end in bounds
    )
