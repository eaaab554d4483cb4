"""Finds card numbers in any text, in figures or words, by their length and their check digit."""

import re
from itertools import accumulate

from .grammar.digit_runs import read_digit_runs
from .redaction import digit_runs, masked
from .results import Context
from .sentence import Sentence
from .tokens import MAX_CHARACTERS

SHORTEST, LONGEST = 13, 19


def has_check_digit(digits: str) -> bool:
    """Luhn's check."""
    doubled = (sum(divmod(2 * int(digit), 10)) for digit in digits[-2::-2])
    return (sum(map(int, digits[::-2])) + sum(doubled)) % 10 == 0


def holds_card(text: str, context: Context) -> bool:
    return without_cards(text, context) != text


def without_cards(text: str, context: Context) -> str:
    """Masks each run of digits that holds a card number. An expiry date or a code in the same run goes with it."""
    if len(text) < SHORTEST:
        return text
    runs = [(start, end) for start, end, digits in digit_runs(text, context.locale) if digits >= SHORTEST]
    return masked(text, [(start, end) for start, end in runs if _is_card(text[start:end], context)])


def _is_card(run: str, context: Context) -> bool:
    if len(run) > MAX_CHARACTERS or _has_card_in(re.findall(r"\d+", run)):
        return True
    if not any(map(str.isalpha, run)):
        return False
    # Words do not show where one number ends and the next begins, so a card may start or end at any digit.
    spoken = "".join(readings[0] for _, _, readings in read_digit_runs(Sentence(run, context)))
    return _has_card_in(list(spoken))


def _has_card_in(groups: list[str]) -> bool:
    """Whether some groups in a row make a card number."""
    digits, bounds = "".join(groups), {0, *accumulate(map(len, groups))}
    return any(
        has_check_digit(digits[start:end])
        for start in bounds
        for end in range(start + SHORTEST, start + LONGEST + 1)
        if end in bounds
    )
