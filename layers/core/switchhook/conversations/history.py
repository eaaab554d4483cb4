"""Keeps what the table's stream tells of each conversation, after the conversation's own item has gone.

Every item has `format` 1, the partition key transcript#<id>, and the `ttl` of its conversation. Its sort key starts
with the conversation's `created`, because an id can be used again. Keys come from the change alone, so a record that
is delivered twice, or late, rewrites the same item.

<created>#summary           channel, bot, created, transferred; once it has ended also ended, finished, reason,
                            locale, forms and unsettled (both JSON), as of `version`. On the list `conversations`.
<created>#turn#<version>    entries: zlib-compressed JSON, each as in dialog/transcript.py with its time in `at`.
                            Where a form ended also channel, bot and endings (JSON), on the list `endings`.
<created>#miss#<version>.n  channel, bot, at, miss (JSON). On the list `misses`.

None holds a caller's number, pseudonym or user id.
"""

import json
import re
import zlib
from contextlib import suppress
from typing import Any

from switchhook.aws.batches import Change
from switchhook.aws.pages import Listing
from switchhook.aws.table import ConditionFailed, Item, Table
from switchhook.conversations.conversation import SORT_KEY, Conversation, journal_of, to_json
from switchhook.conversations.store import LINGER_SECONDS
from switchhook.dialog.state import State
from switchhook.dialog.transcript.entries import question_of
from switchhook.understanding.redaction import MASK

FORMAT = 1
# A partition takes 1,000 writes a second, and each list gets one or two for a whole conversation.
CONVERSATIONS = Listing("conversations", shards=4)
ENDINGS = Listing("endings", shards=4)
MISSES = Listing("misses", shards=4)

# A gateway's reason for a disconnect is free text. It keeps a SIP status, and loses what could name a party.
_PARTY = re.compile(r"\S*[@:]\S+|\+?\d(?:[ ().-]*\d){3,}")
_AFTER_EVERY_TURN = 999_999


def partition_key(conversation_id: str) -> str:
    return f"transcript#{conversation_id}"


class History:
    def __init__(self, table: Table, days: int, *, with_words: bool) -> None:
        self._table = table
        self._days = days
        self._with_words = with_words

    def record(self, change: Change) -> None:
        old, new = change
        item = new or old
        if item is None or item["sk"] != SORT_KEY:
            return
        conversation = Conversation.from_item(item)
        if old and old["nonce"] != conversation.nonce:
            old = None
        has_turn = new is not None and new["version"] != (old["version"] if old else 0)
        if old is None:
            self._summarise(conversation)
        entries = journal_of(item) if has_turn else []
        if entries:
            self._store_turn(conversation, conversation.version, entries)
        just_ended = (new is None or "ended" in new) and not (old and "ended" in old)
        # An action that was running as the caller hung up is written after the end.
        if just_ended or (has_turn and conversation.ended):
            finished = entries[-1]["at"] if entries and just_ended else _time_of_end(conversation, item)
            self._close(conversation, finished, (old or item) if just_ended else None)

    def _close(self, conversation: Conversation, finished: int, last_live: Item | None) -> None:
        facts = State.load(conversation.facts, {}).facts
        progress = State.load({}, json.loads(last_live.get("progress", "{}")) if last_live else {}).progress
        left = [[form, "abandoned", question_of(progress, form)] for form in reversed(facts.open_forms)]
        # Under a lease, the action's own write will tell how the form ended, and this one is then taken back.
        if left and last_live:
            self._store_turn(conversation, _AFTER_EVERY_TURN, [{"at": finished, "lines": [], "ended": left}])
        elif not left and not last_live:
            self._table.delete(partition_key(conversation.id), _turn_key(conversation, _AFTER_EVERY_TURN))
        self._summarise(
            conversation,
            version=conversation.version,
            ended=conversation.ended or "expired",
            finished=max(finished, conversation.created),
            reason=_PARTY.sub(MASK, conversation.reason),
            locale=facts.locale,
            forms=to_json(facts.outcomes()),
            unsettled=to_json(conversation.unsettled),
        )

    def _summarise(self, conversation: Conversation, **attributes: Any) -> None:
        attributes |= self._shared(conversation) | CONVERSATIONS.keys(conversation.created, conversation.id)
        attributes |= {"channel": conversation.channel, "bot": conversation.bot, "created": conversation.created}
        with suppress(ConditionFailed):
            self._table.update(
                partition_key(conversation.id),
                f"{conversation.created:015d}#summary",
                "SET " + ", ".join(f"#{name} = :{name}" for name in attributes),
                condition="attribute_not_exists(#version) OR #version <= :latest",
                latest=conversation.version,
                **attributes,
            )

    def _store_turn(self, conversation: Conversation, version: int, entries: list[dict[str, Any]]) -> None:
        item = self._shared(conversation) | {"pk": partition_key(conversation.id)}
        source = {"channel": conversation.channel, "bot": conversation.bot}
        for place, entry in enumerate(entries):
            if "transferred" in entry:
                self._summarise(conversation, transferred=entry["transferred"])
            if self._with_words and "miss" in entry:
                name = f"{conversation.created:015d}#miss#{version:06d}.{place}"
                listed = MISSES.keys(entry["at"], f"{conversation.id}#{version:06d}.{place}")
                self._table.put(
                    item | source | listed | {"sk": name, "at": entry["at"], "miss": to_json(entry["miss"])}
                )
        said = [
            {"at": entry["at"], "lines": entry["lines"]} for entry in entries if entry["lines"] and self._with_words
        ]
        if said:
            item["entries"] = zlib.compress(to_json(said).encode())
        if endings := [ending for entry in entries for ending in entry.get("ended", ())]:
            listed = ENDINGS.keys(entries[-1]["at"], f"{conversation.id}#{version:06d}")
            item |= source | listed | {"endings": to_json(endings)}
        if said or endings:
            self._table.put(item | {"sk": _turn_key(conversation, version)})

    def _shared(self, conversation: Conversation) -> Item:
        return {"format": FORMAT, "ttl": conversation.created // 1000 + self._days * 86_400}


def _time_of_end(conversation: Conversation, item: Item) -> int:
    """A disconnect leaves its time only in `ttl`."""
    is_hangup = conversation.ended == "disconnected"
    return int(item["ttl"] - LINGER_SECONDS) * 1000 if is_hangup else conversation.deadline


def _turn_key(conversation: Conversation, version: int) -> str:
    return f"{conversation.created:015d}#turn#{version:06d}"
