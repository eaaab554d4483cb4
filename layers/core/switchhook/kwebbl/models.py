"""The API's resources. They are plain tuples, because a turn cannot afford to import pydantic."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from switchhook.conversations.addresses import bare_number, dial_string, normalise, same_number

EVENT_TYPES = (
    "created",
    "ringing",
    "answered",
    "bridged",
    "holding",
    "resume",
    # Of two events with the same time, the later in this list wins. Assuming that a call is recorded is safer.
    "stop_recording",
    "start_recording",
    "transferred",
    "terminated",
)
PRESENCE_EVENT_TYPES = ("created", "ringing", "answered", "terminated")


def event_type(spelling: str) -> str:
    """One spelling for each known type. An unknown one stays as it came."""
    name = spelling.strip().lower().replace("-", "_")
    name = "resume" if name == "resumed" else name
    return name if name in EVENT_TYPES else spelling


def members(wire: Mapping[str, Any]) -> dict[str, Any]:
    """Without nulls, and by lower-case name, because the document also writes `extension_Id`."""
    return {name.lower(): value for name, value in wire.items() if value is not None}


def number_in(address: str | None) -> str | None:
    """The bare number in a caller id or an address. None for a name, and for the zeros that stand for no number."""
    number = bare_number(dial_string(address or ""))
    return number if number and number.strip("0") else None


class Party(NamedTuple):
    """One end of a call, which the document calls an agent."""

    number: str | None = None
    extension_id: str | None = None
    caller_id: str | None = None

    @property
    def numbers(self) -> set[str]:
        """An event may give the number only as the caller id."""
        return {number for shown in (self.number, self.caller_id) if (number := number_in(shown))}

    @property
    def is_unknown(self) -> bool:
        return not (self.numbers or self.extension_id)

    @property
    def is_withheld(self) -> bool:
        """The PBX can know a number that it does not pass on."""
        return self.caller_id is not None and not number_in(self.caller_id) and normalise(self.caller_id) is None

    def to_wire(self) -> dict[str, str]:
        return {name: value for name, value in self._asdict().items() if value}


class Extension(NamedTuple):
    id: str
    name: str
    number: str
    # "user" or "dialplan"
    type: str
    external_number: str | None = None

    @classmethod
    def from_wire(cls, wire: Mapping[str, Any]) -> "Extension":
        given = members(wire)
        name, number, kind = (str(given.get(member, "")) for member in ("name", "number", "type"))
        return cls(str(given["id"]), name, number, kind.lower(), bare_number(given.get("external_number")))

    def is_party(self, party: Party | None) -> bool:
        if party is None:
            return False
        if party.extension_id:
            return party.extension_id == self.id
        return same_number(party.number, self.number) or same_number(party.number, self.external_number)


class AgentFilter(NamedTuple):
    """Whose calls a subscription reports. `field` is "from", "to" or "*"."""

    field: str = "*"
    number: str = "*"
    extension_id: str = "*"


class Subscription(NamedTuple):
    id: str
    event_types: tuple[str, ...]
    agents: tuple[AgentFilter, ...]
    mode: str
    callback_url: str

    def __repr__(self) -> str:
        # The address holds a secret.
        return f"Subscription({self.id!r})"

    @classmethod
    def from_wire(cls, wire: Mapping[str, Any]) -> "Subscription":
        given = members(wire)
        types = given.get("event_types", given.get("events", PRESENCE_EVENT_TYPES))
        agents = tuple(
            AgentFilter(*(str(members(agent).get(name) or "*") for name in AgentFilter._fields))
            for agent in given.get("agents") or [{}]
        )
        mode = str(given.get("mode", "presence"))
        return cls(str(given["id"]), tuple(map(event_type, types)), agents, mode, str(given.get("callback_url", "")))


class CallerId(NamedTuple):
    id: str
    number: str

    @classmethod
    def from_wire(cls, wire: Mapping[str, Any]) -> "CallerId":
        given = members(wire)
        return cls(str(given["caller_id"]), str(given.get("caller_number", "")))
