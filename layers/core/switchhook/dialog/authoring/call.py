"""What an author's code is told about the conversation, and the services that it may use."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any, Literal, NamedTuple, Protocol

from switchhook.dialog.authoring.errors import BotError
from switchhook.dialog.authoring.pbx import Pbx

MAX_RECORD_BYTES = 100_000


class Records(Protocol):
    """JSON objects that outlast the call, by owner and key. Each bot has its own.

    The owner is usually `call.caller` or `call.user_id`. `keep_days=None` keeps a record until it is deleted.
    """

    def add(self, owner: str, key: str, value: Mapping[str, Any], *, keep_days: int | None = None) -> dict[str, Any]:
        """Store a record unless the key is taken, and return the one that is stored."""

    def put(self, owner: str, key: str, value: Mapping[str, Any], *, keep_days: int | None = None) -> None:
        """Store a record, in place of any with this key."""

    def get(self, owner: str, key: str) -> dict[str, Any] | None:
        """The record with this key, if there is one."""

    def delete(self, owner: str, key: str) -> None:
        """Remove the record with this key, if there is one."""

    def all(self, owner: str) -> list[dict[str, Any]]:
        """The owner's records, oldest first."""


def record_json(owner: str, key: str, value: Mapping[str, Any]) -> str:
    """A record's stored form, under rules that hold in a test as they do in the table."""
    if not all(isinstance(name, str) and 1 <= len(name) <= 200 for name in (owner, key)):
        raise BotError("A record's owner and key are strings of 1 to 200 characters. call.caller can be None.")
    try:
        stored = json.dumps(dict(value), allow_nan=False)
    except (TypeError, ValueError):
        raise BotError("A record holds only what JSON can. Store dates and amounts as strings.") from None
    if len(stored) > MAX_RECORD_BYTES:
        raise BotError(f"A record holds at most {MAX_RECORD_BYTES} bytes. Split it over several keys.")
    return stored


class MissingSecret(BotError, KeyError):
    def __str__(self) -> str:
        return (
            f"There is no secret named {self.args[0]!r}. Add it to the stack's BotSecrets, "
            "to `switchhook dev --secret`, or in a test to Caller(secrets=...)."
        )


class Headers(Mapping[str, str]):
    """Names match in any letter case."""

    def __init__(self, by_lower_case_name: Mapping[str, str]) -> None:
        self._values = by_lower_case_name

    def __getitem__(self, name: str) -> str:
        return self._values[name.lower()]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


@dataclass(frozen=True, slots=True)
class Call:
    """The conversation, on any channel, as the bot's own code sees it."""

    conversation_id: str
    channel: str
    locale: str
    now: datetime
    """In the bot's time zone."""
    idempotency_key: str
    """The same whenever this action is run again, and different for every other. Empty in a validator or a look-up."""
    caller: str | None
    """A random `acr:` pseudonym, stable for this caller and bot. None when the number is withheld."""
    callee: str | None
    user_id: str | None
    form: str | None
    slot: str | None
    """The slot that was last asked for."""
    memory: dict[str, Any] = field(repr=False)
    """JSON values that last for this conversation. Changes are kept when the action returns.

    They are stored until an hour after the call, without the encryption that sensitive slots get.
    """
    records: Records = field(repr=False)
    pbx: Pbx = field(repr=False)
    _number: str | None = field(repr=False)
    _number_allowed: bool = field(repr=False)
    one_time_password: str | None = field(default=None, repr=False)
    """In `submit`, the user's answer to `ask_one_time_password`. Checking it is up to the bot."""
    secrets: Mapping[str, str] = field(default_factory=dict, repr=False)
    """The bot's own secrets, by name."""
    unsettled: tuple[str, ...] = ()
    """The idempotency keys of this conversation's actions that began, and whose result is not known."""
    headers: Mapping[str, str] = field(default_factory=dict, repr=False)
    """The SIP headers that the gateway passed on with the call. Empty once the call has ended."""

    @property
    def today(self) -> date:
        return self.now.date()

    @property
    def number(self) -> str | None:
        """The caller's number. None when it is withheld, and once the call has ended."""
        if not self._number_allowed:
            raise BotError("This bot sees only call.caller, a pseudonym. For the number: Bot(..., caller_number=True).")
        return self._number


class Handover(NamedTuple):
    """Why a caller needs an agent, and what the open form has collected, without its sensitive slots."""

    reason: str
    form: str | None
    values: Mapping[str, str]


class Ending(NamedTuple):
    """How a conversation ended."""

    cause: Literal["disconnected", "expired", "finished"]
    reason: str
    """The gateway's own words."""
    forms: tuple[tuple[str, str], ...]
    """The latest forms with their outcomes: completed, cancelled, failed, unsettled, handed_over or abandoned."""
    unsettled: tuple[str, ...]
    """The idempotency keys of actions that began, and whose result is not known."""


class SpamReport(NamedTuple):
    """A user has told their carrier that this bot sent them spam."""

    chatbot_id: str
    """The bot, as the carrier knows it."""
    message_ids: tuple[str, ...]
