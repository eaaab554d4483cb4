"""Our subscriptions at carriers, each with a secret URL for its notifications.

pk, sk     botmgmt#inbox#<id>, inbox
format     1
id         the digest of the URL's secret, which itself is not stored
carrier, bot_id, list_id
bot        the deployed bot whose hook runs, if the reports' own ids are not to decide
url        the subscription at the carrier; absent until it has answered
created    epoch milliseconds
expires    epoch seconds, as is `ttl`; absent if the carrier named no end
"""

import re
import time
from typing import NamedTuple

from switchhook.aws.pages import Listing
from switchhook.aws.table import Item, Table, require_format

FORMAT = 1
# A carrier may still be retrying what it sent just before the end.
_GRACE_SECONDS = 86_400
_ID = re.compile(r"[0-9a-f]{32}")
_LISTING = Listing("botmgmt#inboxes")


class Inbox(NamedTuple):
    id: str
    carrier: str
    bot_id: str
    created: int
    list_id: str | None = None
    bot: str | None = None
    url: str | None = None
    expires: int | None = None


class Inboxes:
    def __init__(self, table: Table) -> None:
        self._table = table

    def put(self, inbox: Inbox) -> None:
        ttl = inbox.expires and inbox.expires + _GRACE_SECONDS
        keys = {"pk": f"botmgmt#inbox#{inbox.id}", "sk": "inbox", "format": FORMAT, "ttl": ttl}
        self._table.put(keys | inbox._asdict() | _LISTING.keys(inbox.created, inbox.id))

    def find(self, inbox_id: str) -> Inbox | None:
        item = self._table.get(f"botmgmt#inbox#{inbox_id}", "inbox") if _ID.fullmatch(inbox_id) else None
        return _inbox(item) if item and _is_live(item) else None

    def delete(self, inbox_id: str) -> None:
        self._table.delete(f"botmgmt#inbox#{inbox_id}", "inbox")

    def page(self, limit: int, cursor: str | None) -> tuple[list[Inbox], str | None]:
        items, next_cursor = _LISTING.page(self._table, limit, cursor, _is_live)
        return [_inbox(item) for item in items], next_cursor


def _is_live(item: Item) -> bool:
    require_format(item, FORMAT)
    return "ttl" not in item or bool(time.time() < item["ttl"])


def _inbox(item: Item) -> Inbox:
    return Inbox(**{name: item[name] for name in Inbox._fields if name in item})
