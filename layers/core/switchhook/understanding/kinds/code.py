"""Letters and digits that follow a pattern, such as a postcode or a booking reference."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

from ..grammar.letters import HOMOPHONE, read_letters
from ..grammar.occupied import occupied
from ..grammar.pattern import MAX_LENGTH, SEPARATORS, Pattern
from ..grammar.spelling import read_codes
from ..likeness.spelled import HeardCode
from ..results import INVALID, Context, Keypad, Miss
from ..sentence import Mention, Sentence
from .base import InputType, Kind


class Code(Kind):
    name = "code"
    input_type = InputType.CODE
    unmarked = True
    has_figures = True
    hint_wording = "hint_code"
    needs_agreement = True
    is_compared_by_words = True

    _automaton: Pattern

    def __init__(self, pattern: str) -> None:
        try:
            automaton = Pattern(pattern)
        except ValueError as error:
            raise ValueError(
                f"Code: cannot use the pattern {pattern!r}: {error}. One that works is '[A-Z][0-9]{{4}}'."
            ) from None
        self._set(pattern=pattern, _automaton=automaton)

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        if not asked and not sentence.numerals:
            return []
        mentions = list(read_codes(sentence, self._automaton, set()))
        failed = all(isinstance(mention.value, Miss) for mention in mentions)
        # The code may run straight into a date or an amount.
        if failed and sentence.numerals and (taken := occupied(sentence)):
            return list(read_codes(sentence, self._automaton, taken))
        return mentions

    def can_continue(self, digits: str, context: Context) -> int:
        keypad = self.keypad(context.locale)
        return max(0, keypad.max_keys - len(digits)) if keypad else 0

    @property
    def is_misheard(self) -> bool:
        """One of digits alone may be a PIN."""
        return self.keypad("") is None

    def could_be_in(self, sentence: Sentence) -> bool:
        spelled = [letters for run in read_letters(sentence, set()) for letters in run]
        is_spelling = len(spelled) > 2 and not all(letters.ordinary for letters in spelled)
        return is_spelling or super().could_be_in(sentence)

    def likeness(self, heard: Sequence[Sequence[Sentence]], found: Sequence[list[Mention]]) -> Callable[[Any], float]:
        plain = [any(mention.cost < HOMOPHONE for mention in mentions) for mentions in found]
        return HeardCode([*chain(*heard)], plain).distance

    def check(self, value: str, context: Context) -> Miss | None:
        return None if self._automaton.matches(value) else INVALID

    def load(self, text: str) -> str:
        if not self._automaton.matches(text):
            raise ValueError(f"Expected an upper-case code that matches {self.pattern}.")
        return text

    def speak(self, value: str, locale: str) -> str:
        return " ".join(filter(str.isalnum, value))

    def keypad(self, locale: str) -> Keypad | None:
        characters = self._automaton.characters()
        if any(map(str.isalpha, characters)):
            return None
        lengths = self._automaton.lengths()
        return Keypad(lengths[-1], submit=len(lengths) > 1 or not characters.isdisjoint(SEPARATORS))

    def from_keys(self, keys: str, context: Context) -> str | Miss:
        if not keys.isdigit() or len(keys) > MAX_LENGTH:
            return INVALID
        return next((mention.value for mention in self.find(Sentence(keys, context), asked=True)), INVALID)
