"""What a turn has decided to do. An action goes to the channel as it is, and `respond` puts the rest into words."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from switchhook.dialog.actions import Action
from switchhook.dialog.interpret.situation import Situation


class Remark(NamedTuple):
    """One of the engine's own wordings, in the language that the conversation had at that moment."""

    name: str
    locale: str
    values: Mapping[str, str]


class Help(NamedTuple):
    """Help with the question that was open when the user asked for it."""

    situation: Situation


class Ask(NamedTuple):
    """Put the open question and listen for its answer. It is always the last effect."""

    # False where the question has been put already, and the bot only listens.
    aloud: bool
    # How many misses or silences in a row have led to it.
    retries: int
    rephrase: bool
    # The user has asked for time.
    holding: bool


Effect: TypeAlias = Action | Remark | Help | Ask
