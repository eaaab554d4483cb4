"""`call.pbx`: what an author can ask of the company's PBX, whoever makes it."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple, Protocol

from switchhook.dialog.authoring.errors import BotError


class PbxSession(Protocol):
    """One conversation's way to a PBX. No method raises or takes long, and none acts twice under one `key`."""

    def is_free(self, names: Sequence[str]) -> bool | None: ...

    def address(self, name: str) -> str | None: ...

    def transfer(self, name: str, caller: str, key: str, *, attended: bool) -> bool: ...

    def call_back(self, names: Sequence[str], number: str, key: str) -> bool: ...


class Pbx:
    """People and departments go by their name or internal number. Without a PBX, every answer is None or False."""

    def __init__(self, session: PbxSession | None, caller: str | None, key: str) -> None:
        self._session = session
        self._caller = caller
        self._key = key

    def is_free(self, *names: str) -> bool | None:
        """True if any of them can take a call, False if all are busy, and None if that is not known."""
        _require_names(names)
        return self._session.is_free(names) if self._session else None

    def address(self, name: str) -> str | None:
        """The `tel:` URI for the reply `transfer(...)`, with which the gateway moves the call once it has spoken."""
        _require_names([name])
        return self._session.address(name) if self._session else None

    def transfer(self, name: str, *, attended: bool = False) -> bool:
        """Have the PBX move this call, at once. False if it did not, or if it is not clear which call this is."""
        _require_names([name])
        self._require_action("transfer")
        return bool(
            self._session and self._caller and self._session.transfer(name, self._caller, self._key, attended=attended)
        )

    def call_back(self, *names: str, number: str | None = None) -> bool:
        """Book a call from the first of them to be free, by default to the caller. False if it was not booked.

        A deployment books only fixed lines and mobiles in its stated countries, and only so many in a day.
        """
        _require_names(names)
        self._require_action("call_back")
        number = number and re.sub(r"[\s().-]", "", number)
        if number is not None and not re.fullmatch(r"\+?[0-9]{3,17}", number):
            raise BotError('call_back() takes a number such as "+15555550100", as slots.Phone gives it.')
        number = number or self._caller
        return bool(self._session and number and self._session.call_back(names, number, self._key))

    def _require_action(self, method: str) -> None:
        if not self._key:
            raise BotError(f"A validator or a look-up can run twice, so it cannot use call.pbx.{method}(). Use submit.")


class PbxEvent(NamedTuple):
    """Something that happened to a call on the PBX, be it the bot's call or not."""

    key: str
    """The same whenever this event is delivered again."""
    kind: str
    call_id: str | None
    time: datetime | None
    state: str
    """The call's state by all the events that have come so far."""
    caller: str | None
    callee: str | None
    """An extension's name, or an outside number, which takes `Bot(caller_number=True)`."""


def _require_names(names: Sequence[object]) -> None:
    if not names or not all(isinstance(name, str) and name.strip() for name in names):
        raise BotError('call.pbx takes the names of people or departments, as in is_free("Sales", "Support").')
