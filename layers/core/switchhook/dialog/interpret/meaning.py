"""What the user meant, as frozen values. They can hold sensitive values, so no repr shows one."""

from dataclasses import dataclass, field
from typing import Any, TypeAlias

from switchhook.understanding import Miss, Reading
from switchhook.understanding.meaning.account import Account

# Slots by name, each with its value and whether that is in doubt, or with the reason why it has none.
SlotValues: TypeAlias = tuple[tuple[str, Reading | Miss], ...]


@dataclass(frozen=True, slots=True)
class Answer:
    """A clear answer to the open question."""

    value: Any = field(repr=False)


@dataclass(frozen=True, slots=True)
class Values:
    """Values for the open form, whether they were asked for or not."""

    values: SlotValues = field(repr=False)
    # They are for the form that waits while the caller is identified.
    waiting: bool = False


@dataclass(frozen=True, slots=True)
class Rejection:
    """The value that was read back is wrong. Any values come in its place."""

    values: SlotValues = field(default=(), repr=False)


@dataclass(frozen=True, slots=True)
class SlotChange:
    """The user wants to give this slot again."""

    slot: str


@dataclass(frozen=True, slots=True)
class TopicRequest:
    """The user asks for a form, with any values for it, or for an answer."""

    topic: str
    values: SlotValues = field(default=(), repr=False)


@dataclass(frozen=True, slots=True)
class AmbiguousRequest:
    topics: tuple[str, ...]
    text: str = field(repr=False)


@dataclass(frozen=True, slots=True)
class Command:
    name: str


@dataclass(frozen=True, slots=True)
class UnclearRequest:
    """A topic or a command that would act at once, and was not asked for plainly enough."""

    topic: str = ""
    command: str = ""


@dataclass(frozen=True, slots=True)
class PartialKeys:
    """The keys or digits so far of an entry that is not complete."""

    keys: str = field(repr=False)
    # It came as a group, after which the caller waits for the bot.
    paused: bool = False


@dataclass(frozen=True, slots=True)
class Backchannel:
    """ "Mm-hmm": the caller is listening, or thinking."""

    # Only "um": other words for the question may help.
    hesitates: bool = False


@dataclass(frozen=True, slots=True)
class UnclearYes:
    """A yes that is doubtful, or comes with words that nothing explains."""


@dataclass(frozen=True, slots=True)
class NotUnderstood:
    reason: str = "nothing"


Act: TypeAlias = (
    Answer | Values | Rejection | SlotChange | TopicRequest | AmbiguousRequest | Command | PartialKeys | UnclearYes
) | (UnclearRequest | Backchannel | NotUnderstood)


@dataclass(frozen=True, slots=True)
class Meaning:
    # In the order in which they take effect. Thanks, or a lone #, has none.
    acts: tuple[Act, ...] = ()
    # The sentence that they were found in, which the author's hooks may see.
    text: str = field(default="", repr=False)
    # The values that a chat gave by name, beside any answer to the open question.
    inputs: SlotValues = field(default=(), repr=False)
    # The part of the day that it asks for, which a later answer may need.
    day_part: str = ""
    # What each word of the sentence was taken for, and why a yes or a request was not enough.
    account: Account = field(default=Account(), repr=False, compare=False)
    doubt: str = field(default="", compare=False)
