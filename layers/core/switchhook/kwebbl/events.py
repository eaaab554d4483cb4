"""Normalises the events that Kwebbl sends. Members that the document does not name are kept.

Events are identified by their content, because the document gives `answered` and `bridged` the same id.
"""

import hashlib
import json
import re
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any, TypeAlias

from switchhook.aws.http import HttpError, fields
from switchhook.characters import utf8
from switchhook.conversations.addresses import bare_number
from switchhook.kwebbl.models import Party, event_type, members

Event: TypeAlias = dict[str, Any]

MAX_EVENT_BYTES = 16_384
MAX_LEGS = 10
CALL_ID = re.compile(r"[!-~]{1,200}")


def decode(body: Any) -> Event:
    event = _normalise_leg(fields(body, "An event"))
    if not isinstance(kind := event.get("event_type"), str) or not kind.strip():
        raise HttpError(400, "An event needs an event_type, as a string.")
    event["event_type"] = event_type(kind)
    if moment := _utc_time(event.get("time")):
        event["time"] = moment
    elif "time" in event:
        event["unreadable_time"] = event.pop("time")
    for side in ("before", "after"):
        if isinstance(event.get(side), dict):
            event[side] = _normalise_leg(members(event[side]))
    if isinstance(event.get("calls"), list):
        if len(event["calls"]) > MAX_LEGS:
            raise HttpError(400, f"An event can name at most {MAX_LEGS} calls.")
        event["calls"] = [_normalise_leg(members(leg)) if isinstance(leg, dict) else leg for leg in event["calls"]]
    try:
        size = len(dump(event))
    except ValueError:
        raise HttpError(400, "The event holds a number that JSON cannot carry.") from None
    if size > MAX_EVENT_BYTES:
        raise HttpError(413, f"The event is larger than {MAX_EVENT_BYTES} bytes.")
    # A lone surrogate could be stored, but not sent on as UTF-8.
    return dict(json.loads(utf8(json.dumps(event, ensure_ascii=False))))


def dump(event: Event) -> str:
    return json.dumps(event, sort_keys=True, separators=(",", ":"), allow_nan=False)


def digest(event: Event) -> str:
    return hashlib.blake2b(dump(event).encode(), digest_size=16).hexdigest()


def legs(event: Event) -> dict[str, Event]:
    """By call id, what the event says of each leg. `bridged` has two, and `created` may have none."""
    listed = event["calls"] if isinstance(event.get("calls"), list) else []
    return {leg["call_id"]: leg for leg in (event, *listed) if isinstance(leg, dict) and leg.get("call_id")}


def party(description: object, name: str) -> Party | None:
    wire = description.get(name) if isinstance(description, dict) else None
    if not isinstance(wire, dict):
        return None
    found = Party(*(wire[member] if isinstance(wire.get(member), str) else None for member in Party._fields))
    return found if any(found) else None


def _normalise_leg(leg: Event) -> Event:
    for name in ("id", "call_id"):
        if type(leg.get(name)) in (int, str):
            leg[name] = str(leg[name]).strip()
    if leg.get("call_id", "") != "" and not (isinstance(leg["call_id"], str) and CALL_ID.fullmatch(leg["call_id"])):
        raise HttpError(400, "call_id must be at most 200 printable ASCII characters, without spaces.")
    for name in ("direction", "transfer_type"):
        if isinstance(leg.get(name), str):
            leg[name] = leg[name].strip().lower()
    for name in ("from", "to", "via", "initiator"):
        if isinstance(leg.get(name), dict):
            agent = leg[name] = members(leg[name])
            agent |= {member: str(agent[member]) for member in Party._fields if type(agent.get(member)) is int}
            if number := bare_number(agent.get("number")):
                agent["number"] = number
    return leg


def _utc_time(value: object) -> str | None:
    """In UTC and of one length, so that times sort as text. A time without a zone is taken to be in UTC."""
    with suppress(ValueError, OverflowError):
        if isinstance(value, str):
            moment = datetime.fromisoformat(value.strip().upper())
            moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
            return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")
    return None
