"""Pages of the index `lists`, newest first, for the admin API.

A list is spread over several partitions, `<name>#<shard>`, so that no key is hot. `list_sk` must be unique in the
list and sort by time. A cursor is the last `list_sk` of a page, so it stays valid while items come and go.
"""

import base64
import heapq
import zlib
from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from switchhook.aws.http import HttpError
from switchhook.aws.table import Item, Table
from switchhook.characters import utf8

_MAX_SORT_KEY = 1024


class Page(NamedTuple):
    items: list[Item]
    next_cursor: str | None


class Listing:
    def __init__(self, name: str, shards: int = 1) -> None:
        self._name = name
        self._shards = shards

    def keys(self, milliseconds: int, item_id: str) -> Item:
        """The attributes that put an item on this list."""
        shard = zlib.crc32(utf8(item_id)) % self._shards
        return {"list_pk": f"{self._name}#{shard}", "list_sk": f"{milliseconds:015d}#{item_id}"}

    def page(self, table: Table, limit: int, cursor: str | None, keep: Callable[[Item], bool]) -> Page:
        """`keep` filters the items, since DynamoDB deletes expired ones late."""
        before = _decode(cursor) if cursor else None
        keys = "#list_pk = :list" + (" AND #list_sk < :before" if before else "")
        shards = [
            table.query(
                keys, index="lists", backwards=True, page_size=limit + 1, list=f"{self._name}#{n}", before=before
            )
            for n in range(self._shards)
        ]
        newest_first = heapq.merge(*shards, key=lambda item: item["list_sk"], reverse=True)
        items = list(islice(filter(keep, newest_first), limit + 1))
        if len(items) <= limit:
            return Page(items, None)
        return Page(items[:limit], base64.urlsafe_b64encode(items[limit - 1]["list_sk"].encode()).decode().rstrip("="))


def _decode(cursor: str) -> str:
    with suppress(ValueError):
        raw = base64.b64decode(cursor + "=" * (-len(cursor) % 4), altchars=b"-_", validate=True)
        if 0 < len(raw) <= _MAX_SORT_KEY and raw[:15].isdigit():
            return raw.decode()
    raise HttpError(400, "cursor must be the next_cursor of an earlier page.")
