"""The outside party's end of each channel. One `send` is one attempt, and nothing here tries again."""

import json
import uuid
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from typing import Any, NamedTuple, Protocol

from websockets.exceptions import WebSocketException
from websockets.sync.client import ClientConnection, connect

from chaos.fleet import Container, Order
from chaos.rig import Rig
from switchhook_devkit import kai
from switchhook_devkit.gateway import messages, reply_text
from switchhook_devkit.stack.functions import InvocationError

# The product's apology for a turn that it could not apply. It calls for another attempt, as an error does.
_NOT_APPLIED = "Could you say that again?"
_TIMEOUT_SECONDS = 60


class Move(NamedTuple):
    """One input, as speech, as keys and as a chat's field, and what its answer must say."""

    id: str
    words: str
    keys: str
    field: str
    expected: str


class Answer(NamedTuple):
    text: str
    # What a resend must get again.
    wire: object


class Line(Protocol):
    id: str

    def send(self, move: Move, order: Order) -> Answer | None:
        """None where no answer came."""

    def another(self) -> "Line":
        """A way into the same conversation that can be used at the same time."""

    def hang_up(self, order: Order) -> bool: ...

    def close(self) -> None: ...


class PhoneLine:
    def __init__(self, rig: Rig, conversation_id: str, number: str) -> None:
        self.id, self._rig, self._number = conversation_id, rig, number
        self._headers = {"Authorization": f"Bearer {rig.info['gateway_token']}"}

    def send(self, move: Move, order: Order) -> Answer | None:
        if not move.words and self._post(messages.CREATE_PATH, None)[0] != 200:
            return None
        activity = messages.message(move.words, id=move.id) if move.words else _start(move, self._number)
        status, body = self._post(messages.conversation_path(self.id, "activities"), order, activities=[activity])
        return _answer(body["activities"]) if _has_answered(status) else None

    def another(self) -> Line:
        return self

    def hang_up(self, order: Order) -> bool:
        # 404 follows an attempt that took effect.
        return self._post(messages.conversation_path(self.id, "disconnect"), order)[0] in (200, 404)

    def close(self) -> None:
        pass

    def _post(self, path: str, order: Order | None, **body: object) -> tuple[int, Any]:
        return self._rig.post(path, self._headers, messages.request(self.id, **body), order)


class ChatLine:
    def __init__(self, rig: Rig, conversation_id: str, number: str) -> None:
        # The form_id takes its place once the form has started.
        self.id, self._rig = conversation_id, rig

    def send(self, move: Move, order: Order) -> Answer | None:
        headers = {"secret": self._rig.info["kasisto_secret"], "request_id": move.id}
        if move.field:
            route, request = "send_user_input", kai.input_request(self.id, {move.field: move.words})
        else:
            route, request = "start_conversation", kai.start_request("pay", {})
        status, body = self._rig.post(f"{kai.PATH}/{route}", headers, request, order)
        if not _has_answered(status):
            return None
        self.id = body["form_id"]
        return Answer(kai.shown_text(body), body)

    def another(self) -> Line:
        return self

    def hang_up(self, order: Order) -> bool:
        return True

    def close(self) -> None:
        pass


class StreamLine:
    """A socket to a task of its own, so that a kill is this call's alone. After any trouble it resumes."""

    def __init__(self, rig: Rig, conversation_id: str, number: str) -> None:
        self.id, self._rig, self._number = conversation_id, rig, number
        self._task: Container | None = None
        self._url = ""
        self._socket: ClientConnection | None = None
        self._open = ExitStack()
        # A socket does not pair answers with requests. An activity belongs to the move that first got it.
        self._owners: dict[str, str] = {}

    def send(self, move: Move, order: Order) -> Answer | None:
        keys = messages.stream_event("dtmf", id=move.id, value=move.keys)
        answer = None
        with suppress(OSError, WebSocketException, InvocationError):
            self._prepare(order, "session.resume" if move.keys else "session.initiate")
            self._tell("activities", activities=[keys if move.keys else _start(move, self._number)])
            while True:
                activities = self._receive("activities")["activities"]
                if self._owners.setdefault(activities[0]["id"], move.id) == move.id:
                    break
            if order.drops_response:
                order.sprung.set()
            else:
                answer = _answer(activities)
        if answer is None:
            self._disconnect()
        return answer

    def another(self) -> Line:
        other = StreamLine(self._rig, self.id, self._number)
        other._owners = self._owners
        return other

    def hang_up(self, order: Order) -> bool:
        """The gateway does not wait for anything. A call whose end is lost expires."""
        with suppress(OSError, WebSocketException, InvocationError):
            self._prepare(order, "session.resume")
            self._tell("session.end", reason="done")
        return True

    def close(self) -> None:
        self._disconnect()
        if self._task:
            self._task.tell("stop")

    def _prepare(self, order: Order, opening: str) -> None:
        if self._task is None or not self._task.is_alive:
            self._disconnect()
            self._task = Container(self._rig.fleet)
            self._url = self._task.ask(Order(), "listen")
        self._task.ask(order, "arm", order.trap, order.ahead)
        if self._socket is None:
            headers = {"Authorization": f"Bearer {self._rig.info['gateway_token']}"}
            self._socket = self._open.enter_context(
                connect(self._url, additional_headers=headers, proxy=None, ping_interval=None, close_timeout=1)
            )
            self._tell(opening, supportedMediaFormats=["raw/mulaw"])
            self._receive("session.accepted")

    def _tell(self, kind: str, **members: object) -> None:
        assert self._socket is not None
        self._socket.send(messages.stream_message(kind, self.id, **members))

    def _receive(self, kind: str) -> dict[str, Any]:
        assert self._socket is not None
        while (message := dict(json.loads(self._socket.recv(_TIMEOUT_SECONDS))))["type"] != kind:
            if message["type"] == "session.error":
                raise ConnectionError(message["reason"])
        return message

    def _disconnect(self) -> None:
        self._socket = None
        self._open.close()


class WrongAnswer(Exception):
    """The conversation has left its script."""


def new_move(words: str, keys: str, field: str, expected: str) -> Move:
    return Move(str(uuid.uuid4()), words, keys, field, expected)


def _has_answered(status: int) -> bool:
    if 400 <= status < 500:
        raise WrongAnswer(f"a request was refused with {status}")
    return status == 200


def _start(move: Move, number: str) -> dict[str, Any]:
    return messages.start(number) | {"id": move.id}


def _answer(activities: Iterable[dict[str, Any]]) -> Answer | None:
    text = reply_text(activities)
    return None if _NOT_APPLIED in text else Answer(text, activities)
