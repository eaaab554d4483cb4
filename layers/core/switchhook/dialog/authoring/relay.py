"""What the engine needs to know of a form that runs elsewhere, whose questions are known only as they come."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from switchhook.dialog.authoring.call import Call
from switchhook.understanding import Choice, Date, Email, Figure, Kind, Text, YesNo
from switchhook.understanding.kinds.base import InputType

_KINDS = {kind.input_type: kind for kind in (Date(), Email(), Figure(), Text(), YesNo())}


class RemoteQuestion(NamedTuple):
    """It is stored with the conversation, so it holds only what JSON can."""

    name: str
    text: str
    # An `InputType`. For a choice, `options` maps each value to its synonyms.
    takes: str
    options: Mapping[str, Sequence[str]]
    # Whether the bot must say the options, which in chat would be buttons.
    lists_options: bool
    sensitive: bool
    # Whatever the relay needs in order to pass the answer on.
    handle: Mapping[str, str]

    def kind(self) -> Kind:
        return Choice(self.options) if self.takes == InputType.CHOICE else _KINDS[InputType(self.takes)]


class RemoteReply(NamedTuple):
    statements: Sequence[str]
    # The next question, or the form's outcome.
    then: RemoteQuestion | str


# Starts the form, or passes on the answer to a question, in its kind's stored form. It runs as an action.
Relay: TypeAlias = Callable[[Call, tuple[RemoteQuestion, str] | None], RemoteReply]
