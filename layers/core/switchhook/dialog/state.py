"""A conversation's state, as plain JSON in two parts.

`Facts` outlive the conversation. `Progress` holds everything that may be sensitive, and is erased when it ends.
A field that has its default value is not stored, so a new field with a default needs no migration.
"""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, field, fields
from enum import StrEnum
from functools import cache
from itertools import compress
from operator import attrgetter, ne
from typing import Any, TypedDict, TypeVar

_Part = TypeVar("_Part", "Facts", "Progress", "Frame")
_CONTAINERS = (dict, list)


class Asking(StrEnum):
    """The states of a conversation. `decide/states.py` has the transitions. The values are stored."""

    # Between two questions. No step ends in it.
    NEXT = ""
    OPEN = "open"
    ANYTHING_ELSE = "anything_else"
    # The author's own question, or the greeting.
    FREE = "free"
    WHICH = "which"
    # "Shall I ...?", about a request that was not plain enough to act on.
    OFFER = "offer"
    SLOT = "slot"
    READ_BACK = "read_back"
    CHANGE = "change"
    # Which of a list's items is meant.
    ITEM = "item"
    RESUME = "resume"
    RETRY = "retry"
    PASSWORD = "otp"
    # A question of a form that runs elsewhere.
    RELAYED = "relayed"
    TRANSFERRING = "transferring"
    OVER = "over"


class StoredItem(TypedDict, total=False):
    """An item of a list. Its keys of the same name are as in a `Frame`."""

    values: dict[str, str | None]
    found: dict[str, str]
    doubtful: list[str]
    problems: dict[str, str]
    # "open" while it waits to be completed and checked, and "loaded" while the frame holds it for that.
    state: str
    # The wording that says it back once it is complete.
    remark: str
    # On the item last said back: how many of its count that was, or 0 for all.
    latest: int
    # The words that gave it. They are kept only for the turn.
    words: str


@dataclass(slots=True)
class Frame:
    """A form in progress. Values are in their kind's stored form, and None where a slot was skipped."""

    form: str
    # In the order in which they were given.
    values: dict[str, str | None] = field(default_factory=dict)
    unchecked: list[str] = field(default_factory=list)
    doubtful: list[str] = field(default_factory=list)
    # Values with unexplained words around them, which a confirmation will read out.
    tentative: list[str] = field(default_factory=list)
    # Values that were read back and refused. They are never taken from speech again.
    rejected: dict[str, list[str]] = field(default_factory=dict)
    # Values that the caller asked to change. They are taken again only where nothing else was heard.
    replaced: dict[str, str] = field(default_factory=dict)
    # Why an answer given ahead of its question was not taken.
    problems: dict[str, str] = field(default_factory=dict)
    # By slot, the options and bounds that were looked up, as `authoring/found.py` packs them.
    found: dict[str, str] = field(default_factory=dict)
    # The slots whose look-up must be made again. Until then, what it found stays in use.
    stale: list[str] = field(default_factory=list)
    # By slot, the texts that were looked up: "question", "again" and "help", each with whether it is SSML.
    texts: dict[str, dict[str, tuple[str, bool]]] = field(default_factory=dict)
    # By slot whose options are yet to be looked up, what the request for the form may have said about it.
    unread: dict[str, str] = field(default_factory=dict)
    # By slot, the options last offered, where those are not the first.
    offered: dict[str, list[str]] = field(default_factory=dict)
    # By list. The list's own value only says that the caller has finished it.
    items: dict[str, list[StoredItem]] = field(default_factory=dict)
    # In an identification with candidates, by slot: each spoken answer's alternatives, and the exact values given.
    said: dict[str, list[list[str]]] = field(default_factory=dict)
    given: dict[str, list[str]] = field(default_factory=dict)
    # The edit that waits while the bot asks which item it is for.
    edit: dict[str, Any] = field(default_factory=dict)
    # The part of the day that the caller has asked for, as "tonight" does.
    day_part: str = ""
    turns: int = 0
    interrupted: bool = False
    identifying: bool = False
    # Set once `submit` has run without a known result. From then on the values cannot change.
    key: str = ""
    # Where `submit`, or a form that runs elsewhere, has sent a one-time password.
    password_details: str = ""
    # For a form that runs elsewhere: its open `RemoteQuestion`, and the spellings of its sensitive answers.
    relayed: dict[str, Any] = field(default_factory=dict)
    secrets: list[str] = field(default_factory=list)
    # The user's token, once such a form has renewed it. It is a sensitive value.
    token: str = field(default="", repr=False)


@dataclass(slots=True)
class Progress:
    """Where the conversation stands."""

    asking: str = ""
    slot: str = ""
    options: list[str] = field(default_factory=list)
    frames: list[Frame] = field(default_factory=list)
    # The sentence that fitted several forms. It may hold slots of the one that is chosen. Or the command on offer.
    request: str = ""
    # The responder that runs once the caller has been identified.
    waiting: str = ""
    # The keys, or the spoken digits, of an entry that is not complete.
    keys: str = ""
    # The latest statements, for "repeat", each with whether it is SSML.
    said: list[tuple[str, bool]] = field(default_factory=list)
    number: str | None = None
    headers: dict[str, str] = field(default_factory=dict)
    # The caller was anonymized during this call, so the bot no longer sees the number or the headers.
    forgotten: bool = False
    turns: int = 0
    misses: int = 0
    silences: int = 0
    stalls: int = 0
    actions: int = 0
    # By idempotency key, the form or responder that the caller asked for, and whose result is not known.
    in_doubt: dict[str, str] = field(default_factory=dict)
    failed_transfers: int = 0
    refusals: dict[str, int] = field(default_factory=dict)
    # By slot, the answers given to an identification with candidates. They count for the whole call.
    guesses: dict[str, int] = field(default_factory=dict)
    # "", "on", "paused" by the author, or "muted" for a sensitive slot.
    recording: str = ""
    # From a lasting loss of the recognizer until something is heard again.
    keypad_only: bool = False
    explain: bool = False
    # `frames`, `request` or `keys` may hold a sensitive value.
    secret: bool = False
    # The latest timestamp of an input, and when the key for yes was last sent and answered. The step only carries them.
    last_sent: int = 0
    yes_key: list[int] = field(default_factory=list)
    # The notes of a PBX, which the step only carries.
    pbx: dict[str, Any] = field(default_factory=dict)


@dataclass(slots=True)
class Facts:
    """What is kept of the conversation after its end."""

    # Empty until the conversation has started.
    locale: str = ""
    caller: str | None = None
    callee: str | None = None
    user_id: str | None = None
    memory: dict[str, Any] = field(default_factory=dict)
    forms: list[tuple[str, str]] = field(default_factory=list)
    open_forms: list[str] = field(default_factory=list)
    unsettled: list[str] = field(default_factory=list)
    # The ids of the messages that the user has reported as spam, which can be none. None without a report.
    spam: list[str] | None = None

    def outcomes(self) -> tuple[tuple[str, str], ...]:
        """Each form with its outcome, were the conversation to end now."""
        ended = ((form, outcome) for form, outcome in self.forms)
        return (*ended, *((form, "abandoned") for form in self.open_forms))


@dataclass(slots=True)
class State:
    """All that one step hands to the next."""

    facts: Facts = field(default_factory=Facts)
    progress: Progress = field(default_factory=Progress)

    @property
    def started(self) -> bool:
        return bool(self.facts.locale)

    @property
    def over(self) -> bool:
        return self.progress.asking == Asking.OVER

    @property
    def outcome(self) -> str | None:
        """How a conversation about one form has ended: completed, cancelled or failed, as its last form did."""
        if not self.over:
            return None
        last = self.facts.forms[-1][1] if self.facts.forms else "failed"
        return last if last in ("completed", "cancelled") else "failed"

    def dump(self) -> tuple[dict[str, Any], dict[str, Any]]:
        progress = _dump(self.progress)
        if self.progress.frames:
            progress["frames"] = [_dump(frame) for frame in self.progress.frames]
        return _dump(self.facts), progress

    @classmethod
    def load(cls, facts: Mapping[str, Any], progress: Mapping[str, Any]) -> "State":
        frames = [Frame(**frame) for frame in progress.get("frames", ())]
        # `spoken` is stored for the PBX provider. The step asks the channel instead.
        kept = {name: value for name, value in facts.items() if name != "spoken"}
        return cls(Facts(**kept), Progress(**{**progress, "frames": frames}))

    def copy(self) -> "State":
        progress = _copy(self.progress)
        progress.frames = [_copy(frame) for frame in progress.frames]
        return State(_copy(self.facts), progress)


def copy_json(value: Any) -> Any:
    if isinstance(value, str):
        return value
    if isinstance(value, dict):
        return {key: copy_json(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [copy_json(item) for item in value]
    return value


@cache
def _defaults(part: type) -> dict[str, Any]:
    return {
        member.name: member.default if member.default_factory is MISSING else member.default_factory()
        for member in fields(part)
    }


@cache
def _reader(part: type) -> Callable[[object], tuple[Any, ...]]:
    """Reads all of a part's fields in one call, in their order."""
    return attrgetter(*_defaults(part))


def _copy(part: _Part) -> _Part:
    kind: Any = type(part)
    values = [
        (copy_json(value) if value else value.copy()) if type(value) in _CONTAINERS else value
        for value in _reader(kind)(part)
    ]
    return kind(*values)  # type: ignore[no-any-return]


def _dump(part: Facts | Progress | Frame) -> dict[str, Any]:
    kind: Any = type(part)
    defaults, values = _defaults(kind), _reader(kind)(part)
    is_changed = map(ne, values, defaults.values())
    return dict(compress(zip(defaults, values, strict=True), is_changed))
