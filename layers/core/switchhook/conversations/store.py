"""Reads and writes of a conversation's item.

Every one checks the deadline itself, because TTL deletes late. Turns write under the item's version, while a
refresh touches only the deadline and an end only its own attributes, so none of the three overwrites another.
"""

import os
import time
from collections.abc import Callable
from functools import partial

from switchhook.aws import settings, telemetry
from switchhook.aws.clients import AWS_ERRORS
from switchhook.aws.http import HttpError
from switchhook.aws.table import ConditionFailed, Item, Table, require_format
from switchhook.aws.time_limit import Overrun, call_within
from switchhook.conversations.conversation import FIRST_FORMAT, FORMAT, SORT_KEY, Conversation, partition_key
from switchhook.conversations.data_keys import DataKey, DataKeys

# An item stays this long past its end, so that late requests are refused and cannot start the call anew.
LINGER_SECONDS = 3600
_LIVE = "#channel = :channel AND #deadline > :now AND attribute_not_exists(#ended)"
# Only formats 1 and 2 have the last three.
_END = (
    "SET #ended = :ended, #reason = :reason, #ttl = :ttl REMOVE #progress, #encrypted, #replies, #interrupted, #journal"
)
# A caller waits no longer for the deletion of a key. The table's stream deletes it too.
_DELETION_SECONDS = 0.5


class Gone(HttpError):
    """The conversation is unknown, expired or ended."""

    def __init__(self) -> None:
        super().__init__(404, "This conversation does not exist, has expired or has ended.")


class LostRace(Exception):
    """Another turn was written since this one was read."""


class ConversationStore:
    def __init__(self, table: Table, clock: Callable[[], float] = time.time, keys: DataKeys | None = None) -> None:
        self._keys = keys
        self._table = table
        self._clock = clock

    def now(self) -> int:
        return int(self._clock() * 1000)

    def create(
        self,
        conversation_id: str,
        channel: str,
        bot: str,
        seconds: int,
        *,
        owner: str | None = None,
        sliding: bool = False,
    ) -> tuple[Conversation, bool]:
        """The live conversation with this id, and whether this call made it."""
        now = self.now()
        item = {
            "pk": partition_key(conversation_id),
            "sk": SORT_KEY,
            "format": FIRST_FORMAT,
            "channel": channel,
            "bot": bot,
            "nonce": os.urandom(12).hex(),
            "created": now,
            "deadline": now + seconds * 1000,
            "ttl": _ttl(now + seconds * 1000),
            "version": 0,
            "owner": owner,
            "idle": seconds if sliding else None,
        }
        try:
            self._table.put(item, condition="attribute_not_exists(#pk)")
        except ConditionFailed as refused:
            existing = self._require_live(refused.item, channel)
            return existing, existing.nonce == item["nonce"]
        return Conversation.from_item(item), True

    def read(self, conversation_id: str, channel: str) -> Conversation:
        item = self._table.get(partition_key(conversation_id), SORT_KEY)
        return self.decrypt(self._require_live(item, channel))

    def decrypt(self, conversation: Conversation) -> Conversation:
        """The conversation with its sensitive values, which `create` and `find` leave out. Raises `Gone`."""
        while conversation.encrypted and conversation.key_id:
            if self._keys is None:
                raise settings.SettingError("SWITCHHOOK_KEY_TABLE is not set.")
            if key := self._keys.find(conversation.key_id):
                conversation.decrypt(key)
                break
            # A turn has just deleted the key. Otherwise the item comes from a backup, and its form cannot go on.
            latest = self.find(conversation.id)
            if latest is None or latest.key_id == conversation.key_id:
                raise Gone
            conversation = latest
        return conversation

    def find(self, conversation_id: str) -> Conversation | None:
        """The conversation in whatever state it is."""
        item = self._table.get(partition_key(conversation_id), SORT_KEY)
        return Conversation.from_item(item) if item else None

    def refresh(self, conversation_id: str, channel: str, seconds: int) -> None:
        deadline = self.now() + seconds * 1000
        update = "SET #deadline = :deadline, #ttl = :ttl"
        self._update_live(conversation_id, channel, update, deadline=deadline, ttl=_ttl(deadline))

    def disconnect(self, conversation_id: str, channel: str, reason: str) -> None:
        self._update_live(conversation_id, channel, _END, ended="disconnected", reason=reason, ttl=_ttl(self.now()))

    def expire(self, conversation: Conversation) -> bool:
        """End a conversation that is past its deadline. False if it has been refreshed or ended meanwhile."""
        now = self.now()
        overdue = "#nonce = :nonce AND #deadline <= :now AND attribute_not_exists(#ended)"
        values = {"nonce": conversation.nonce, "now": now, "ended": "expired", "reason": "", "ttl": _ttl(now)}
        try:
            self._update(conversation.id, _END, overdue, **values)
        except ConditionFailed:
            return False
        return True

    def commit(self, conversation: Conversation) -> None:
        """Write a turn over the version that was read."""
        assert conversation.encrypted is None, "A conversation is decrypted before it is changed."
        attributes = conversation.turn_attributes(self._key_for(conversation))
        if conversation.idle:
            deadline = self.now() + conversation.idle * 1000
            attributes |= {"deadline": deadline, "ttl": _ttl(deadline)}
        if conversation.ended:
            attributes["ended"] = conversation.ended
        try:
            self._write(conversation, attributes, _LIVE)
        except ConditionFailed as refused:
            self._require_live(refused.item, conversation.channel)
            raise LostRace from None

    def settle(self, conversation: Conversation) -> None:
        """Record what an action did after its caller hung up, without bringing back what the end erased."""
        conversation.progress, conversation.replies, conversation.interrupted = {}, [], None
        attributes = conversation.turn_attributes(None, is_last=True)
        try:
            self._write(conversation, attributes, "#nonce = :nonce")
        except ConditionFailed:
            raise Gone from None

    def delete_key(self, conversation: Conversation) -> None:
        """For a conversation that has ended."""
        if self._keys and conversation.key_id:
            self._keys.delete(conversation.key_id)

    def _key_for(self, conversation: Conversation) -> DataKey | None:
        if not conversation.is_sensitive:
            conversation.key = None
        elif self._keys is None:
            telemetry.warning("A sensitive value is stored unencrypted, because the template has no KeyTable")
        elif not (conversation.key and conversation.key.lasts(self._clock())):
            conversation.key = self._keys.create(self._clock())
        return conversation.key

    def _write(self, conversation: Conversation, attributes: Item, condition: str) -> None:
        changed = {name: value for name, value in attributes.items() if value != conversation.stored.get(name)}
        assigned = "".join(f", #{name} = :{name}" for name, value in changed.items() if value is not None)
        removed = ", ".join(f"#{name}" for name, value in changed.items() if value is None)
        self._update(
            conversation.id,
            f"SET #version = :next{assigned}" + (f" REMOVE {removed}" if removed else ""),
            f"#version = :version AND {condition}",
            channel=conversation.channel,
            nonce=conversation.nonce,
            now=self.now(),
            version=conversation.version,
            next=conversation.version + 1,
            **changed,
        )
        conversation.note_write(attributes)
        old, conversation.key_id = conversation.key_id, attributes.get("key")
        if self._keys and old and old != conversation.key_id:
            try:
                call_within(_DELETION_SECONDS, partial(self._keys.delete, old))
            except (Overrun, *AWS_ERRORS) as error:
                telemetry.failure("A key is left for the table's stream to delete", error)

    def _update_live(self, conversation_id: str, channel: str, update: str, **values: object) -> None:
        try:
            self._update(conversation_id, update, _LIVE, channel=channel, now=self.now(), **values)
        except ConditionFailed:
            raise Gone from None

    def _update(self, conversation_id: str, update: str, condition: str, **values: object) -> None:
        # A refresh and an end write without having read.
        key, known = partition_key(conversation_id), f"#format <= :known AND {condition}"
        try:
            self._table.update(key, SORT_KEY, update, condition=known, fetch=False, known=FORMAT, **values)
        except ConditionFailed as refused:
            if refused.item:
                require_format(refused.item, FORMAT)
            raise

    def _require_live(self, item: Item | None, channel: str) -> Conversation:
        conversation = Conversation.from_item(item) if item else None
        if conversation is None or conversation.channel != channel or not conversation.is_live(self.now()):
            raise Gone
        return conversation


def _ttl(moment: int) -> int:
    return moment // 1000 + LINGER_SECONDS
