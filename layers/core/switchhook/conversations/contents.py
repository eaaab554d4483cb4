"""What turns keep in a conversation's item, however it is packed."""

import hashlib
import json
from typing import Any, NamedTuple

DIGEST_BYTES = 8
# Shared, because json.dumps makes a new encoder for each call that has options.
_ENCODER = json.JSONEncoder(separators=(",", ":"))


class StoredReply(NamedTuple):
    digest: str
    # The replies to one request share this number, and are kept or dropped together.
    request: int
    sensitive: bool
    body: list[Any]

    def part_id(self, nonce: str, place: int) -> str:
        """The id of one part of the body. It need not be stored, so how it is made must not change."""
        return derived_uuid(nonce, f"reply {self.digest} {self.request} {place}")


class Contents(NamedTuple):
    # The two parts of the dialog's state.
    facts: dict[str, Any]
    progress: dict[str, Any]
    replies: list[StoredReply]
    # The input of the turn that holds the lease.
    interrupted: dict[str, Any] | None
    # The latest transcript entries, for the table's stream.
    journal: list[dict[str, Any]]


class Hidden(NamedTuple):
    """What is encrypted while a conversation has a sensitive value."""

    # The members of `progress` that can hold a user's words.
    words: dict[str, Any]
    replies: list[StoredReply]
    interrupted: dict[str, Any] | None


def has_id(part: object) -> bool:
    return isinstance(part, dict) and "id" in part


def offset_of(digest: bytes, seen: bytes) -> int:
    """Where a digest last stands in a run of digests, or -1."""
    offset = seen.rfind(digest)
    while offset > 0 and offset % DIGEST_BYTES:
        offset = seen.rfind(digest, 0, offset + DIGEST_BYTES - 1)
    return offset


def derived_uuid(nonce: str, name: str) -> str:
    """Shaped as a v4 UUID, which is what gateways and most payment APIs ask for."""
    raw = hashlib.blake2b(f"{nonce}:{name}".encode(), digest_size=16).hexdigest()
    return f"{raw[:8]}-{raw[8:12]}-4{raw[13:16]}-8{raw[17:20]}-{raw[20:]}"


def to_json(value: Any) -> str:
    return _ENCODER.encode(value)
