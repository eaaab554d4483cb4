"""Finds long runs of digits, in figures or words, in texts and in stored items."""

import re
import zlib

from switchhook.aws.table import Item
from switchhook.conversations.conversation import SORT_KEY, contents_of

_DIGITS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_SPOKEN = re.compile(rf"\b({'|'.join(_DIGITS)})\b", re.IGNORECASE)
_RUN_OF_DIGITS = re.compile(r"\d(?:[ ,.-]*\d){11,}")
# Twelve digits in a row identify a card or a phone number, and do not occur by chance.
_LEAK_DIGITS = 12


def stretches(text: str) -> set[str]:
    """Every twelve digits in a row."""
    figures = _SPOKEN.sub(lambda word: str(_DIGITS.index(word[0].lower())), text)
    runs = {re.sub(r"\D", "", run) for run in _RUN_OF_DIGITS.findall(figures)}
    return {run[start : start + _LEAK_DIGITS] for run in runs for start in range(len(run) - _LEAK_DIGITS + 1)}


def in_clear(item: Item) -> str:
    """All that can be read of an item without a key."""
    readable = {name: value for name, value in item.items() if not isinstance(value, bytes)}
    if item.get("sk") == SORT_KEY:
        return f"{readable} {contents_of(item)}"
    return f"{readable} {zlib.decompress(item['entries'])!r}" if "entries" in item else str(readable)
