"""Stands in for a choice whose options have not been looked up yet."""

from switchhook.characters import one_line

from ..results import Context
from ..sentence import Mention, Sentence
from .base import Kind


class Unlisted(Kind):
    """It finds nothing in a sentence. What a program hands over is kept as text, to be read once the options are in."""

    name = "choice"
    awaits_options = True
    styles = ("weekday",)

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        return []

    def load(self, text: str) -> str:
        return text

    def from_typed(self, text: str, context: Context) -> str:
        return one_line(text)
