"""Turns changes to a conversation's item into jobs for `endings`. It loads no bot, so none can stall the stream.

A job is JSON: {"format": 1, "job": "watch" or "end", "conversation": <id>, "nonce": ...}. An "end" job also has
"last", the attributes that the end hook needs, in case TTL deletes the item before the job is done.
"""

import time
from typing import Any

from switchhook.aws import telemetry
from switchhook.aws.batches import Change
from switchhook.aws.queue import Queue
from switchhook.aws.table import Item, require_format
from switchhook.conversations import conversation
from switchhook.conversations.conversation import SORT_KEY

FORMAT = 1
_KEPT_AFTER_END = (
    "pk",
    "format",
    "channel",
    "bot",
    "nonce",
    "created",
    "deadline",
    "version",
    "facts",
    "lease",
    "reason",
)


def schedule(change: Change, jobs: Queue) -> None:
    item = change.new or change.old
    if item is None or item["sk"] != SORT_KEY or (change.old and "ended" in change.old):
        return
    require_format(item, conversation.FORMAT)
    job = _job(item)
    telemetry.tag(conversation_id=job["conversation"])
    if change.new is None or "ended" in item:
        # An item that is deleted without having ended was deleted by TTL before its "watch" job ran.
        cause = item.get("ended", "expired")
        last = {name: item[name] for name in _KEPT_AFTER_END if name in item} | {"ended": cause}
        jobs.send(job | {"job": "end", "last": last})
        telemetry.count(f"Conversations{cause.title()}")
    elif change.old is None:
        jobs.send(job | {"job": "watch"}, delay_seconds=item["deadline"] / 1000 - time.time())


def _job(item: Item) -> dict[str, Any]:
    return {"format": FORMAT, "conversation": item["pk"].partition("#")[2], "nonce": item["nonce"]}
