"""What the user meant, as frozen values. They can hold sensitive values, so no repr shows one."""

from typing import Any, TypeAlias

from switchhook.frozen import Frozen
from switchhook.understanding import Miss, Reading
from switchhook.understanding.meaning.account import Account

# Slots by name, each with its value and whether that is in doubt, or with the reason why it has none.
SlotValues: TypeAlias = tuple[tuple[str, Reading | Miss], ...]


class Answer(Frozen, hidden=("value",)):
    """A clear answer to the open question."""

    value: Any


class Values(Frozen, hidden=("values",)):
    """Values for the open form, whether they were asked for or not."""

    values: SlotValues
    # They are for the form that waits while the caller is identified.
    waiting: bool = False


class Rejection(Frozen, hidden=("values",)):
    """The value that was read back is wrong. Any values come in its place."""

    values: SlotValues = ()


class SlotChange(Frozen):
    """The user wants to give this slot again."""

    slot: str


class Attempt(Frozen, hidden=("texts",)):
    """An answer that identification will weigh against records: its alternatives, or none if it has no use."""

    slot: str
    texts: tuple[str, ...] = ()
    corrects: bool = False


class OtherOptions(Frozen, hidden=("options",)):
    """The user wants to hear these options, by their stored values. There may be none left."""

    options: tuple[str, ...]
    # What they asked for is not among them.
    is_unavailable: bool = False


class ItemEdit(Frozen, hidden=("values", "words")):
    # The positions of the items that it may be for. Without any, it adds one.
    places: tuple[int, ...] = ()
    values: SlotValues = ()
    removes: bool = False
    # It is for only this many of the item's count.
    share: int | None = None
    words: str = ""


class ListEdits(Frozen):
    """What a sentence does to a list."""

    slot: str
    edits: tuple[ItemEdit, ...] = ()
    # The wording that says why a part of it could not be done.
    problem: str = ""
    hears: bool = False
    finishes: bool = False


class TopicRequest(Frozen, hidden=("values", "rest")):
    """The user asks for a form, with any values for it, or for an answer."""

    topic: str
    values: SlotValues = ()
    lists: tuple[ListEdits, ...] = ()
    # What is left of the sentence, for slots whose options are yet to be looked up.
    rest: str = ""


class AmbiguousRequest(Frozen, hidden=("text",)):
    topics: tuple[str, ...]
    text: str


class LikelyRequest(Frozen, hidden=("text",)):
    """The sentence is like these topics, and not enough so to start one."""

    topics: tuple[str, ...]
    text: str


class Command(Frozen):
    name: str


class UnclearRequest(Frozen):
    """A topic or a command that would act at once, and was not asked for plainly enough."""

    topic: str = ""
    command: str = ""


class PartialKeys(Frozen, hidden=("keys",)):
    """The keys or digits so far of an entry that is not complete."""

    keys: str
    # It came as a group, after which the caller waits for the bot.
    paused: bool = False


class Backchannel(Frozen):
    """ "Mm-hmm": the caller is listening, or thinking."""

    # Only "um": other words for the question may help.
    hesitates: bool = False


class UnclearYes(Frozen):
    """A yes that is doubtful, or comes with words that nothing explains."""


class TooEarly(Frozen):
    """A yes or a no from a user who had yet to hear the question."""


class NotUnderstood(Frozen):
    reason: str = "nothing"


Act: TypeAlias = (
    Answer | Values | Rejection | SlotChange | TopicRequest | AmbiguousRequest | Command | PartialKeys | UnclearYes
) | (UnclearRequest | Backchannel | NotUnderstood | OtherOptions | ListEdits | Attempt | LikelyRequest | TooEarly)


class Meaning(Frozen, hidden=("text", "inputs", "account"), uncompared=("account", "doubt")):
    # In the order in which they take effect. Thanks, or a lone #, has none.
    acts: tuple[Act, ...] = ()
    # The sentence that they were found in, which the author's hooks may see.
    text: str = ""
    # The values that a chat gave by name, beside any answer to the open question.
    inputs: SlotValues = ()
    # The part of the day that it asks for, which a later answer may need.
    day_part: str = ""
    # What each word of the sentence was taken for, and why a yes or a request was not enough.
    account: Account = Account()
    doubt: str = ""
