"""What the engine needs to know of a form that runs elsewhere, whose questions are known only as they come."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date, time
from functools import cache
from typing import NamedTuple, TypeAlias

from switchhook import understanding as kinds
from switchhook.dialog.authoring.call import Call
from switchhook.understanding import Choice, Kind
from switchhook.understanding.kinds.base import InputType

# What a question takes if it asks for a one-time password. Its text then says where that was sent.
PASSWORD = "password"


@cache
def _plain_kinds() -> dict[InputType | None, Kind]:
    plain = kinds.DayAndTime(), kinds.Email(), kinds.Figure(), kinds.Text(), kinds.YesNo()
    return {kind.input_type: kind for kind in plain}


class RemoteQuestion(NamedTuple):
    """It is stored with the conversation, so it holds only what JSON can."""

    name: str
    text: str
    # An `InputType`, or `PASSWORD`. For a choice, `options` maps each value to its synonyms.
    takes: str
    options: Mapping[str, Sequence[str]]
    # Whether the bot must say the options, which in chat would be buttons.
    lists_options: bool
    sensitive: bool
    # Whatever the relay needs in order to pass the answer on.
    handle: Mapping[str, str]

    def kind(self) -> Kind:
        return Choice(self.options) if self.takes == InputType.CHOICE else _plain_kinds()[InputType(self.takes)]


# Any other value is in its kind's stored form.
Input: TypeAlias = bool | date | time | str


class RemoteRequest(NamedTuple):
    inputs: Mapping[str, Input]
    # The question that the one input answers, or None to start the form.
    question: RemoteQuestion | None
    # The latest renewed token, or "".
    token: str


class RemoteReply(NamedTuple):
    statements: Sequence[str]
    # The next question, or the form's outcome.
    then: RemoteQuestion | str
    # The token for the next request, or "".
    token: str = ""


# It runs as an action.
Relay: TypeAlias = Callable[[Call, RemoteRequest], RemoteReply]
