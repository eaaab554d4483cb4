"""Marks that let one function do a thing, and no other. A mark holds neither a number nor a conversation.

pk, sk   <owner>#claim#<name>, claim
format   1
holder   random, so that a write that is sent twice does not refuse itself
done     true once the thing has succeeded
ttl      the claim's deadline
"""

import os
import time
from collections.abc import Callable

from switchhook.aws.retry import retry
from switchhook.aws.table import ConditionFailed, Table, require_format

FORMAT = 1
# Longer than a job can wait in the queue and then among the dead letters.
FOR_GOOD = 20 * 86_400


class Claims:
    def __init__(self, table: Table, owner: str, clock: Callable[[], float] = time.time) -> None:
        self._table = table
        self._owner = owner
        self._clock = clock

    def take(self, name: str, seconds: int) -> bool:
        now, holder = int(self._clock()), os.urandom(8).hex()
        item = {"pk": self._pk(name), "sk": "claim", "format": FORMAT, "holder": holder, "ttl": now + seconds}
        try:
            self._table.put(
                item, condition="attribute_not_exists(#pk) OR #ttl <= :now OR #holder = :holder", now=now, holder=holder
            )
        except ConditionFailed as refused:
            require_format(refused.item or {}, FORMAT)
            return False
        return True

    def release(self, name: str) -> None:
        retry(lambda: self._table.delete(self._pk(name), "claim"))

    def finish(self, name: str) -> None:
        deadline = int(self._clock()) + FOR_GOOD
        item = {"pk": self._pk(name), "sk": "claim", "format": FORMAT, "done": True, "ttl": deadline}
        retry(lambda: self._table.put(item))

    def is_done(self, name: str) -> bool:
        if item := self._table.get(self._pk(name), "claim"):
            require_format(item, FORMAT)
        return bool(item and item.get("done") and self._clock() < item["ttl"])

    def _pk(self, name: str) -> str:
        return f"{self._owner}#claim#{name}"
