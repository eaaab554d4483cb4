"""The long number of a payment card."""

import re
from typing import Any

from ..cards import LONGEST, SHORTEST, has_check_digit
from ..locales import locale_of
from ..results import INVALID, Context, Keypad, Miss
from ..sentence import CLEAR, Mention, Sentence
from .base import InputType
from .digits import Digits

# By a number's first digits, the most that its scheme usually has: American Express, Diners, Visa and Mastercard.
_USUAL_LENGTHS = {"3[47]": 15, "36": 14, "4|5[1-5]|2[2-7]": 16}


class CardDigits(str):
    """A card's number, of which a reply says only the last four digits."""

    __slots__ = ()


class CardNumber(Digits):
    name = "card"
    checks_itself = True
    input_type = InputType.CARD
    hint_wording = "hint_card"

    def __init__(self) -> None:
        super().__init__(min_length=SHORTEST, max_length=LONGEST)

    @property
    def pattern(self) -> str:  # type: ignore[override]
        """A recognizer must also return one group."""
        return f"[0-9]{{1,{LONGEST}}}"

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        mentions = super().find(sentence, asked)
        return [mention._replace(mark=CLEAR) if self._fits(mention.value) else mention for mention in mentions]

    def _fits(self, digits: str) -> bool:
        return super()._fits(digits) and has_check_digit(digits)

    def check(self, value: str, context: Context) -> Miss | None:
        return INVALID if super().check(value, context) else None

    def explain(self, reason: str, context: Context) -> tuple[str, dict[str, Any]] | None:
        return ("invalid_card", {}) if reason == "invalid" else None

    def can_continue(self, digits: str, context: Context) -> int:
        usual = next((length for start, length in _USUAL_LENGTHS.items() if re.match(start, digits)), LONGEST)
        return max(0, usual - len(digits))

    def load(self, text: str) -> str:
        return CardDigits(super().load(text))

    def from_typed(self, text: str, context: Context) -> str | Miss:
        return self.load(re.sub(r"[\s.-]", "", text))

    def speak(self, value: str, locale: str) -> str:
        return locale_of(locale).language.money.card.format(digits=" ".join(value[-4:]))

    def write(self, value: str, locale: str) -> str:
        return locale_of(locale).language.money.card.format(digits=value[-4:])

    def keypad(self, locale: str) -> Keypad:
        return Keypad(LONGEST, submit=True)
