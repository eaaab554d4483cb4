"""Spam reports, and the jobs that carry them. The table's stream function loads this, so it imports little.

A job is JSON: {"format": 1, "job": ..., "expires": <epoch seconds>, "report": {id, user_id, bot_id, message_ids}}.

    publish   find the subscriptions that match
    notify    tell one of them; also has "subscription" (client, bot id, id) and "attempt"
    receive   a carrier has told us; also has "bot", the deployed bot whose hook runs, or null

A report names its user either by pseudonym or by address, never by both.
"""

import time
from typing import Any, NamedTuple

from switchhook.aws.batches import Change
from switchhook.aws.queue import Queue
from switchhook.aws.table import Item
from switchhook.botmgmt.identifiers import digest
from switchhook.conversations.bot_directory import BotDirectory
from switchhook.conversations.bots import Bots
from switchhook.conversations.conversation import contents_of

FORMAT = 1
MAX_MESSAGES = 10
# As long as a job can wait in the queue and then among the dead letters.
_JOB_SECONDS = 18 * 86_400


class QueuedReport(NamedTuple):
    id: str
    user_id: str
    bot_id: str
    message_ids: list[str]

    def job(self, name: str, **more: Any) -> dict[str, Any]:
        expires = int(time.time()) + _JOB_SECONDS
        return {"format": FORMAT, "job": name, "expires": expires, "report": self._asdict(), **more}


def forward(change: Change, jobs: Queue) -> None:
    """Publish the report that this change has added to a conversation, if any.

    A resent request adds no second report. A replayed stream record publishes it again with the same id.
    """
    facts = _facts_with_report(change.new)
    if change.new is None or facts is None or _facts_with_report(change.old) is not None:
        return
    nonce, bot_id = change.new["nonce"], BotDirectory(Bots()).public_id(change.new["bot"])
    user_id = facts.get("caller") or f"acr:{digest('withheld', nonce)}"
    jobs.send(QueuedReport(digest("report", nonce), user_id, bot_id, facts["spam"]).job("publish"))


def _facts_with_report(conversation: Item | None) -> dict[str, Any] | None:
    facts = contents_of(conversation).facts if conversation else {}
    return facts if "spam" in facts else None
