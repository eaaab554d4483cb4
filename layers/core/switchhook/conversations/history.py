"""Keeps what the table's stream tells of each conversation, after the conversation's own item has gone.

Every item has `format` 1, the partition key transcript#<id>, and the `ttl` of its conversation. Its sort key starts
with the conversation's `created`, because an id can be used again. Keys come from the change alone, so a record that
is delivered twice, or late, rewrites the same item.

<created>#summary           channel, bot, created; transferred and handover, as of `transfer_version`; once it has ended
                            also ended, finished, reason, locale, left_at, forms and unsettled (both JSON), as of
                            `version`. On the list `conversations`, in its `Group`. Earlier releases gave it none.
<created>#turn#<version>    entries: zlib-compressed JSON, as in dialog/transcript/entries.py, each with its time `at`.
                            They are those of one or more turns, from this version on.
                            Where a form ended also channel, bot and endings (JSON), on the list `endings`.
<created>#miss#<version>.n  channel, bot, at, miss (JSON). On the list `misses`.

None holds a caller's number, pseudonym or user id.
"""

import json
import re
import zlib
from contextlib import suppress
from typing import Any, NamedTuple

from switchhook.aws.batches import Change
from switchhook.aws.clients import AWS_ERRORS
from switchhook.aws.pages import Listing
from switchhook.aws.table import ConditionFailed, Item, Table
from switchhook.conversations.conversation import PLAIN_ENTRY, SORT_KEY, Conversation, journal_of, to_json
from switchhook.conversations.store import LINGER_SECONDS
from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.state import Asking, State
from switchhook.dialog.transcript.entries import question_of
from switchhook.understanding.redaction import MASK

FORMAT = 1
# A partition takes 1,000 writes a second, and each list gets at most a few for a whole conversation.
CONVERSATIONS = Listing("conversations", shards=4)
ENDINGS = Listing("endings", shards=4)
MISSES = Listing("misses", shards=4)

# A gateway's reason for a disconnect is free text. It keeps a SIP status, and loses what could name a party.
_PARTY = re.compile(r"\S*[@:]\S+|\+?\d(?:[ ().-]*\d){3,}")
_AFTER_EVERY_TURN = 999_999


class Group(NamedTuple):
    """What conversations are searched by. The index keeps those that share all of it together."""

    # "in_progress" until the conversation has ended.
    outcome: str
    # "unsettled" if it ended with an action whose result is not known, and otherwise empty.
    doubt: str
    channel: str
    bot: str

    @classmethod
    def of(cls, summary: Item) -> "Group":
        if "ended" not in summary:
            return cls("in_progress", "", summary["channel"], summary["bot"])
        doubt = "unsettled" if json.loads(summary.get("unsettled", "[]")) else ""
        return cls(outcome_of(summary), doubt, summary["channel"], summary["bot"])

    @classmethod
    def named(cls, name: str) -> "Group":
        return cls(*name.split("/", 3))

    @property
    def name(self) -> str:
        return "/".join(self)


def outcome_of(summary: Item) -> str:
    if summary.get("transferred"):
        return "handed_over"
    outcomes = [outcome for form, outcome in json.loads(summary.get("forms", "[]")) if form != IDENTIFICATION]
    if outcomes[-1:] == ["handed_over"] and summary.get("transferred") is False:
        return "failed"  # nobody answered
    return str(outcomes[-1]) if outcomes else "no_form" if summary.get("ended") else "in_progress"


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
            self._summarise(conversation, {})
        entries = journal_of(item) if has_turn and "held" not in item else []
        has_left = old is not None and "held" in old and (new is None or new.get("held") != old["held"])
        if old and "held" in old and "ended" not in old and (has_left or "ended" in item):
            self._store_turn(conversation, old["held"], journal_of(old) + entries)
        else:
            # This is the last chance for entries that an ended item held, if the record of its end was lost.
            if old and has_left and self._lacks_end(conversation):
                self._store_turn(conversation, old["held"], journal_of(old))
            if entries:
                self._store_turn(conversation, conversation.version, entries)
        just_ended = (new is None or "ended" in new) and not (old and "ended" in old)
        # An action that was running as the caller hung up is written after the end.
        if just_ended or (has_turn and conversation.ended):
            finished = entries[-1]["at"] if entries and just_ended else _time_of_end(conversation, item)
            self._close(conversation, finished, (old or item) if just_ended else None)

    def _lacks_end(self, conversation: Conversation) -> bool:
        """False for a transcript that has been deleted, which must stay so."""
        summary = None
        # Earlier templates allow no read.
        with suppress(*AWS_ERRORS):
            summary = self._table.get(partition_key(conversation.id), _summary_key(conversation))
        return summary is not None and "ended" not in summary

    def _close(self, conversation: Conversation, finished: int, last_live: Item | None) -> None:
        facts = State.load(conversation.facts, {}).facts
        progress = State.load({}, Conversation.from_item(last_live).progress if last_live else {}).progress
        left = [[form, "abandoned", question_of(progress, form)] for form in reversed(facts.open_forms)]
        # Under a lease, the action's own write will tell how the form ended, and this one is then taken back.
        if left and last_live:
            self._store_turn(conversation, _AFTER_EVERY_TURN, [{"at": finished, "lines": [], "ended": left}])
        elif not left and not last_live:
            self._table.delete(partition_key(conversation.id), _turn_key(conversation, _AFTER_EVERY_TURN))
        ending = {
            "ended": conversation.ended or "expired",
            "finished": max(finished, conversation.created),
            "reason": _PARTY.sub(MASK, conversation.reason),
            "locale": facts.locale,
            "forms": to_json(facts.outcomes()),
            "unsettled": to_json(conversation.unsettled),
        } | ({"left_at": left[0][2]} if left and last_live else {})
        was_answered = last_live is not None and any("answered" in entry for entry in journal_of(last_live))
        is_transferred = was_answered or progress.asking == Asking.TRANSFERRING
        self._summarise(conversation, ending, as_of="version", seems_transferred=is_transferred)

    def _summarise(
        self, conversation: Conversation, news: Item, *, as_of: str = "", seems_transferred: bool = False
    ) -> None:
        """`as_of` names the attribute that keeps older news from replacing newer.

        The group depends on whether the call was transferred, which only the stored summary knows for sure. So this
        guesses, and writes again if the summary that comes back belongs elsewhere.
        """
        attributes: Item = news | self._shared(conversation) | ({as_of: conversation.version} if as_of else {})
        attributes |= {"channel": conversation.channel, "bot": conversation.bot, "created": conversation.created}
        attributes |= _list_keys(conversation, attributes | {"transferred": seems_transferred})
        values = {name: f":{name}" for name in attributes}
        if "ended" not in news:
            values["list_sk"] = "if_not_exists(#list_sk, :list_sk)"
        key = partition_key(conversation.id), _summary_key(conversation)
        update = "SET " + ", ".join(f"#{name} = {value}" for name, value in values.items())
        is_newer = f"attribute_not_exists(#{as_of}) OR #{as_of} <= :{as_of}" if as_of else None
        with suppress(ConditionFailed):
            summary = self._table.update(*key, update, condition=is_newer, fetch=True, **attributes)
            if (keys := _list_keys(conversation, summary))["list_sk"] != summary["list_sk"]:
                self._table.update(*key, "SET #list_sk = :list_sk", condition="attribute_exists(#pk)", **keys)

    def _store_turn(self, conversation: Conversation, version: int, entries: list[dict[str, Any]]) -> None:
        item = self._shared(conversation) | {"pk": partition_key(conversation.id)}
        source = {"channel": conversation.channel, "bot": conversation.bot}
        for place, entry in enumerate(entries):
            if "transferred" in entry:
                transfer: Item = {name: entry[name] for name in ("transferred", "handover") if name in entry}
                self._summarise(conversation, transfer, as_of="transfer_version")
            if self._with_words and "miss" in entry:
                name = f"{conversation.created:015d}#miss#{version:06d}.{place}"
                listed = MISSES.keys(entry["at"], f"{conversation.id}#{version:06d}.{place}")
                self._table.put(
                    item | source | listed | {"sk": name, "at": entry["at"], "miss": to_json(entry["miss"])}
                )
        said = [
            {name: value for name, value in entry.items() if name in PLAIN_ENTRY}
            for entry in entries
            if entry["lines"] and self._with_words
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


def held_entries(conversation: Conversation, stored: list[Item]) -> list[dict[str, Any]] | None:
    """Those that follow the stored items of its transcript. None while earlier entries are still on their way."""
    keys = {item["sk"] for item in stored}
    held, sent = (conversation.stored.get(name) for name in ("held", "sent"))
    if sent and _turn_key(conversation, sent) not in keys:
        return None
    return conversation.held if held and _turn_key(conversation, held) not in keys else []


def _list_keys(conversation: Conversation, summary: Item) -> Item:
    return CONVERSATIONS.keys(conversation.created, conversation.id, Group.of(summary).name)


def _time_of_end(conversation: Conversation, item: Item) -> int:
    """A disconnect leaves its time only in `ttl`."""
    is_hangup = conversation.ended == "disconnected"
    return int(item["ttl"] - LINGER_SECONDS) * 1000 if is_hangup else conversation.deadline


def _summary_key(conversation: Conversation) -> str:
    return f"{conversation.created:015d}#summary"


def _turn_key(conversation: Conversation, version: int) -> str:
    return f"{conversation.created:015d}#turn#{version:06d}"
