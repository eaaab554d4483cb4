"""Ends conversations that nobody refreshed, and runs the bot's end hook once for each that has ended.

Streams and queues deliver at least once, so the hook runs under a claim:

    pk, sk   conversation#<id>, ending#<nonce>
    format   1
    until    epoch milliseconds; absent once the hook has returned
"""

import time
from datetime import UTC, datetime
from typing import Any

from switchhook.aws import telemetry
from switchhook.aws.queue import Queue
from switchhook.aws.retry import retry
from switchhook.aws.table import ConditionFailed, require_format
from switchhook.conversations import deadlines
from switchhook.conversations.conversation import Conversation, idempotency_key, partition_key
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.watchdog import Overrun, report, run_within
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.call import Ending
from switchhook.dialog.host import BotFault, Fault, make_call
from switchhook.dialog.state import State

FORMAT = 1
# Longer than a job can wait in the queue and then among the dead letters.
_CLAIM_DAYS = 20
_CLAIM_MARGIN_SECONDS = 5


class Endings:
    def __init__(self, runtime: Runtime, jobs: Queue) -> None:
        self._runtime = runtime
        self._store = runtime.store
        self._jobs = jobs

    def handle(self, job: dict[str, Any]) -> None:
        require_format(job, deadlines.FORMAT)
        telemetry.tag(conversation_id=job["conversation"])
        conversation = self._store.find(job["conversation"])
        if conversation and conversation.nonce != job["nonce"]:
            conversation = None
        if job["job"] == "end":
            not_before = self._end(conversation if conversation else Conversation.from_item(job["last"]))
        else:
            not_before = self._watch(conversation) if conversation else None
        if not_before is not None:
            self._jobs.send(job, delay_seconds=max(1, (not_before - self._store.now()) / 1000))

    def _watch(self, conversation: Conversation) -> int | None:
        """Returns when to look again."""
        if conversation.ended or (not conversation.is_live(self._store.now()) and self._store.expire(conversation)):
            return None
        return conversation.deadline

    def _end(self, conversation: Conversation) -> int | None:
        """Returns when to try again."""
        now = self._store.now()
        if conversation.lease and conversation.lease.until > now:
            # The caller hung up during an action, and the hook should learn how it went.
            return min(conversation.lease.until, now + 2000)
        bot = self._runtime.bots.load(conversation.bot)
        if "on_end" not in bot.hooks:
            return None
        table = self._runtime.table
        pk, sk = partition_key(conversation.id), f"ending#{conversation.nonce}"
        claim = {"pk": pk, "sk": sk, "format": FORMAT, "ttl": now // 1000 + _CLAIM_DAYS * 86_400}
        until = now + int((self._runtime.action_seconds + _CLAIM_MARGIN_SECONDS) * 1000)
        try:
            table.put(claim | {"until": until}, condition="attribute_not_exists(#pk) OR #until < :now", now=now)
        except ConditionFailed as refused:
            require_format(held := refused.item or {}, FORMAT)
            return held.get("until")
        try:
            self._run_hook(bot, conversation)
        except BotFault as fault:
            report(Fault("on_end", fault.__cause__ or fault, sensitive=False), bot.locales[0])
            if not isinstance(fault.__cause__, Overrun):
                table.delete(pk, sk)
            raise
        retry(lambda: table.put(claim))
        telemetry.info("The end hook ran", cause=conversation.ended)
        return None

    def _run_hook(self, bot: Bot, conversation: Conversation) -> None:
        state = State.load(conversation.facts, {})
        facts, pbx = state.facts, self._runtime.pbx
        call = make_call(
            bot,
            state,
            datetime.fromtimestamp(self._runtime.clock(), UTC),
            conversation_id=conversation.id,
            channel=conversation.channel,
            key=idempotency_key(conversation.nonce, "end"),
            records=self._runtime.records(conversation.bot),
            line=pbx.line(conversation, time.monotonic() + self._runtime.action_seconds) if pbx else None,
        )
        cause: Any = conversation.ended
        running = [conversation.lease.key] if conversation.lease else []
        ending = Ending(cause, conversation.reason, facts.outcomes(), tuple(dict.fromkeys(facts.unsettled + running)))
        run_within(self._runtime.action_seconds, lambda: bot.hooks["on_end"](call, ending))
