"""Claims that let only one function do a piece of work. A claim holds no personal data.

    pk, sk   <owner>#claim#<name>, claim; or for an end hook conversation#<id>, ending#<nonce>
    format   1
    holder   random, so that a write that is sent twice does not refuse itself  } while the work is running
    until    the claim's deadline, in epoch milliseconds                        }
    done     true once the work has succeeded
    ttl      the claim's deadline, or 20 days after the work has succeeded

In 0.1.0, an end hook's claim has neither `holder` nor `done`, and the other claims have no `until`.
"""

import os
import time
from collections.abc import Callable

from switchhook.aws.retry import retry
from switchhook.aws.table import ConditionFailed, Item, Table, require_format

FORMAT = 1
# Longer than a job can wait in the queue and then among the dead letters.
KEEP_SECONDS = 20 * 86_400
_FREE = (
    "attribute_not_exists(#pk) OR #holder = :holder OR #until < :now_ms OR (attribute_exists(#holder) AND #ttl <= :now)"
)


class Claims:
    def __init__(self, table: Table, owner: str, clock: Callable[[], float] = time.time) -> None:
        self._table = table
        self._owner = owner
        self._clock = clock

    def take(self, name: str, seconds: int) -> bool:
        now, holder = int(self._clock()), os.urandom(8).hex()
        item = self._item(name, holder=holder, until=(now + seconds) * 1000, ttl=now + seconds)
        try:
            self._table.put(item, condition=_FREE, now=now, now_ms=now * 1000, holder=holder)
        except ConditionFailed as refused:
            require_format(refused.item or {}, FORMAT)
            return False
        return True

    def release(self, name: str) -> None:
        retry(lambda: self._table.delete(*self._key(name)))

    def finish(self, name: str) -> None:
        retry(lambda: self._table.put(self._item(name, done=True, ttl=int(self._clock()) + KEEP_SECONDS)))

    def is_done(self, name: str) -> bool:
        if item := self._table.get(*self._key(name)):
            require_format(item, FORMAT)
        return item is not None and "holder" not in item and "until" not in item

    def _item(self, name: str, **attributes: object) -> Item:
        pk, sk = self._key(name)
        return {"pk": pk, "sk": sk, "format": FORMAT, **attributes}

    def _key(self, name: str) -> tuple[str, str]:
        return f"{self._owner}#claim#{name}", "claim"
