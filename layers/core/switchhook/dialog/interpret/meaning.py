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
class Attempt:
    """An answer that identification will weigh against records: its alternatives, or none if it has no use."""

    slot: str
    texts: tuple[str, ...] = field(default=(), repr=False)
    corrects: bool = False


@dataclass(frozen=True, slots=True)
class OtherOptions:
    """The user wants to hear these options, by their stored values. There may be none left."""

    options: tuple[str, ...] = field(repr=False)
    # What they asked for is not among them.
    is_unavailable: bool = False


@dataclass(frozen=True, slots=True)
class ItemEdit:
    # The positions of the items that it may be for. Without any, it adds one.
    places: tuple[int, ...] = ()
    values: SlotValues = field(default=(), repr=False)
    removes: bool = False
    # It is for only this many of the item's count.
    share: int | None = None
    words: str = field(default="", repr=False)


@dataclass(frozen=True, slots=True)
class ListEdits:
    """What a sentence does to a list."""

    slot: str
    edits: tuple[ItemEdit, ...] = ()
    # The wording that says why a part of it could not be done.
    problem: str = ""
    hears: bool = False
    finishes: bool = False


@dataclass(frozen=True, slots=True)
class TopicRequest:
    """The user asks for a form, with any values for it, or for an answer."""

    topic: str
    values: SlotValues = field(default=(), repr=False)
    lists: tuple[ListEdits, ...] = ()
    # What is left of the sentence, for slots whose options are yet to be looked up.
    rest: str = field(default="", repr=False)


@dataclass(frozen=True, slots=True)
class AmbiguousRequest:
    topics: tuple[str, ...]
    text: str = field(repr=False)


@dataclass(frozen=True, slots=True)
class LikelyRequest:
    """The sentence is like these topics, and not enough so to start one."""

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
class TooEarly:
    """A yes or a no from a user who had yet to hear the question."""


@dataclass(frozen=True, slots=True)
class NotUnderstood:
    reason: str = "nothing"


Act: TypeAlias = (
    Answer | Values | Rejection | SlotChange | TopicRequest | AmbiguousRequest | Command | PartialKeys | UnclearYes
) | (UnclearRequest | Backchannel | NotUnderstood | OtherOptions | ListEdits | Attempt | LikelyRequest | TooEarly)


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
