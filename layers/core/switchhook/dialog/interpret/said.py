"""One sentence while it is being interpreted, with what has been found out about its words."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from switchhook.dialog.interpret.meaning import Act, Meaning
from switchhook.dialog.interpret.situation import Situation
from switchhook.understanding import Hypothesis
from switchhook.understanding.meaning.account import Account


class Said:
    """A sentence may be read in several ways. Each reading replaces the notes of the one that was given up."""

    def __init__(self, situation: Situation, heard: tuple[Hypothesis, ...]) -> None:
        self.situation = situation
        self.context = situation.context
        self.heard = heard
        self.text = heard[0].text
        self.account = Account()
        self.doubt = ""
        self.day_part = ""
        # By slot, the values that it says are not wanted.
        self.denied: Mapping[str, Sequence[Any]] = {}

    def meaning(self, acts: Iterable[Act]) -> Meaning:
        return Meaning(tuple(acts), self.text, day_part=self.day_part, account=self.account, doubt=self.doubt)
