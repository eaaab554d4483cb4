"""One call's turns, on a thread of its own, so that a slow bot or table holds up no other call and no audio.

- The gateway's activities and the listener's reports share one queue. A report about an earlier question is dropped.
- The conversation is refreshed while the socket lives. Without session.end it is left for a resume, and then expires.
- Only the connection that holds the seat may count a silence, or keep the conversation alive.
- A turn on the listener's report starts from the item as the last turn wrote it. If anyone else has written since, its
  conditional write fails, and it reads the item like any other turn.
"""

import queue
import threading
import time
import uuid
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol

from switchhook.audiocodes.gateway import require_id
from switchhook.audiocodes.streaming.messages import MEDIA_FORMATS, choose_media_format, session_error, text_of
from switchhook.audiocodes.streaming.ownership import Predecessor, Seat, Unseated
from switchhook.audiocodes.streaming.replies import STREAM, Cue, Reply, latest_reply, split
from switchhook.aws import telemetry
from switchhook.aws.clients import AWS_ERRORS
from switchhook.aws.http import HttpError, as_refusal
from switchhook.conversations.conversation import Conversation
from switchhook.conversations.listener import ListenRequest, OpenListener, Report, Speaking
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.store import Gone
from switchhook.conversations.turns import Input, Turns
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.events import Heard, Silence, SpeechLost, Started
from switchhook.understanding import redact
from switchhook.understanding.redaction import MASK

MAX_WAITING = 128
_TURN_SECONDS = 18.5


class Socket(Protocol):
    """The gateway's websocket, as another thread may use it."""

    def post(self, message: dict[str, Any]) -> None:
        """Send without waiting."""

    def deliver(self, message: dict[str, Any]) -> bool:
        """Send, and return whether it went out."""

    def hang_up(self) -> None: ...


@dataclass(frozen=True, slots=True)
class Services:
    runtime: Runtime
    open_listener: OpenListener
    expires_seconds: int


class Call:
    """Made from session.initiate or session.resume, which blocks on the table. Raises `HttpError` and `Gone`."""

    def __init__(self, services: Services, socket: Socket, message: dict[str, Any], *, resume: bool) -> None:
        self.id = require_id(message.get("conversationid"))
        telemetry.tag(conversation_id=self.id)
        self._store = services.runtime.store
        self._expires = services.expires_seconds
        self._turns = Turns(services.runtime, STREAM)
        self._socket = socket
        self._caller = text_of(message, "caller") or None
        conversation, is_new = (self._read(), False) if resume else self._create(services.runtime, message)
        self._seat = Seat(services.runtime.table, conversation)
        earlier = Predecessor() if is_new else self._seat.predecessor()
        self.media_format = choose_media_format(message, earlier.media_format)
        self._delivered = earlier.delivered
        self._seat.take(self.media_format, self._delivered)
        # A gateway can be set to send no start event, and the caller then speaks first.
        bot = services.runtime.bots.loaded.get(conversation.bot)
        self._cue = Cue(-1, over=False, question=_opening_question(bot) if bot else None)
        self._written: Conversation | None = None
        self._ticket = 0
        self._is_listening = self._is_speaking = self._is_done = False
        self._is_connected = True
        self._same_silence_until = 0.0
        self._refresh_at = time.monotonic() + self._expires / 4 if is_new else 0.0
        self._jobs: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self.listener = services.open_listener(self.id, MEDIA_FORMATS[self.media_format], self._on_report)
        # Audio may follow session.accepted at once.
        self._follow(latest_reply(conversation).cue)
        if not is_new:
            self._jobs.put(self._catch_up)

    def start(self, on_done: Callable[[], object]) -> None:
        threading.Thread(target=self._run, args=(on_done,), name="call", daemon=True).start()

    def submit(self, inputs: Sequence[Input]) -> None:
        if self._jobs.qsize() >= MAX_WAITING:
            raise HttpError(429, f"More than {MAX_WAITING} messages are waiting for their turn.")
        self._jobs.put(partial(self._take_inputs, inputs))

    def leave(self, reason: str | None) -> None:
        """The socket is done with. A reason ends the conversation, once the inputs before it are applied."""
        self._is_connected = False
        self.listener.close()
        self._jobs.put(partial(self._finish, reason))

    def _read(self) -> Conversation:
        return self._store.read(self.id, STREAM.name)

    def _create(self, runtime: Runtime, message: dict[str, Any]) -> tuple[Conversation, bool]:
        choose_media_format(message)
        wanted = text_of(message, "botname", "bot")
        if (bot := runtime.bots.find(wanted)) is None:
            raise HttpError(404, f"There is no such bot. This deployment has: {', '.join(runtime.bots.names)}.")
        conversation, is_new = self._store.create(self.id, STREAM.name, bot, self._expires)
        if wanted and conversation.bot != bot:
            raise HttpError(409, "This conversation is already in progress with another bot.")
        if is_new:
            telemetry.count("ConversationsStarted")
        return conversation, is_new

    def _on_report(self, report: Report) -> None:
        self._jobs.put(partial(self._take_report, report))

    # The rest runs on the call's thread.

    def _run(self, on_done: Callable[[], object]) -> None:
        try:
            while not self._is_done:
                job = self._next_job()
                with telemetry.scope(conversation_id=self.id):
                    self._attempt(job)
            self.listener.join()
        finally:
            on_done()

    def _next_job(self) -> Callable[[], None]:
        if (seconds := self._refresh_at - time.monotonic()) > 0:
            with suppress(queue.Empty):
                return self._jobs.get(timeout=seconds)
        return self._refresh

    def _attempt(self, job: Callable[[], None]) -> None:
        try:
            job()
        except Unseated:
            telemetry.info("The call has moved to another connection")
            self._drop(None)
        except Gone:
            self._drop(Gone.reason)
        except Exception as error:
            self._drop(as_refusal(error).reason)

    def _drop(self, reason: str | None) -> None:
        if reason and self._is_connected:
            self._socket.deliver(session_error(reason))
        self._is_connected = False
        self._socket.hang_up()

    def _refresh(self) -> None:
        # Four times in a lifetime, so that a table that is briefly away ends no call.
        self._refresh_at = time.monotonic() + self._expires / 4
        if self._is_connected:
            self._confirm_seat()
            try:
                self._store.refresh(self.id, STREAM.name, self._expires)
            except AWS_ERRORS as error:
                telemetry.failure("The conversation could not be refreshed", error)

    def _confirm_seat(self) -> None:
        try:
            self._seat.confirm(self._delivered)
        except AWS_ERRORS as error:
            telemetry.failure("The call's seat could not be confirmed", error)

    def _catch_up(self) -> None:
        """Take over where the earlier connection left off, and send what it could not."""
        telemetry.count("CallsResumed")
        conversation = self._read()
        if conversation.interrupted:
            # A second start changes nothing, but it waits for the running action, or finishes one that died.
            self._turns.run(self.id, [Input(str(uuid.uuid4()), Started())], _TURN_SECONDS)
            conversation = self._read()
        reply = latest_reply(conversation)
        if reply.cue:
            self._send(reply if reply.cue.turn > self._delivered else Reply([], reply.cue))

    def _take_inputs(self, inputs: Sequence[Input]) -> None:
        if self._is_speaking or time.monotonic() < self._same_silence_until:
            inputs = [one for one in inputs if not isinstance(one.event, Silence)]
        if inputs:
            self._same_silence_until = 0.0
            self._turn([self._with_caller(one) for one in inputs])

    def _with_caller(self, one: Input) -> Input:
        if isinstance(one.event, Started) and not one.event.number:
            return Input(one.id, replace(one.event, number=self._caller))
        return one

    def _take_report(self, report: Report) -> None:
        ticket, news = report
        if not self._is_connected or (question := self._cue.question) is None:
            return
        if ticket != self._ticket and news != SpeechLost(lasting=True):
            if not isinstance(news, Speaking):
                telemetry.count("LateResults")
            return
        self._is_speaking = isinstance(news, Speaking)
        if isinstance(news, Speaking):
            self._socket.post({"type": "userStream.speech.started"})
            return
        self._is_listening = False
        if not isinstance(news, Heard):
            self._confirm_seat()
        elif news.alternatives:
            self._socket.post(_recognition(news, question))
        if isinstance(news, Silence):
            # The gateway reports silence too, and its timer starts anew with the next prompt.
            self._same_silence_until = time.monotonic() + question.timeout_seconds
        self._turn([Input(str(uuid.uuid4()), news)], self._written)

    def _turn(self, inputs: Sequence[Input], item: Conversation | None = None) -> None:
        began, self._written = time.perf_counter(), None
        # The turn tries again, and has an apology for a table that stays away.
        with suppress(*AWS_ERRORS):
            item = item or self._read()
        seconds = _TURN_SECONDS - (time.perf_counter() - began)
        reply = split(self._turns.run(self.id, inputs, seconds, fresh=item))
        # A turn changes `item` in place, and only a write that succeeds empties its journal.
        if item and not (item.journal or item.lease):
            self._written = item
        milliseconds = round((time.perf_counter() - began) * 1000)
        self._send(reply)
        telemetry.info("Answered", ms=milliseconds)

    def _follow(self, cue: Cue | None) -> None:
        # The stored reply to a resend has the cue of a question that may be long past.
        if cue and cue.turn >= self._cue.turn and cue != self._cue:
            self._cue, self._is_listening = cue, False
        if not self._is_listening:
            self._ticket += 1
            self._is_listening, self._is_speaking = True, False
            self.listener.listen(self._ticket, self._cue.question)

    def _send(self, reply: Reply) -> None:
        # Before the prompt goes out, so that no answer to it can overtake the question.
        self._follow(reply.cue)
        if reply.activities and self._socket.deliver({"type": "activities", "activities": reply.activities}):
            self._delivered = self._cue.turn
            self._confirm_seat()

    def _finish(self, reason: str | None) -> None:
        self._is_done = True
        if reason is not None or (self._cue.over and self._delivered == self._cue.turn):
            with suppress(Gone):
                self._store.disconnect(self.id, STREAM.name, reason or "")


def _opening_question(bot: Bot) -> ListenRequest:
    return ListenRequest("", "", [], bot.locales[0], prompt_seconds=0, timeout_seconds=bot.timeout, sensitive=False)


def _recognition(heard: Heard, question: ListenRequest) -> dict[str, Any]:
    """The gateway logs this. A caller can give a card number unasked, so runs of digits are always masked."""
    alternatives = [
        {"text": MASK if question.sensitive else redact(text, question.locale)}
        | ({} if confidence is None else {"confidence": confidence})
        for text, confidence in heard.alternatives[: 1 if question.sensitive else None]
    ]
    return {"type": "userStream.speech.recognition", "alternatives": alternatives}
