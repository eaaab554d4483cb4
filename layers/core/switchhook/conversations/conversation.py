"""A conversation's item, and its stored format.

pk, sk       conversation#<id>, conversation
format       3 from its first turn on, and 1 until then. `earlier_packing` has what differs in formats 1 and 2.
channel, bot, nonce, created
deadline     epoch milliseconds; past it the conversation is over, even if TTL has not deleted the item
version      raised by every write of a turn, and when its caller is erased
facts        the part of the dialog's state that outlives the conversation, as `packing` packs it
lines        the journal, likewise: the latest transcript entries, which are masked
held         the version that wrote the journal's first entry, while later turns may add to it. So one write of the
             transcript serves several turns. The stream stores them when this changes or the conversation ends, and
             stores any other journal at once.
sent         the version under which the stream stores the entries before those that are held
progress     the rest of `Contents`, likewise. It is erased when the conversation ends.
encrypted    while there is a sensitive value: `Hidden`, packed and then under AES-GCM. `progress` then has only the
             open forms' names, and no replies. It is erased with `progress`.
key          the id of the key to `encrypted`, in `data_keys`. It stays after the end, for its deletion
seen         8 bytes for each input ever applied
lease        JSON: who is running an action, until when, and its idempotency key, which is "" for a validator
ended        "disconnected", "expired" or "finished", with `reason`. A finished chat keeps replies until its deadline.
no_hook      true if the bot had no end hook at the latest turn, so that its end needs no job of its own
owner        the verified user who alone may continue a chat
idle         seconds by which each turn puts off the deadline, on a channel that sends no refresh
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from switchhook.aws.table import Item, require_format
from switchhook.conversations.contents import DIGEST_BYTES, Contents, Hidden, StoredReply, derived_uuid, offset_of
from switchhook.conversations.contents import to_json as to_json
from switchhook.conversations.data_keys import DataKey
from switchhook.conversations.earlier_packing import EarlierPacking
from switchhook.conversations.packing import Packing

FORMAT = 3
FIRST_FORMAT = 1
_EARLIER_ENCRYPTED_FORMAT = 2
SORT_KEY = "conversation"
# A write is billed by the kilobyte of the whole item, and a gateway resends only what it is still waiting for.
REQUESTS_KEPT = 6
# An item holds 400 KB. With more than this, the older half of the replies is dropped.
_MAX_PACKED_BYTES = 200_000
# One write unit covers 1,024 bytes, and an end adds a few.
_ONE_UNIT_BYTES = 1000
# An entry that has only these can wait. Any other changes a list or a summary.
PLAIN_ENTRY = frozenset({"at", "lines", "why", "locale", "signed_in", "unlisted"})
# The parts of `progress` that can hold a user's words, and the parts of a frame that a transcript needs.
_WORDS = ("frames", "request", "keys")
_OUTLINE = ("form", "identifying")


class Lease(NamedTuple):
    holder: str
    until: int
    key: str


@dataclass(slots=True)
class Conversation:
    id: str
    channel: str
    bot: str
    # Tells this conversation from a later one with the same id, and makes its idempotency keys unguessable.
    nonce: str
    created: int
    deadline: int
    version: int = 0
    facts: dict[str, Any] = field(default_factory=dict, repr=False)
    progress: dict[str, Any] = field(default_factory=dict, repr=False)
    replies: list[StoredReply] = field(default_factory=list, repr=False)
    # Entries that are yet to be written, and those that the item holds for later ones to join.
    journal: list[dict[str, Any]] = field(default_factory=list, repr=False)
    held: list[dict[str, Any]] = field(default_factory=list, repr=False)
    seen: bytes = field(default=b"", repr=False)
    lease: Lease | None = None
    interrupted: dict[str, Any] | None = field(default=None, repr=False)
    ended: str | None = None
    reason: str = ""
    owner: str | None = field(default=None, repr=False)
    idle: int | None = None
    has_no_end_hook: bool = False
    # An earlier release has written a turn of it.
    is_earlier: bool = False
    # The item as it was last read or written, so that a write can leave out what has not changed.
    stored: Mapping[str, Any] = field(default_factory=dict, repr=False)
    # As stored. Until `decrypt`, the state lacks what is in `encrypted`.
    key_id: str | None = None
    encrypted: bytes | None = field(default=None, repr=False)
    # The key for the next write. Without one, a write that needs one makes a new one.
    key: DataKey | None = field(default=None, repr=False)

    def is_live(self, now: int) -> bool:
        return self.ended is None and now < self.deadline

    @property
    def unsettled(self) -> tuple[str, ...]:
        """The keys of actions with no known result, were the conversation to end now."""
        running = [self.lease.key] if self.lease and self.lease.key else []
        return tuple(dict.fromkeys([*self.facts.get("unsettled", ()), *running]))

    def has_seen(self, digest: bytes) -> bool:
        return offset_of(digest, self.seen) >= 0

    def reply_to(self, digest: bytes) -> list[Any]:
        return next((reply.body for reply in self.replies if reply.digest == digest.hex()), [])

    @property
    def is_sensitive(self) -> bool:
        is_input_secret = self.interrupted and self.interrupted.get("secret")
        return bool(self.progress.get("secret") or is_input_secret or any(reply.sensitive for reply in self.replies))

    def turn_attributes(self, key: DataKey | None, *, is_last: bool = False) -> Item:
        """What a turn writes. None stands for an attribute to remove."""
        earlier_format = _EARLIER_ENCRYPTED_FORMAT if key else FIRST_FORMAT
        own: Item = {
            "format": earlier_format if self.is_earlier else FORMAT,
            "seen": self.seen or None,
            "lease": self.lease and to_json(self.lease),
            "key": key and key.id,
            "no_hook": self.has_no_end_hook or None,
        }
        can_wait = not (is_last or self.ended or self.is_earlier) and all(
            entry["lines"] and entry.keys() <= PLAIN_ENTRY for entry in self.journal
        )
        if can_wait and self.held:
            attributes = own | self._packed(self.replies, self.held + self.journal, key)
            if _size({**self.stored, **attributes}) <= _ONE_UNIT_BYTES:
                return attributes
        replies, attributes = self.replies, self._packed(self.replies, self.journal, key)
        while replies and _size(attributes) > _MAX_PACKED_BYTES:
            replies = replies[len(replies) // 2 or 1 :]
            attributes = self._packed(replies, self.journal, key)
        if self.held:
            own["sent"] = self.stored["held"]
        elif not (can_wait or self.is_earlier) and any(entry["lines"] for entry in self.journal):
            own["sent"] = self.version + 1
        return own | attributes | {"held": self.version + 1 if can_wait and self.journal else None}

    def note_write(self, attributes: Item) -> None:
        """Given what `turn_attributes` made, once it is stored."""
        if "held" in attributes:
            self.held = self.journal if attributes["held"] else []
        else:
            self.held = self.held + self.journal
        self.stored, self.journal = {**self.stored, **attributes}, []
        self.version += 1

    def decrypt(self, key: DataKey) -> None:
        packed = key.cipher.decrypt_bytes(self.encrypted or b"")
        words, self.replies, self.interrupted = self._packing.unpack_hidden(packed)
        self.progress |= words
        self.encrypted, self.key = None, key

    @property
    def _packing(self) -> Packing | EarlierPacking:
        return EarlierPacking() if self.is_earlier else Packing(self.nonce, self.seen)

    def _packed(self, replies: list[StoredReply], journal: list[dict[str, Any]], key: DataKey | None) -> Item:
        contents, encrypted = Contents(self.facts, self.progress, replies, self.interrupted, journal), None
        if key:
            words = {name: self.progress[name] for name in _WORDS if name in self.progress}
            encrypted = key.cipher.encrypt_bytes(self._packing.pack_hidden(Hidden(words, replies, self.interrupted)))
            contents = Contents(self.facts, _outline(self.progress), [], None, journal)
        return self._packing.pack(contents) | {"encrypted": encrypted}

    @classmethod
    def from_item(cls, item: Mapping[str, Any]) -> "Conversation":
        contents = contents_of(item)
        return cls(
            id=item["pk"].partition("#")[2],
            channel=item["channel"],
            bot=item["bot"],
            nonce=item["nonce"],
            created=item["created"],
            deadline=item["deadline"],
            version=item["version"],
            facts=contents.facts,
            progress=contents.progress,
            replies=contents.replies,
            held=contents.journal if "held" in item else [],
            seen=item.get("seen", b""),
            lease=Lease(*json.loads(item["lease"])) if "lease" in item else None,
            interrupted=contents.interrupted,
            ended=item.get("ended"),
            reason=item.get("reason", ""),
            owner=item.get("owner"),
            idle=item.get("idle"),
            has_no_end_hook="no_hook" in item,
            is_earlier=item["format"] < FORMAT and "facts" in item,
            stored=item,
            key_id=item.get("key"),
            encrypted=item.get("encrypted"),
        )


def contents_of(item: Mapping[str, Any]) -> Contents:
    """Without what is encrypted."""
    return _packing_of(item).unpack(item)


def journal_of(item: Mapping[str, Any]) -> list[dict[str, Any]]:
    return contents_of(item).journal


def anonymized(item: Mapping[str, Any], old: str, new: str) -> Item:
    """The attributes to set so that a pseudonym is replaced, and the caller's number is hidden from the bot.

    What is encrypted is left. The journal must be removed, or the table's stream would record it again as a new turn.
    """
    facts, progress, replies, interrupted, _ = json.loads(to_json(contents_of(item)).replace(old, new))
    # The number stays until the call ends. Without it, the PBX could not stop recording for a card number.
    progress["forgotten"] = True
    contents = Contents(facts, progress, [StoredReply(*reply) for reply in replies], interrupted, [])
    changes = {name: value for name, value in _packing_of(item).pack(contents).items() if value and name in item}
    return changes | ({"sent": item["held"]} if "held" in item else {})


def partition_key(conversation_id: str) -> str:
    return f"conversation#{conversation_id}"


def digest_of(input_id: str) -> bytes:
    return hashlib.blake2b(input_id.encode(errors="surrogatepass"), digest_size=DIGEST_BYTES).digest()


def idempotency_key(nonce: str, action: str) -> str:
    return derived_uuid(nonce, action)


def _packing_of(item: Mapping[str, Any]) -> Packing | EarlierPacking:
    require_format(item, FORMAT)
    return Packing(item["nonce"], item.get("seen", b"")) if item["format"] == FORMAT else EarlierPacking()


def _size(item: Mapping[str, Any]) -> int:
    """As DynamoDB counts it, but for a few bytes too many."""
    sizes = (len(name) + (8 if isinstance(value, int) else len(value)) for name, value in item.items() if value)
    return sum(sizes)


def _outline(progress: dict[str, Any]) -> dict[str, Any]:
    frames = [{name: frame[name] for name in _OUTLINE if name in frame} for frame in progress.get("frames", ())]
    kept = {name: value for name, value in progress.items() if name not in _WORDS}
    return kept | {"frames": frames} if frames else kept
