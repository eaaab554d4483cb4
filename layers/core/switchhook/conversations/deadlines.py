"""Turns changes to a conversation's item into jobs for `endings`. It loads no bot, so none can stall the stream.

A job is JSON: {"format": 1, "job": "watch" or "end", "conversation": <id>, "nonce": ...}. An "end" job also has
"last", in case TTL deletes the item before the job is done: what the end hook needs of it, as an item of format 1.
"""

import time

from switchhook.aws import telemetry
from switchhook.aws.batches import Change
from switchhook.aws.queue import Queue
from switchhook.aws.table import require_format
from switchhook.conversations import conversation
from switchhook.conversations.conversation import FIRST_FORMAT, SORT_KEY, contents_of, to_json

FORMAT = 1
_FOR_END_HOOK = ("pk", "channel", "bot", "nonce", "created", "deadline", "version", "lease", "key", "reason")


def schedule(change: Change, jobs: Queue) -> None:
    item = change.new or change.old
    if item is None or item["sk"] != SORT_KEY:
        return
    had_ended = bool(change.old and "ended" in change.old)
    # The deletion is the last chance of an end hook whose earlier jobs were lost. Its claim keeps it to one run.
    if had_ended and change.new:
        return
    require_format(item, conversation.FORMAT)
    job = {"format": FORMAT, "conversation": item["pk"].partition("#")[2], "nonce": item["nonce"]}
    telemetry.tag(conversation_id=job["conversation"])
    if change.new is None or "ended" in item:
        # An item that is deleted without having ended was deleted by TTL before its "watch" job ran.
        cause = item.get("ended", "expired")
        facts = contents_of(item).facts
        # If a deployment adds a hook after the last turn, the "watch" job runs it.
        if "no_hook" not in item or "lease" in item or "key" in item or facts.get("unsettled"):
            last = {name: item[name] for name in _FOR_END_HOOK if name in item}
            last |= {"format": FIRST_FORMAT, "facts": to_json(facts), "ended": cause}
            jobs.send(job | {"job": "end", "last": last})
        if not had_ended:
            telemetry.count(f"Conversations{cause.title()}")
    elif change.old is None:
        jobs.send(job | {"job": "watch"}, delay_seconds=item["deadline"] / 1000 - time.time())
