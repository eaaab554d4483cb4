"""Makes a bot forget a caller: in their conversations, in its records, and last in the link itself.

- The link goes last, so whatever fails on the way, asking again finishes the job.
- It goes only if no call has read it meanwhile. Otherwise everything is done again, with that call too.
- A conversation is changed under its version, so a turn that has read the old pseudonym cannot write it back.
- An action that is running is waited for. It is not run twice, and what it records is erased with the rest.
"""

import json
import time
import zlib

from switchhook.aws.table import ConditionFailed, Item, Table
from switchhook.conversations.callers import Callers, new_pseudonym
from switchhook.conversations.conversation import SORT_KEY, Conversation, partition_key, to_json
from switchhook.conversations.records import TableRecords

_PAUSE_SECONDS = 0.1


class StillBusy(Exception):
    """The caller could not be forgotten in time, and is still known."""


def forget(table: Table, link: Item, seconds: float) -> None:
    """`link` is what `Callers` found."""
    give_up_at = time.monotonic() + seconds
    pseudonym, bot = link["pseudonym"], link["sk"].partition("#")[2]
    current: Item | None = link
    while current and current["pseudonym"] == pseudonym:
        _estrange_all(table, current["calls"], pseudonym, give_up_at)
        for earlier in Callers(table).earlier(bot, link["pk"]):
            _estrange_all(table, earlier["calls"], pseudonym, give_up_at)
            table.delete(earlier["pk"], earlier["sk"])
            _require_time(give_up_at)
        for _ in TableRecords(table, bot).erase(pseudonym):
            _require_time(give_up_at)
        try:
            unread = "#pseudonym = :pseudonym AND #version = :version"
            table.delete(link["pk"], link["sk"], condition=unread, pseudonym=pseudonym, version=current["version"])
            break
        except ConditionFailed as refused:
            current = refused.item
            _require_time(give_up_at)
    sweep(table, link)


def sweep(table: Table, link: Item) -> None:
    """Erase the records of a link that has gone since it was read.

    Code that holds no lease cannot be waited for. It calls this when it is done, and so does `forget`, so whichever
    is later finds what was written.
    """
    bot = link["sk"].partition("#")[2]
    if (Callers(table).by_key(bot, link["pk"]) or {}).get("pseudonym") != link["pseudonym"]:
        list(TableRecords(table, bot).erase(link["pseudonym"]))


def _estrange_all(table: Table, calls: list[str], pseudonym: str, give_up_at: float) -> None:
    for conversation_id in dict.fromkeys(calls):
        while not _estrange(table, conversation_id, pseudonym):
            _require_time(give_up_at)
            time.sleep(_PAUSE_SECONDS)


def _require_time(give_up_at: float) -> None:
    if time.monotonic() > give_up_at:
        raise StillBusy


def _estrange(table: Table, conversation_id: str, pseudonym: str) -> bool:
    """Let a conversation go on under a pseudonym of its own, with the number hidden from the bot. False if busy."""
    item = table.get(partition_key(conversation_id), SORT_KEY)
    if item is None:
        return True
    conversation = Conversation.from_item(item)
    if conversation.facts and conversation.facts.get("caller") != pseudonym:
        return True
    if conversation.lease and conversation.lease.until > time.time() * 1000:
        return False
    # The bot may have copied the pseudonym into its memory or a reply, with or without the scheme.
    old, new = pseudonym.removeprefix("acr:"), new_pseudonym().removeprefix("acr:")
    changes: Item = {"version": conversation.version + 1}
    if "facts" in item:
        changes["facts"] = item["facts"].replace(old, new)
    if "progress" in item:
        # The number stays until the call ends. Without it, the PBX could not stop recording for a card number.
        changes["progress"] = to_json(json.loads(item["progress"].replace(old, new)) | {"forgotten": True})
    if "replies" in item:
        changes["replies"] = zlib.compress(zlib.decompress(item["replies"]).replace(old.encode(), new.encode()))
    # An end raises no version, and what it erased must not come back.
    unchanged = "#version = :read" + ("" if conversation.ended else " AND attribute_not_exists(#ended)")
    # The stream would take a journal under a new version for a new turn, and it is packed with the old replies.
    update = "SET " + ", ".join(f"#{name} = :{name}" for name in changes) + " REMOVE #journal"
    try:
        table.update(item["pk"], SORT_KEY, update, condition=unchanged, read=conversation.version, **changes)
    except ConditionFailed:
        return False
    return True
