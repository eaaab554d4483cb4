"""Free text, taken as it was said."""

from switchhook.characters import one_line

from ..results import NOTHING, WRONG_LENGTH, Context, Miss
from ..sentence import BARE, Mention, Sentence
from .base import InputType, Kind, require_count


class Text(Kind):
    name = "text"
    input_type = InputType.TEXT
    hint_wording = "hint_text"
    takes_everything = True
    answer_only = True
    is_compared_by_words = True
    final_misses = ("wrong_length",)

    max_length: int

    def __init__(self, max_length: int = 500) -> None:
        require_count("Text", "max_length", max_length or 0)
        self._set(max_length=max_length)

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        if not asked or not sentence.words:
            return []
        return [Mention(0, len(sentence.words), one_line(sentence.text), BARE)]

    def check(self, value: str, context: Context) -> Miss | None:
        if not value.strip():
            return NOTHING
        return WRONG_LENGTH if len(value) > self.max_length else None

    def load(self, text: str) -> str:
        return text

    def from_typed(self, text: str, context: Context) -> str:
        return one_line(text)
