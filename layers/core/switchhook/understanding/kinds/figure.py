"""A number of unknown purpose: a count, an amount or a run of digits. Its value is text, to keep leading zeros."""

from ..results import Context, Keypad, Miss
from ..sentence import CLEAR, Mention, Sentence
from .base import InputType, Kind
from .decimals import parse_decimal
from .digits import Digits
from .money import Money
from .number import Number

_DIGITS, _MONEY, _NUMBER = Digits(), Money(), Number(whole=False)
_MAX_KEYS = 32


class Figure(Kind):
    name = "number"
    input_type = InputType.NUMBER
    unmarked = True
    ordered = True
    has_figures = True
    hint_wording = "hint_number"
    numeric = True
    takes_any_number = True

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        if amounts := [mention for mention in _MONEY.find(sentence, asked) if mention.mark == CLEAR]:
            return _as_text(amounts)
        numbers, runs = _as_text(_NUMBER.find(sentence, asked)), _DIGITS.find(sentence, asked)
        if len(numbers) != 1 or isinstance(numbers[0].value, Miss):
            return runs or numbers
        has_leading_zero = len(runs) == 1 and runs[0].value.startswith("0") and "." not in numbers[0].value
        return runs if has_leading_zero else numbers

    def load(self, text: str) -> str:
        parse_decimal(text)
        return text

    def keypad(self, locale: str) -> Keypad:
        return Keypad(_MAX_KEYS, submit=True)

    def from_keys(self, keys: str, context: Context) -> str | Miss:
        value = _NUMBER.from_keys(keys, context) if "*" in keys else keys
        return value if isinstance(value, Miss) else str(value)


def _as_text(mentions: list[Mention]) -> list[Mention]:
    return [
        mention if isinstance(mention.value, Miss) else mention._replace(value=f"{mention.value:f}")
        for mention in mentions
    ]
