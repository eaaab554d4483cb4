"""The answer to a list's "Anything more?": a yes, a no, or the next items."""

from .base import InputType
from .yes_no import YesNo


class More(YesNo):
    input_type = InputType.TEXT
    hint_wording = "hint_list"
