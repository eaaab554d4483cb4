"""Every operation of the Realtime API.

- A request that certainly was not carried out is sent again: after a 401, a 429 or a failure to connect.
- One whose outcome is unknown is sent again only where doing it twice is harmless. That rules out placing a call,
  a transfer, and a new subscription.
- Retries back off, and no attempt is begun or waited for past the operation's time.
"""

import random
import time
from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeVar
from urllib.parse import quote

from switchhook.kwebbl.connection import KwebblConnection
from switchhook.kwebbl.errors import Invalid, NotCarriedOut, OutcomeUnknown, Unauthorized
from switchhook.kwebbl.models import AgentFilter, CallerId, Extension, Party, Subscription
from switchhook.kwebbl.transport import exchange

T = TypeVar("T")

_ATTEMPTS = 4
_FIRST_PAUSE = 0.1


class Client:
    """`seconds` is the time for each operation, with its retries."""

    def __init__(self, base_url: str, connection: KwebblConnection, *, seconds: float = 10) -> None:
        self._base_url = base_url.rstrip("/")
        self._connection = connection
        self._seconds = seconds

    def extensions(self) -> list[Extension]:
        return _read(_each(Extension.from_wire), self._send("GET", ["extensions"]))

    def extension(self, extension_id: str) -> Extension:
        return _read(Extension.from_wire, self._send("GET", ["extensions", extension_id]))

    def caller_ids(self, extension_id: str) -> list[CallerId]:
        return _read(_each(CallerId.from_wire), self._send("GET", ["extensions", extension_id, "multiple_caller_ids"]))

    def set_caller_id(self, extension_id: str, caller_id: str) -> None:
        self._send("PUT", ["extensions", extension_id, "caller_id"], {"caller_id": caller_id})

    def subscriptions(self) -> list[Subscription]:
        return _read(_each(Subscription.from_wire), self._send("GET", ["subscriptions"]))

    def subscription(self, subscription_id: str) -> Subscription:
        return _read(_read_subscription, self._send("GET", ["subscriptions", subscription_id]))

    def subscribe(
        self,
        callback_url: str,
        *,
        event_types: Sequence[str] = (),
        agents: Sequence[AgentFilter] = (),
        mode: Literal["presence", "detailed"] = "presence",
    ) -> Subscription:
        """By default, the four presence events of every extension."""
        filters = [{name: value for name, value in agent._asdict().items() if value != "*"} for agent in agents]
        body = {
            "callback_url": callback_url,
            "mode": mode,
            "event_types": list(event_types),
            "agents": [agent or {"number": "*"} for agent in filters],
        }
        given = {name: value for name, value in body.items() if value}
        return _read(_read_subscription, self._send("POST", ["subscriptions"], given, repeatable=False))

    def unsubscribe(self, subscription_id: str) -> None:
        self._send("DELETE", ["subscriptions", subscription_id])

    def place_call(self, to: Party, *, origin: Party | None = None) -> None:
        """From the user who authorized, unless there is an `origin`. Kwebbl does not say which call it made."""
        body = {"to": to.to_wire()} | ({"from": origin.to_wire()} if origin else {})
        self._send("POST", ["calls"], body, repeatable=False)

    def transfer(self, call_id: str, target: Party, *, attended: bool = False) -> None:
        body = {"target": target.to_wire(), "transfer_type": "attended" if attended else "blind"}
        self._send("POST", ["calls", call_id, "transfer"], body, repeatable=False)

    def hang_up(self, call_id: str) -> None:
        self._send("POST", ["calls", call_id, "terminate"])

    def hold(self, call_id: str) -> None:
        self._send("POST", ["calls", call_id, "hold"])

    def resume(self, call_id: str) -> None:
        self._send("POST", ["calls", call_id, "resume"])

    def start_recording(self, call_id: str) -> None:
        self._send("POST", ["calls", call_id, "start-recording"])

    def stop_recording(self, call_id: str) -> None:
        self._send("POST", ["calls", call_id, "stop-recording"])

    def _send(self, method: str, path: Sequence[str], body: object = None, *, repeatable: bool = True) -> Any:
        if not all(part.strip(".") for part in path):
            raise Invalid("An id cannot be empty, or only dots.")
        url = "/".join([self._base_url, *(quote(part, safe="") for part in path)])
        deadline = time.monotonic() + self._seconds
        rejected, attempt = None, 0
        while True:
            attempt += 1
            token = self._connection.access_token(deadline, rejected=rejected)
            try:
                return exchange(method, url, f"Bearer {token}", body, deadline - time.monotonic())
            except Unauthorized:
                # Every refresh voids the previous token, so a valid connection can get two 401s in a row.
                if attempt > 2:
                    raise
                rejected = token
            except (NotCarriedOut, OutcomeUnknown) as error:
                pause = random.uniform(0.5, 1) * _FIRST_PAUSE * 2 ** (attempt - 1)
                is_safe = repeatable or isinstance(error, NotCarriedOut)
                if not is_safe or attempt >= _ATTEMPTS or time.monotonic() + 2 * pause > deadline:
                    raise
                time.sleep(pause)


def _read_subscription(wire: Any) -> Subscription:
    # The document's example has an object here, and its text an array.
    return Subscription.from_wire(wire[0] if isinstance(wire, list) else wire)


def _each(read: Callable[[Any], T]) -> Callable[[Any], list[T]]:
    return lambda wire: [read(member) for member in wire]


def _read(read: Callable[[Any], T], wire: Any) -> T:
    try:
        return read(wire)
    except (AttributeError, LookupError, TypeError):
        raise OutcomeUnknown("Kwebbl's answer does not have the documented shape.") from None
