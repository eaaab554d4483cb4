"""Erases a caller's pseudonym from their conversations, then their records, then the link to their number.

- The link is deleted last, so after any failure a repeated request finishes the job.
- It is deleted only if no call has read it meanwhile. Otherwise everything is done again, with that call too.
- A conversation is changed under its version, so a turn that has read the old pseudonym cannot write it back.
- An action that is running is waited for. It is not run twice, and what it records is erased with the rest.
- What a conversation holds encrypted is left, since it goes with its form.
"""

import time

from switchhook.aws.table import ConditionFailed, Item, Table
from switchhook.conversations.callers import Callers, new_pseudonym
from switchhook.conversations.conversation import SORT_KEY, Conversation, anonymized, partition_key
from switchhook.conversations.records import TableRecords

_PAUSE_SECONDS = 0.1


class ErasureTimedOut(Exception):
    """The caller could not be erased in time, and is still known."""


def erase_caller(table: Table, callers: Callers, link: Item, seconds: float) -> None:
    """`link` is what `callers` found."""
    deadline = time.monotonic() + seconds
    pseudonym, bot = link["pseudonym"], link["sk"].partition("#")[2]
    current: Item | None = link
    while current and current["pseudonym"] == pseudonym:
        _replace_pseudonyms(table, current["calls"], pseudonym, deadline)
        for earlier in callers.earlier(bot, current["pk"]):
            _replace_pseudonyms(table, earlier["calls"], pseudonym, deadline)
            table.delete(earlier["pk"], earlier["sk"])
            _require_time(deadline)
        for _ in TableRecords(table, bot).erase(pseudonym):
            _require_time(deadline)
        try:
            unread = "#pseudonym = :pseudonym AND #version = :version"
            table.delete(current["pk"], link["sk"], condition=unread, pseudonym=pseudonym, version=current["version"])
            break
        except ConditionFailed:
            current = callers.of_user(bot, current["pk"])
            _require_time(deadline)
    erase_orphaned_records(table, callers, link)


def erase_orphaned_records(table: Table, callers: Callers, link: Item) -> None:
    """Erase a pseudonym's records if its link has been deleted since it was read.

    `erase_caller` cannot wait for code that holds no lease. So both call this when they are done, and the later of
    the two finds what was written.
    """
    bot = link["sk"].partition("#")[2]
    if (callers.of_user(bot, link["pk"]) or {}).get("pseudonym") != link["pseudonym"]:
        list(TableRecords(table, bot).erase(link["pseudonym"]))


def _replace_pseudonyms(table: Table, calls: list[str], pseudonym: str, deadline: float) -> None:
    for conversation_id in dict.fromkeys(calls):
        while not _replace_pseudonym(table, conversation_id, pseudonym):
            _require_time(deadline)
            time.sleep(_PAUSE_SECONDS)


def _require_time(deadline: float) -> None:
    if time.monotonic() > deadline:
        raise ErasureTimedOut


def _replace_pseudonym(table: Table, conversation_id: str, pseudonym: str) -> bool:
    """Gives a conversation a new pseudonym, and hides the number from the bot. False if busy."""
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
    changes: Item = anonymized(item, old, new) | {"version": conversation.version + 1}
    # Ending a conversation does not raise its version, and this write must not restore what the end erased.
    unchanged = "#version = :read" + ("" if conversation.ended else " AND attribute_not_exists(#ended)")
    # Formats 1 and 2 have `journal` in place of the other two.
    update = "SET " + ", ".join(f"#{name} = :{name}" for name in changes) + " REMOVE #journal, #lines, #held"
    try:
        table.update(item["pk"], SORT_KEY, update, condition=unchanged, read=conversation.version, **changes)
    except ConditionFailed:
        return False
    return True
