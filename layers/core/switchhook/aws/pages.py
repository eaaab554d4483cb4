"""Pages of the index `lists`, newest first, for the admin API.

A list is spread over several partitions, `<name>#<shard>`, so that no key is hot. An item's place, `<time>#<id>`, must
be unique in the list. A cursor is the last place that a page looked at, so it stays valid while items come and go.

An item can be in a group, and its `list_sk` is then `000000000000000#<group>#<place>`. A group lies in one piece in
each partition, so that a search jumps over the groups that it does not want, and needs no list of them. A release that
knows no groups takes the zeros for a time, and lists these items after its own.
"""

import base64
import heapq
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import chain, groupby, islice
from typing import NamedTuple

from switchhook.aws.http import HttpError
from switchhook.aws.table import Item, Table
from switchhook.characters import utf8

_MAX_SORT_KEY = 1024
_GROUPED = "0" * 15 + "#"
_IN_GROUP = re.compile(_GROUPED + "[^#]+#")
# It sorts after every place and every group.
_END = "~"
_FIRST_READ_OF_GROUP, _LARGEST_READ = 16, 500
_MAX_PASSED_OVER = 2000


class Page(NamedTuple):
    items: list[Item]
    next_cursor: str | None


class Listing:
    def __init__(self, name: str, shards: int = 1) -> None:
        self._partitions = [f"{name}#{shard}" for shard in range(shards)]

    def keys(self, milliseconds: int, item_id: str, group: str = "") -> Item:
        """The attributes that put an item on this list. A group's name is ASCII, without # or ~."""
        partition = self._partitions[zlib.crc32(utf8(item_id)) % len(self._partitions)]
        place = f"{milliseconds:015d}#{item_id}"
        return {"list_pk": partition, "list_sk": f"{_GROUPED}{group}#{place}" if group else place}

    def page(
        self,
        table: Table,
        limit: int,
        cursor: str | None,
        keep: Callable[[Item], bool],
        *,
        groups: Callable[[str], bool] | None = None,
        since: int = 0,
        until: int | None = None,
    ) -> Page:
        """The items in no group and in the wanted `groups`, from `since` and before `until`, in epoch milliseconds.

        `keep` filters them, since DynamoDB deletes expired ones late. A page ends early, even empty, once it has
        passed over many.
        """
        low = f"{max(since, 0):015d}"
        high = min(_decode(cursor) if cursor else _END, _END if until is None else f"{max(until, 0):015d}")
        size = min(limit + 1, _LARGEST_READ)
        ungrouped = max(low, _GROUPED + _END) if groups else low
        runs = [_read(table, partition, ungrouped, high, size) for partition in self._partitions]
        if groups:
            with ThreadPoolExecutor(len(self._partitions)) as pool:
                found = pool.map(lambda name: list(_groups(table, name, groups, low, high)), self._partitions)
                runs += chain.from_iterable(found)
        items: list[Item] = []
        last = ""
        for count, item in enumerate(heapq.merge(*runs, key=_place, reverse=True)):
            # An item that is changing its group can be in both for a moment.
            is_kept = keep(item) and not (items and _place(items[-1]) == _place(item))
            if (is_kept and len(items) == limit) or count - len(items) == _MAX_PASSED_OVER:
                return Page(items, base64.urlsafe_b64encode(last.encode()).decode().rstrip("="))
            items += [item] if is_kept else []
            last = _place(item)
        return Page(items, None)


def _groups(
    table: Table, partition: str, is_wanted: Callable[[str], bool], low: str, high: str
) -> Iterator[Iterator[Item]]:
    """Each wanted group's items between two places. It takes one query to find a large group, or many small ones."""
    top, size = _GROUPED + _END, _FIRST_READ_OF_GROUP
    while True:
        batch = list(islice(_read(table, partition, _GROUPED, top, size), size))
        for group, members in groupby(batch, lambda item: item["list_sk"].split("#")[1]):
            top, items = f"{_GROUPED}{group}#", list(members)
            rest: Iterable[Item] = ()
            if len(batch) == size and items[-1] is batch[-1]:
                rest = _read(table, partition, top + low, min(top + high, items[-1]["list_sk"]), size)
            if is_wanted(group):
                yield chain([item for item in items if low <= _place(item) < high], rest)
        if len(batch) < size:
            return


def _read(table: Table, partition: str, low: str, high: str, size: int) -> Iterator[Item]:
    """The items from `low` and below `high`, backwards. Each query asks for twice as many as the one before."""
    keys = "#list_pk = :list AND #list_sk BETWEEN :low AND :high"
    high = high.encode()[:_MAX_SORT_KEY].decode(errors="ignore")
    while low < high:
        found = table.query(keys, index="lists", backwards=True, page_size=size, list=partition, low=low, high=high)
        batch = list(islice(found, size))
        yield from (item for item in batch if item["list_sk"] != high)
        if len(batch) < size:
            return
        high, size = batch[-1]["list_sk"], min(size * 2, _LARGEST_READ)


def _place(item: Item) -> str:
    key: str = item["list_sk"]
    found = _IN_GROUP.match(key)
    return key[found.end() :] if found else key


def _decode(cursor: str) -> str:
    with suppress(ValueError):
        raw = base64.b64decode(cursor + "=" * (-len(cursor) % 4), altchars=b"-_", validate=True)
        if 0 < len(raw) <= _MAX_SORT_KEY and raw[:15].isdigit():
            return raw.decode()
    raise HttpError(400, "cursor must be the next_cursor of an earlier page.")
