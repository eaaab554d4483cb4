"""Finds the summaries of conversations, for the list and for the totals."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Annotated, Literal

from fastapi import Query

from switchhook.aws.pages import Page
from switchhook.aws.table import Item, Table
from switchhook.conversations.history import CONVERSATIONS, FORMAT, Group

_EPOCH = datetime.fromtimestamp(0, UTC)
_Outcome = Literal[
    "completed", "cancelled", "failed", "unsettled", "handed_over", "abandoned", "no_form", "in_progress"
]


@dataclass(frozen=True)
class Search:
    """A route's query parameters. A conversation must fit all that are given."""

    bot: str | None = None
    channel: str | None = None
    outcome: Annotated[_Outcome | None, Query(description="Every live conversation counts as in_progress")] = None
    unsettled: Annotated[bool | None, Query(description="Whether it ended with an action's result unknown")] = None
    since: Annotated[datetime | None, Query(description="It started then or later. UTC without an offset.")] = None
    until: Annotated[datetime | None, Query(description="It started before then")] = None

    def page(self, table: Table, limit: int, cursor: str | None) -> Page:
        return CONVERSATIONS.page(
            table,
            limit,
            cursor,
            # The summaries of earlier releases are in no group, so each is looked at.
            lambda summary: is_readable(summary) and self._fits(Group.of(summary)),
            groups=lambda name: self._fits(Group.named(name)),
            since=_milliseconds(self.since) if self.since else 0,
            until=_milliseconds(self.until) if self.until else None,
        )

    def _fits(self, group: Group) -> bool:
        return (
            self.bot in (None, group.bot)
            and self.channel in (None, group.channel)
            and self.outcome in (None, group.outcome)
            and self.unsettled in (None, bool(group.doubt))
        )


def is_readable(item: Item) -> bool:
    return bool(item["format"] <= FORMAT and time.time() < item["ttl"])


def from_milliseconds(milliseconds: int) -> datetime:
    return _EPOCH + timedelta(milliseconds=milliseconds)


def _milliseconds(moment: datetime) -> int:
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH) // timedelta(milliseconds=1)
