"""The keys that encrypt sensitive values. Deleting one makes every copy of those values unreadable, in backups too.

So they have a table of their own, with no stream and no backups:

    pk, sk    key#<id>, key
    format    1
    secret    64 random hex digits
    ttl       for a key that was never used, or whose deletions all failed
"""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from switchhook.aws import settings
from switchhook.aws.clients import AWS_ERRORS
from switchhook.aws.encryption import Cipher
from switchhook.aws.table import Item, Table, require_format

FORMAT = 1
_SORT_KEY = "key"
# A chat's form can wait a day for its next turn.
_LONGEST_WAIT_SECONDS = 90_000
_KEEP_SECONDS = _LONGEST_WAIT_SECONDS + 3600
# A function that serves several turns of a form reads its key once. It uses its copy for no longer than this.
CACHE_SECONDS = 60


class DataKey(NamedTuple):
    id: str
    cipher: Cipher
    ttl: int

    def lasts(self, now: float) -> bool:
        """Whether what it encrypts now can still be read at the next turn."""
        return now + _LONGEST_WAIT_SECONDS < self.ttl


class DataKeys:
    def __init__(self, table: Table, clock: Callable[[], float] = time.time) -> None:
        self._table = table
        self._clock = clock
        # By id, each with the time until which it may be used.
        self._cached: dict[str, tuple[DataKey, float]] = {}

    @classmethod
    def from_settings(cls) -> "DataKeys | None":
        """None under a template that has no such table."""
        return cls(Table(name)) if (name := settings.optional("KEY_TABLE")) else None

    def create(self, now: float) -> DataKey:
        key_id, secret, ttl = os.urandom(8).hex(), os.urandom(32).hex(), int(now) + _KEEP_SECONDS
        self._table.put({"pk": f"key#{key_id}", "sk": _SORT_KEY, "format": FORMAT, "secret": secret, "ttl": ttl})
        return self._cache(DataKey(key_id, Cipher(lambda: secret), ttl))

    def find(self, key_id: str) -> DataKey | None:
        key, until = self._cached.get(key_id, (None, 0))
        if self._clock() < until:
            return key
        if (item := self._table.get(f"key#{key_id}", _SORT_KEY)) is None:
            return None
        require_format(item, FORMAT)
        return self._cache(DataKey(key_id, Cipher(lambda: item["secret"]), item["ttl"]))

    def delete(self, key_id: str) -> None:
        self._cached.pop(key_id, None)
        self._table.delete(f"key#{key_id}", _SORT_KEY)

    def delete_unused(self, old: Item, new: Item) -> None:
        """Given a conversation's item before and after a change, delete the key that it no longer needs."""
        if "key" not in old or (new.get("key") == old["key"] and "encrypted" in new):
            return
        # As a rule the turn has deleted it, and a read costs a fifth of a deletion. Earlier templates allow no read.
        with suppress(*AWS_ERRORS):
            if self._table.get(f"key#{old['key']}", _SORT_KEY) is None:
                return
        self.delete(old["key"])

    def _cache(self, key: DataKey) -> DataKey:
        now = self._clock()
        # Replaced and not changed, since other threads may be reading it.
        fresh = {key_id: entry for key_id, entry in self._cached.copy().items() if now < entry[1]}
        self._cached = fresh | {key.id: (key, now + CACHE_SECONDS)}
        return key
