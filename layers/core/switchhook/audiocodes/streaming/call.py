"""One call's turns, on a thread of its own, so that a slow bot or table holds up no other call and no audio.

- The gateway's activities and the listener's reports share one queue. A report about an earlier question is dropped.
- The conversation is refreshed while the socket is open. Without session.end it waits for a resume, and then expires.
- Only the connection that owns the call may count a silence, or refresh the conversation.
- A turn on the listener's report skips the read, and uses the item that the last turn wrote. If the item has changed
  since, the conditional write fails, and the turn reads it after all.
"""

import threading
import time
import uuid
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from switchhook.audiocodes.encoding import INTER_DIGIT_SECONDS
from switchhook.audiocodes.gateway import require_id
from switchhook.audiocodes.lifecycle import start_conversation
from switchhook.audiocodes.streaming.jobs import Job, Jobs
from switchhook.audiocodes.streaming.keys import KeyCollector
from switchhook.audiocodes.streaming.messages import (
    MEDIA_FORMATS,
    choose_media_format,
    is_true,
    recognition_message,
    session_error,
    text_of,
)
from switchhook.audiocodes.streaming.output import AudioOutput, Socket, TextOutput
from switchhook.audiocodes.streaming.ownership import Ownership, OwnershipLost, SessionRecord
from switchhook.audiocodes.streaming.playback import Played, Player
from switchhook.audiocodes.streaming.question import OpenQuestion
from switchhook.audiocodes.streaming.replies import STREAM, StreamReply, latest_reply, opening_cue, parse_reply
from switchhook.audiocodes.streaming.waiting import when_slow
from switchhook.aws import telemetry
from switchhook.aws.clients import AWS_ERRORS
from switchhook.aws.http import HttpError, as_refusal
from switchhook.conversations.conversation import Conversation, digest_of
from switchhook.conversations.listener import OpenListener, Report, Speaking
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.store import Gone
from switchhook.conversations.synthesis import Synthesizer, fixed_sentences
from switchhook.conversations.turns import Input, Turns
from switchhook.dialog.events import Heard, Pressed, Silence, Started

MAX_WAITING = 128
# As long as a turn has in HTTP mode.
_TURN_SECONDS = 18.5
_REPLIES_KEPT = 16


@dataclass(frozen=True, slots=True)
class StreamServices:
    runtime: Runtime
    open_listener: OpenListener
    expires_seconds: int
    # Without one, replies are always text.
    synthesizer: Synthesizer | None = None


class CallWorker:
    """Made from session.initiate or session.resume. Making it blocks on the table, and raises `HttpError`."""

    def __init__(
        self, services: StreamServices, socket: Socket, message: dict[str, Any], *, resume: bool, bot: str = ""
    ) -> None:
        """`bot` is the one that the URL names."""
        self.id = require_id(message.get("conversationid"))
        telemetry.tag(conversation_id=self.id)
        # Whose audio this is, where the gateway says. It is given back with each report of speech.
        self.participant: dict[str, str] = {}
        self._store = services.runtime.store
        self._bots = services.runtime.bots
        self._expires = services.expires_seconds
        self._turns = Turns(services.runtime, STREAM)
        self._socket = socket
        self._caller = text_of(message, "caller") or None
        self._jobs = Jobs()
        conversation, is_new = (self._read(), False) if resume else self._create(message, bot)
        self._ownership = Ownership(services.runtime.table, conversation)
        earlier = SessionRecord() if is_new else self._ownership.predecessor()
        self.media_format = choose_media_format(message, earlier.media_format)
        speaks = is_true(message, "expectaudiomessages") if "expectaudiomessages" in message else earlier.speaks
        self._delivered = earlier.delivered
        self._ownership.take(earlier._replace(media_format=self.media_format, speaks=speaks))
        loaded = self._bots.loaded.get(conversation.bot)
        self._output: TextOutput | AudioOutput = TextOutput(socket)
        if speaks and services.synthesizer:
            fixed = fixed_sentences(loaded) if loaded else frozenset()
            player = Player(self.id, socket.deliver, services.synthesizer, self.media_format, fixed)
            player.voice = earlier.voice or None
            self._output = AudioOutput(player, self._jobs)
        self._keys = KeyCollector(lambda input_id: conversation.has_seen(digest_of(input_id)))
        self._last_written: Conversation | None = None
        # How many new replies have gone out. An input that waited through one was given before it was heard.
        self._replies = 0
        self._sent: deque[str] = deque(maxlen=_REPLIES_KEPT)
        self._is_done = self._was_unheard = False
        self._is_connected = True
        self.listener = services.open_listener(self.id, MEDIA_FORMATS[self.media_format], self._on_report)
        self._question = OpenQuestion(
            opening_cue(loaded), self.listener, self._jobs, self._on_report, speaks=self._output.speaks
        )
        # Listen now, because audio may follow session.accepted at once.
        self._question.ask(latest_reply(conversation).cue, has_prompt=False)
        if is_new:
            self._jobs.set_timer("refresh", self._expires / 4, self._refresh)
        else:
            self._jobs.put(self._refresh)
            self._jobs.put(self._resume)

    def start(self, on_done: Callable[[], object]) -> None:
        threading.Thread(target=self._run, args=(on_done,), name="call", daemon=True).start()

    def submit(self, inputs: Sequence[Input], *, prompt_ended: bool = False) -> None:
        if self._jobs.waiting >= MAX_WAITING:
            raise HttpError(429, f"More than {MAX_WAITING} messages are waiting for their turn.")
        self._jobs.put(partial(self._handle_inputs, inputs, self._replies, prompt_ended))

    def leave(self, reason: str | None) -> None:
        """The socket has closed. With a reason, the conversation ends once the waiting inputs are applied."""
        self._is_connected = False
        self.listener.close()
        self._output.close()
        self._jobs.put(partial(self._finish, reason))

    def _read(self) -> Conversation:
        return self._store.read(self.id, STREAM.name)

    def _create(self, message: dict[str, Any], bot: str) -> tuple[Conversation, bool]:
        # A call without a usable format is refused before anything is stored.
        choose_media_format(message)
        # `botName` is the gateway's own name for the bot, which need not be one of ours.
        wanted = bot or self._bots.find(text_of(message, "botname", "bot") or "?") or ""
        found, is_new = start_conversation(self._store, self._bots, self.id, STREAM.name, wanted, self._expires)
        return self._store.decrypt(found), is_new

    def _on_report(self, report: Report) -> None:
        self._jobs.put(partial(self._handle_report, report))

    # The rest runs on the call's thread.

    def _run(self, on_done: Callable[[], object]) -> None:
        try:
            while not self._is_done:
                job = self._jobs.take()
                with telemetry.scope(conversation_id=self.id):
                    self._run_job(job)
            self.listener.join()
            self._output.join()
        finally:
            on_done()

    def _run_job(self, job: Job) -> None:
        try:
            job()
        except OwnershipLost:
            telemetry.info("The call has moved to another connection")
            self._close_socket()
        except Exception as error:
            refusal = as_refusal(error)
            # After any other failure, the gateway can resume the call.
            if isinstance(error, Gone) and self._is_connected:
                self._socket.deliver(session_error(refusal.reason))
            self._close_socket()

    def _close_socket(self) -> None:
        self._is_connected = False
        self._socket.hang_up()

    def _refresh(self) -> None:
        # Four times before each deadline, so that a brief outage of the table ends no call.
        self._jobs.set_timer("refresh", self._expires / 4, self._refresh)
        if self._is_connected:
            self._confirm_ownership()
            try:
                self._store.refresh(self.id, STREAM.name, self._expires)
            except AWS_ERRORS as error:
                telemetry.failure("The conversation could not be refreshed", error)

    def _confirm_ownership(self) -> None:
        try:
            self._ownership.confirm(self._delivered, self._output.voice)
        except AWS_ERRORS as error:
            telemetry.failure("The call's ownership could not be confirmed", error)

    def _resume(self) -> None:
        """Take over where the earlier connection left off, and send what it could not."""
        telemetry.count("CallsResumed")
        conversation = self._read()
        if conversation.interrupted:
            # A second start event changes nothing, but its turn waits for a running action, or reruns one that died.
            self._turns.run(self.id, [Input(str(uuid.uuid4()), Started())], _TURN_SECONDS)
            conversation = self._read()
        reply = latest_reply(conversation)
        if reply.cue:
            self._send(reply if reply.cue.turn > self._delivered else StreamReply([], reply.cue))

    def _handle_inputs(self, inputs: Sequence[Input], replies_before: int, prompt_ended: bool) -> None:
        is_current = replies_before == self._replies
        if prompt_ended and is_current and not self._output.speaks:
            self._question.prompt_ended()
        is_early = not is_current or self._output.refuses_barge_in
        ready = [run for received in inputs for run in self._collect(received._replace(early=is_early))]
        if ready:
            self._question.note_input()
            self._turn(ready)

    def _collect(self, received: Input) -> list[Input]:
        match received.event:
            # A gateway that speaks has stopped its prompt for this key, so there the question is asked again.
            case Pressed(keys) if self._output.speaks and self._keys.is_surplus(keys):
                return []
            case Pressed(keys):
                question = self._question.request
                if not (received.early or self._keys.is_resend(received)):
                    self._barge_in()
                self._jobs.set_timer("keys", INTER_DIGIT_SECONDS, self._end_run)
                return self._keys.add(received, keys, question.max_keys if question else 1)
            case Silence():
                return [received] if self._question.takes_gateways_silence and not self._keys.is_collecting else []
            case Started(number=None):
                return [received._replace(event=replace(received.event, number=self._caller))]
            case Heard() if not received.early:
                self._barge_in()
        return [*self._keys.flush(), received]

    def _barge_in(self) -> None:
        self._was_unheard |= self._output.interrupt()

    def _end_run(self) -> None:
        if self._is_connected and (run := self._keys.flush()):
            self._turn(run)

    def _handle_report(self, report: Report) -> None:
        outcome, question, was_speaking = report.news, self._question.request, self._question.is_speaking
        if not (self._is_connected and question and self._question.accept(report)):
            return
        has_words = isinstance(outcome, Heard) and bool(outcome.alternatives)
        # In hotword mode, the match is the first sign of speech.
        if isinstance(outcome, Speaking) or (has_words and not was_speaking):
            self._barge_in()
            self._socket.post({"type": "userStream.speech.started", **self.participant})
        if isinstance(outcome, Speaking):
            return
        stopped = {"type": "userStream.speech.stopped", **self.participant}
        if isinstance(outcome, Heard) and has_words:
            self._socket.post(stopped, recognition_message(outcome, question) | self.participant)
        elif was_speaking:
            self._socket.post(stopped)
        if self._keys.is_collecting and not has_words:
            # The caller is keying. The end of the run asks the next question.
            return
        if not isinstance(outcome, Heard):
            self._confirm_ownership()
        self._turn([*self._keys.flush(), Input(str(uuid.uuid4()), outcome)], self._last_written)

    def _turn(self, inputs: Sequence[Input], item: Conversation | None = None) -> None:
        began, self._last_written = time.perf_counter(), None
        if self._was_unheard:
            inputs = [received._replace(early=True) for received in inputs]
        # If this read fails, the turn reads again, and apologizes if the table is still unavailable.
        with suppress(*AWS_ERRORS):
            item = item or self._read()
        seconds = _TURN_SECONDS - (time.perf_counter() - began)
        with when_slow(self._socket, partial(self._say_one_moment, item)):
            reply = parse_reply(self._turns.run(self.id, inputs, seconds, fresh=item))
        # A turn changes `item` in place, and only a write that succeeds empties its journal.
        if item and not (item.journal or item.lease):
            self._last_written = item
        milliseconds = round((time.perf_counter() - began) * 1000)
        self._send(reply)
        telemetry.info("Answered", ms=milliseconds)

    def _say_one_moment(self, item: Conversation | None) -> None:
        bot = self._bots.loaded.get(item.bot) if item else None
        if bot and item and self._is_connected:
            locale = item.facts.get("locale") or bot.locales[0]
            self._output.say_meanwhile(bot.wording.text("one_moment", locale), locale)

    def _send(self, reply: StreamReply) -> None:
        cue, last_id = reply.cue, reply.activities[-1]["id"] if reply.activities else None
        is_new = bool(cue and last_id and last_id not in self._sent and cue.turn >= self._question.cue.turn)
        if is_new and last_id:
            self._sent.append(last_id)
            self._replies += 1
            self._was_unheard = False
        # Listen before the prompt goes out, so that a quick answer is not missed.
        self._question.ask(cue, has_prompt=is_new or self._output.is_playing)
        if cue and (is_new or (last_id and not self._output.speaks)):
            self._output.send(reply, cue, partial(self._on_sent, self._question.cue.turn))

    def _on_sent(self, turn: int, played: Played) -> None:
        if played is Played.DISCONNECTED:
            return
        self._delivered = turn
        self._was_unheard |= played is Played.FAILED and not self._output.is_playing
        if self._output.speaks and not self._output.is_playing:
            self._question.prompt_ended()
        self._confirm_ownership()

    def _finish(self, reason: str | None) -> None:
        self._is_done = True
        cue = self._question.cue
        if reason is not None or (cue.over and self._delivered == cue.turn):
            with suppress(Gone):
                self._store.disconnect(self.id, STREAM.name, reason or "")
