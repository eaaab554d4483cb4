"""One sentence while it is being interpreted, with what has been found out about its words."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from switchhook.dialog.interpret.meaning import Act, Meaning
from switchhook.dialog.interpret.situation import Situation
from switchhook.understanding import Hypothesis
from switchhook.understanding.locales import locale_of
from switchhook.understanding.meaning.account import VALUE, Account
from switchhook.understanding.meaning.requests import TopicMatch
from switchhook.understanding.tokens import places, split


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
        # The topics to offer if it means nothing else.
        self.likely: tuple[str, ...] = ()
        # By slot, the values that it says are not wanted.
        self.denied: Mapping[str, Sequence[Any]] = {}
        # By topic, how it compares with the examples.
        self.requests: dict[str, TopicMatch] = {}

    def explain_all(self, role: str) -> None:
        self.account = Account((role,) * len(split(self.text)))

    def without_values(self) -> "Said":
        """The sentence with a filler in place of each word that has given a value, so that no word gives two."""
        filler, text = min(locale_of(self.context.locale).language.talk.courtesies), self.text
        for (start, end), role in reversed(list(zip(places(text), self.account.roles, strict=False))):
            if role.startswith(VALUE):
                text = f"{text[:start]} {filler} {text[end:]}"
        return Said(self.situation, (self.heard[0]._replace(text=text),))

    def meaning(self, acts: Iterable[Act]) -> Meaning:
        return Meaning(tuple(acts), self.text, day_part=self.day_part, account=self.account, doubt=self.doubt)
