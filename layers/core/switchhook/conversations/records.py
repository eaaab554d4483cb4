"""`call.records` in the table.

pk, sk    records#<bot>#<owner>, record#<key>
format    1
value     JSON
created   epoch microseconds
ttl       only with `keep_days`
"""

import json
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from switchhook.aws.table import ConditionFailed, Item, Table, require_format
from switchhook.dialog.authoring.call import record_json

FORMAT = 1


class TableRecords:
    def __init__(self, table: Table, bot: str, clock: Callable[[], float] = time.time) -> None:
        self._table = table
        self._bot = bot
        self._clock = clock

    def add(self, owner: str, key: str, value: Mapping[str, Any], *, keep_days: int | None = None) -> dict[str, Any]:
        item = self._item(owner, key, value, keep_days)
        try:
            self._table.put(item, condition="attribute_not_exists(#pk) OR #ttl <= :now", now=int(self._clock()))
        except ConditionFailed as refused:
            item = refused.item or item
        return _value(item)

    def put(self, owner: str, key: str, value: Mapping[str, Any], *, keep_days: int | None = None) -> None:
        self._table.put(self._item(owner, key, value, keep_days))

    def get(self, owner: str, key: str) -> dict[str, Any] | None:
        item = self._table.get(self._pk(owner), f"record#{key}")
        return _value(item) if item and self._is_live(item) else None

    def delete(self, owner: str, key: str) -> None:
        self._table.delete(self._pk(owner), f"record#{key}")

    def all(self, owner: str) -> list[dict[str, Any]]:
        items = filter(self._is_live, self._table.query("#pk = :pk", pk=self._pk(owner)))
        return [_value(item) for item in sorted(items, key=lambda item: item["created"])]

    def erase(self, owner: str) -> Iterator[None]:
        """Delete the owner's records, one in each iteration, so that the loop can check a deadline."""
        for item in self._table.query("#pk = :pk", pk=self._pk(owner)):
            self._table.delete(item["pk"], item["sk"])
            yield

    def _pk(self, owner: str) -> str:
        return f"records#{self._bot}#{owner}"

    def _is_live(self, item: Item) -> bool:
        return "ttl" not in item or bool(self._clock() < item["ttl"])

    def _item(self, owner: str, key: str, value: Mapping[str, Any], keep_days: int | None) -> Item:
        now = self._clock()
        return {
            "pk": self._pk(owner),
            "sk": f"record#{key}",
            "format": FORMAT,
            "value": record_json(owner, key, value),
            "created": int(now * 1_000_000),
            "ttl": None if keep_days is None else int(now) + keep_days * 86_400,
        }


def _value(item: Item) -> dict[str, Any]:
    require_format(item, FORMAT)
    return dict(json.loads(item["value"]))
