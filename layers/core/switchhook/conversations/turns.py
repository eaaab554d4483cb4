"""Applies each input to its conversation exactly once, and always has an answer in time.

- An ordinary turn is one consistent read and one conditional write. A lost race reads and steps again.
- An input that has been seen gets its stored reply. While its first copy is still running, it waits for that.
- A turn that died under its lease is finished by the next request, whose reply then starts with that turn's.
- A yes or a no counts only if its question can have been heard. Otherwise that question is asked again.
- A sensitive reply is never sent while the PBX records the call. An apology and a handover take its place.
- When the bot or the table fails, the user hears an apology. Only a conversation that cannot be read is an error.

Powertools' idempotency would keep a record of its own. Here the reply and the state share one conditional write.
"""

import os
import random
import time
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from functools import partial
from typing import Any, NamedTuple

from switchhook.aws import telemetry
from switchhook.aws.clients import AWS_ERRORS
from switchhook.aws.retry import retry, until
from switchhook.conversations import timing
from switchhook.conversations.contents import StoredReply, has_id
from switchhook.conversations.conversation import REQUESTS_KEPT, Conversation, digest_of
from switchhook.conversations.hints import WriteHints, with_examples, without_examples
from switchhook.conversations.leasing import COMMIT_SECONDS, LeasingHost, NeedsCode
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.store import Gone, LostRace
from switchhook.conversations.watchdog import report, run_within
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.events import Event, Trouble, dump_event, load_event
from switchhook.dialog.host import BotFault, Capabilities, Fault
from switchhook.dialog.state import State
from switchhook.dialog.step import Step, apologise, step
from switchhook.dialog.transcript.entries import entry_of, outline
from switchhook.dialog.transcript.explanation import explanation_of
from switchhook.understanding.redaction import Secrets

_FIRST_PAUSE, _LONGEST_PAUSE = 0.01, 0.25
# A call to the table that times out twice takes about this long, so none is begun later.
_TABLE_SECONDS = 4.0
# The last try at writing an action's result begins this long before the reply is due.
_LAST_WRITE_SECONDS = 1.0
_OUTCOME_METRICS = {
    "completed": "FormsCompleted",
    "cancelled": "FormsCancelled",
    "failed": "FormsFailed",
    "unsettled": "FormsUnsettled",
    "handed_over": "FormsHandedOver",
    "abandoned": "FormsAbandoned",
}


class Input(NamedTuple):
    id: str
    event: Event
    # When it was made, in epoch milliseconds by the sender's clock.
    sent: int | None = None
    # It came before the reply to an earlier input had gone out.
    early: bool = False


class Channel(NamedTuple):
    name: str
    # The wire form of a step, as a list of JSON values. It is made once, and stored for resends. The `id` of
    # an object in the list is replaced by one that need not be stored.
    encode: Callable[[Step, datetime], list[Any]]
    capabilities: Capabilities = Capabilities()
    # Its replies are made of `Step.entry`, which then has its lines even while transcripts are off.
    shows_entries: bool = False
    # For a channel that never disconnects. Its conversation ends with the dialog, and no later turn would drop a
    # sensitive last reply, so this masks the copy that is stored.
    conceal: Callable[[list[Any], Secrets], list[Any]] | None = None
    # With this, the bot's examples are not stored. Its stored replies can then be read only through `Turns`.
    write_hints: WriteHints | None = None


class _Pending(NamedTuple):
    digest: bytes
    event: Event
    at: int
    # From a run that died: its validators' verdicts, and the key of the action that it had begun.
    verdicts: Sequence[object] = ()
    key: str | None = None
    sent: int | None = None
    early: bool = False

    def describe(self) -> dict[str, Any]:
        timed = {"sent": self.sent, "early": self.early}
        return {"digest": self.digest.hex(), "event": dump_event(self.event), "at": self.at, **timed}


class Turns:
    def __init__(self, runtime: Runtime, channel: Channel, *, runs_code: bool = True) -> None:
        """Without `runs_code`, a turn raises `NeedsCode` where it would run the author's code, or wait for it."""
        self._runs_code = runs_code
        self._runtime = runtime
        self._store = runtime.store
        self._channel = channel

    def run(
        self, conversation_id: str, inputs: Sequence[Input], seconds: float, *, fresh: Conversation | None = None
    ) -> list[Any]:
        """The replies to these inputs, in order, within `seconds`. Raises `Gone`.

        `fresh` is the live conversation, if it has just been read.
        """
        answer_by = time.monotonic() + seconds
        events: dict[bytes, Input] = {}
        for received in inputs:
            events.setdefault(digest_of(received.id), received)
        holder, pause = os.urandom(6).hex(), _FIRST_PAUSE
        conversation, seen = None, None
        while True:
            reserve = COMMIT_SECONDS
            try:
                given, fresh = fresh, None
                conversation = (
                    self._store.decrypt(given) if given else self._store.read(conversation_id, self._channel.name)
                )
                if seen is not None and conversation.seen != seen:
                    # Another input was applied while these waited.
                    events = {digest: received._replace(early=True) for digest, received in events.items()}
                seen = conversation.seen
                if (replies := self._attempt(conversation, events, holder, answer_by)) is not None:
                    if not replies or self._may_reply(conversation, answer_by):
                        return self._to_send(conversation, replies, answer_by)
                    replies = self._withhold(conversation, list(events), holder, answer_by)
                    return self._to_send(conversation, replies, answer_by)
            except LostRace:
                telemetry.count("LostRaces")
            except AWS_ERRORS as error:
                reserve = _TABLE_SECONDS
                if conversation is None and time.monotonic() + reserve > answer_by:
                    raise
                telemetry.failure("The table failed during a turn", error)
            if conversation is not None and time.monotonic() + reserve > answer_by:
                telemetry.warning("The turn could not be applied in time")
                telemetry.count("TurnsNotApplied")
                return self._apology(conversation, self._runtime.bots.loaded.get(conversation.bot))
            time.sleep(random.uniform(pause / 2, pause))
            pause = min(pause * 2, _LONGEST_PAUSE)

    def _attempt(
        self, conversation: Conversation, events: dict[bytes, Input], holder: str, answer_by: float
    ) -> list[Any] | None:
        """None while another request holds the lease."""
        now = self._store.now()
        pending, is_resend = [], False
        for digest, received in events.items():
            if conversation.has_seen(digest):
                # Its reply has not arrived, so nothing that follows it answers that reply.
                is_resend = True
            else:
                pending.append(
                    _Pending(digest, received.event, now, sent=received.sent, early=received.early or is_resend)
                )
        if not pending:
            if events:
                telemetry.count("Duplicates")
            return [part for digest in events for part in conversation.reply_to(digest)]
        if (lease := conversation.lease) and lease.holder != holder and lease.until > now:
            if not self._runs_code:
                raise NeedsCode
            return None
        if left := conversation.interrupted:
            telemetry.count("TurnsRecovered")
            first = _Pending(
                bytes.fromhex(left["digest"]),
                load_event(left["event"]),
                left["at"],
                left["verdicts"],
                lease and lease.key,
                left.get("sent"),
                left.get("early", False),
            )
            pending = [first, *(item._replace(early=True) for item in pending if item.digest != first.digest)]
        host = LeasingHost(self._runtime, conversation, holder, answer_by, self._channel.capabilities)
        host.runs_code = self._runs_code
        if (bot := self._load(conversation, answer_by)) is None:
            return self._apology(conversation, None)
        return self._apply(conversation, bot, host, pending, list(events))

    def _may_reply(self, conversation: Conversation, answer_by: float) -> bool:
        # Reserve half of the time for replacing the reply if the recording cannot be stopped.
        by = answer_by - min(_TABLE_SECONDS, (answer_by - time.monotonic()) / 2)
        return self._runtime.pbx is None or self._runtime.pbx.before_reply(conversation, by)

    def _withhold(self, conversation: Conversation, asked: list[bytes], holder: str, answer_by: float) -> list[Any]:
        """Replaces the stored replies too, so that a resend hears the same."""
        host = LeasingHost(self._runtime, conversation, holder, answer_by, self._channel.capabilities)
        if (bot := self._load(conversation, answer_by)) and not conversation.lease:
            conversation.replies = [kept for kept in conversation.replies if bytes.fromhex(kept.digest) not in asked]
            trouble = _Pending(asked[-1], Trouble(withheld=True), self._store.now())
            replies = self._apply(conversation, bot, host, [trouble], asked)
            if self._may_reply(conversation, answer_by):
                return replies
        return self._apology(conversation, bot)

    def _apply(
        self,
        conversation: Conversation,
        bot: Bot,
        host: LeasingHost,
        pending: list[_Pending],
        asked: list[bytes],
    ) -> list[Any]:
        request = conversation.version + 1
        conversation.has_no_end_hook = "on_end" not in bot.hooks
        # The reply to a recovered turn, which the user has yet to hear.
        owed: list[Any] = []
        replies = {digest: conversation.reply_to(digest) for digest in asked}
        state = State.load(conversation.facts, conversation.progress)
        steps = []
        heard = timing.open_question(state.progress)
        for given in pending:
            if state.over and given.event != Trouble(withheld=True):
                break
            is_early = given.early or timing.open_question(state.progress) != heard
            item = given._replace(early=is_early or timing.is_early(state.progress, given.event, given.sent, given.at))
            result = self._step(bot, state, item, host)
            timing.note(result.state.progress, item.event, item.sent, self._store.now(), was_early=item.early)
            result = self._described(bot, state, item, result)
            conversation.journal.append({**(result.entry or {}), "at": item.at})
            before, state = state, result.state
            reply = StoredReply(item.digest.hex(), request, False, list(owed))
            self._encode_into(reply, conversation, bot, result)
            replies[item.digest] = body = reply.body
            owed = [] if item.digest in asked else body
            _record(conversation, before, result, reply)
            if not self._channel.capabilities.speak:
                # The PBX provider tells a chat from a call by this.
                conversation.facts["spoken"] = False
            if state.over and self._channel.conceal:
                last = conversation.replies.pop()._replace(
                    sensitive=False, body=self._channel.conceal(body, result.secrets)
                )
                conversation.replies = [*(kept for kept in conversation.replies if not kept.sensitive), last]
                conversation.ended, conversation.progress = "finished", {}
            steps.append(result)
        if steps:
            if pbx := self._runtime.pbx:
                pbx.before_commit(conversation, steps, host.answer_by - COMMIT_SECONDS)
            self._commit(conversation, host)
            _count(steps)
        return [*owed, *(part for digest in asked for part in replies[digest])]

    def _encode_into(self, reply: StoredReply, conversation: Conversation, bot: Bot, result: Step) -> None:
        parts = self._channel.encode(result, self._moment(self._store.now()))
        if self._channel.write_hints and not conversation.is_earlier:
            parts = without_examples(parts, result, bot, self._channel.write_hints)
        for place, part in enumerate(parts, len(reply.body)):
            reply.body.append(part | {"id": reply.part_id(conversation.nonce, place)} if has_id(part) else part)

    def _to_send(self, conversation: Conversation, replies: list[Any], answer_by: float) -> list[Any]:
        if not self._channel.write_hints:
            return replies
        return with_examples(replies, partial(self._load, conversation, answer_by), self._channel.write_hints)

    def _step(self, bot: Bot, state: State, item: _Pending, host: LeasingHost) -> Step:
        host.begin(item.describe, item.verdicts, is_confirming=timing.is_confirming(bot, state.progress))
        lost: list[str] = []
        try:
            result = step(bot, state, item.event, self._moment(item.at), host, early=item.early)
        except (Gone, LostRace, NeedsCode, *AWS_ERRORS):
            raise
        except Exception as error:
            telemetry.failure("The step failed", error)
            telemetry.count("ServerErrors")
            lost = host.keys
            host.begin(item.describe, ())
            result = step(bot, state, Trouble(after_action=bool(lost)), self._moment(item.at), host)
        # A deployment between two runs can keep the second from the action that the first began.
        if item.key and item.key not in (*lost, *host.keys):
            lost.append(item.key)
        result.state.facts.unsettled = list(dict.fromkeys(result.state.facts.unsettled + lost))
        for fault in result.faults:
            report(fault, result.state.facts.locale)
        return result

    def _described(self, bot: Bot, before: State, item: _Pending, result: Step) -> Step:
        now = self._moment(item.at)
        try:
            if before.progress.explain:
                result = result._replace(explanation=explanation_of(bot, before, result, now))
            if self._runtime.transcripts or self._channel.shows_entries:
                return result._replace(entry=entry_of(bot, before, item.event, result, now))
        # No turn is lost for the sake of its transcript.
        except Exception as error:
            telemetry.failure("A turn could not be transcribed", error)
            telemetry.count("ServerErrors")
        return result._replace(entry=outline(before, item.event, result))

    def _commit(self, conversation: Conversation, host: LeasingHost) -> None:
        """After an action, the write is tried until the reply is due: starting over would run the action again."""
        by = host.answer_by - _LAST_WRITE_SECONDS if host.has_acted else 0
        try:
            retry(partial(self._store.commit, conversation), pauses=until(by))
        except Gone:
            if not host.has_acted:
                raise
            retry(partial(self._store.settle, conversation), pauses=until(by))

    def _load(self, conversation: Conversation, answer_by: float) -> Bot | None:
        bots = self._runtime.bots
        seconds = min(self._runtime.action_seconds, answer_by - COMMIT_SECONDS - time.monotonic())
        try:
            return bots.loaded.get(conversation.bot) or run_within(seconds, partial(bots.load, conversation.bot))
        except BotFault as fault:
            report(Fault("import", fault.original, sensitive=False), "en")
            return None

    def _apology(self, conversation: Conversation, bot: Bot | None) -> list[Any]:
        state = State.load(conversation.facts, conversation.progress)
        return self._channel.encode(apologise(bot, state), self._moment(self._store.now()))

    @staticmethod
    def _moment(milliseconds: int) -> datetime:
        return datetime.fromtimestamp(milliseconds / 1000, UTC)


def _record(conversation: Conversation, before: State, result: Step, reply: StoredReply) -> None:
    conversation.facts, conversation.progress = result.state.dump()
    conversation.seen += bytes.fromhex(reply.digest)
    conversation.lease = conversation.interrupted = None
    is_secret = result.state.progress.secret
    reply = reply._replace(sensitive=result.says_secret)
    # Sensitive replies and their key leave with their form, unless a resend of this very request needs the reply.
    is_same_form = before.progress.secret and is_secret and not result.outcomes
    if not is_same_form:
        conversation.key = None
    requests = sorted({reply.request, *(kept.request for kept in conversation.replies)})[-REQUESTS_KEPT:]
    conversation.replies = [
        # A reply can say a value in a spelling of the author's own.
        kept._replace(sensitive=True) if is_secret else kept
        for kept in (*conversation.replies, reply)
        if kept.request == reply.request or (kept.request in requests and (is_same_form or not kept.sensitive))
    ]


def _count(steps: Sequence[Step]) -> None:
    progress = steps[-1].state.progress
    telemetry.tag(form=progress.frames[-1].form if progress.frames else None, asking=progress.slot or progress.asking)
    for result in steps:
        if result.missed:
            telemetry.count("Misses")
        for _, outcome in result.outcomes:
            telemetry.count(_OUTCOME_METRICS[outcome])
