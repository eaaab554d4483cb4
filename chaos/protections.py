"""Protections that a run can go without, to show that its checks can fail. They are removed in memory only."""

import os
from collections.abc import Callable
from typing import Any, NamedTuple
from unittest import mock

from switchhook.aws import telemetry
from switchhook.aws.queue import Queue
from switchhook.aws.table import Table
from switchhook.conversations.conversation import Conversation
from switchhook.conversations.endings import Endings
from switchhook.dialog.decide.turn import Turn


class Protection(NamedTuple):
    # The check that must fail without it.
    check: str
    target: str
    replacement: Callable[..., object]

    def remove(self) -> None:
        """Raises if the product no longer has the target."""
        mock.patch(f"switchhook.{self.target}", self.replacement).start()


_update, _put, _send, _from_item = Table.update, Table.put, Queue.send, Conversation.from_item
_watch, _leave_unsettled = Endings._watch, Turn.leave_unsettled


def _update_any_version(table: Table, *key: str, condition: str | None = None, **values: Any) -> object:
    condition = condition and condition.replace("#version = :version AND ", "")
    return _update(table, *key, condition=condition, **values)


def _read_no_lease(item: dict[str, Any]) -> Conversation:
    return _from_item({name: value for name, value in item.items() if name != "lease"})


def _put_over_a_claim(table: Table, item: dict[str, Any], *, condition: str | None = None, **values: Any) -> None:
    _put(table, item, condition=None if item["sk"].startswith("ending#") else condition, **values)


def _send_no_dead_letter(queue: Queue, message: dict[str, Any], *, delay_seconds: float = 0) -> None:
    if not queue._url.endswith("DeadLetters"):
        _send(queue, message, delay_seconds=delay_seconds)


def _watch_only_live(endings: Endings, conversation: Conversation) -> int | None:
    return None if conversation.ended else _watch(endings, conversation)


def _forget_the_topic(turn: Turn, key: str, topic: str = "") -> None:
    _leave_unsettled(turn, key, topic if topic in turn.bot.forms else "")


def _log_in_full(fault: Any, locale: str) -> None:
    telemetry.failure("The bot's code failed", fault.error, detail=str(fault.error))


PROTECTIONS = {
    "seen-ids": Protection("turns", "conversations.conversation.Conversation.has_seen", lambda *_: False),
    "version": Protection("turns", "aws.table.Table.update", _update_any_version),
    "lease": Protection("actions", "conversations.conversation.Conversation.from_item", _read_no_lease),
    "stable-keys": Protection("actions", "conversations.leasing.idempotency_key", lambda *_: os.urandom(16).hex()),
    "heard-yes": Protection("actions", "conversations.timing.is_early", lambda *_: False),
    "heard-batch": Protection("actions", "conversations.timing.open_question", lambda _: None),
    "heard-key": Protection("actions", "conversations.timing._is_yes_key", lambda _: False),
    "responder-key": Protection("actions", "dialog.decide.turn.Turn.leave_unsettled", _forget_the_topic),
    "handover-time": Protection("actions", "conversations.leasing.LeasingHost._action_by", lambda host: host._code_by),
    "long-commit": Protection("actions", "conversations.turns.until", lambda _: (0.05, 0.1)),
    "end-claim": Protection("hooks", "aws.table.Table.put", _put_over_a_claim),
    "end-backstop": Protection("hooks", "conversations.endings.Endings._watch", _watch_only_live),
    "earlier-keys": Protection("hooks", "conversations.leasing.LeasingHost._note_earlier_actions", lambda _: None),
    "dead-letters": Protection("notifications", "aws.queue.Queue.send", _send_no_dead_letter),
    "masking": Protection("secrets", "dialog.transcript.masking.Masker.said", lambda _, text: text),
    "card-check": Protection("secrets", "understanding.cards._spans", lambda *_: []),
    "quiet-errors": Protection("secrets", "conversations.turns.report", _log_in_full),
    "encryption": Protection("storage", "conversations.store.ConversationStore._key_for", lambda *_: None),
    "key-deletion": Protection("storage", "conversations.data_keys.DataKeys.delete", lambda *_: None),
    "keyed-hash": Protection("storage", "conversations.callers.Callers.keyed", lambda _, key: key),
    "account-lock": Protection("guessing", "dialog.decide.guesses._claimed_account", lambda _: None),
    "recorded-calls": Protection("pbx", "kwebbl.candidates._legs_naming", lambda *_: []),
    "ordinary-numbers": Protection("pbx", "kwebbl.provider.ordinary_number", lambda number, _: number),
}
