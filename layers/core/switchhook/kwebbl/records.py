"""A call's record: a pure function of the set of its events, and so the same for every order and repetition.

Events count in the order of their own times, then of their types, then of their text. The state never goes back.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from switchhook.kwebbl.events import Event, dump, legs, party
from switchhook.kwebbl.models import EVENT_TYPES, Party

_STATES = ("unknown", "created", "ringing", "answered", "terminated")
# Only an answered call can be held or bridged, so these events imply an `answered` that may never come.
_IMPLIED_STATE = {"bridged": "answered", "holding": "answered", "resume": "answered"} | {name: name for name in _STATES}


class CallTransfer(NamedTuple):
    time: str | None
    type: str | None
    initiator: Party | None
    caller: Party | None
    callee: Party | None


@dataclass(slots=True)
class Record:
    call_id: str
    state: str = "unknown"
    direction: str | None = None
    caller: Party | None = None
    callee: Party | None = None
    via: Party | None = None
    on_hold: bool = False
    recording: bool = False
    recording_changed_at: str | None = None
    bridged_with: list[str] = field(default_factory=list)
    transfers: list[CallTransfer] = field(default_factory=list)
    started_at: str | None = None
    answered_at: str | None = None
    ended_at: str | None = None
    reason: str | None = None
    events: list[Event] = field(default_factory=list)


def fold(call_id: str, events: Iterable[Event]) -> Record:
    record = Record(call_id, events=sorted({dump(event): event for event in events}.values(), key=_sort_key))
    for event in record.events:
        if event["event_type"] in EVENT_TYPES:
            _note_parties(record, event)
            _apply(record, event)
    if record.state == "terminated":
        record.on_hold = record.recording = False
    return record


def descriptions(record: Record) -> list[object]:
    """Each part of an event that can name this leg's parties, including a transfer's `before` and `after`."""
    return [
        description
        for event in record.events
        for description in (legs(event).get(record.call_id), event.get("before"), event.get("after"))
    ]


def all_parties(record: Record) -> list[Party]:
    """Everybody whom an event has named on this leg, also before a transfer."""
    names = ("from", "to", "via", "initiator")
    return [found for description in descriptions(record) for name in names if (found := party(description, name))]


def epoch_seconds(moment: str) -> float:
    return datetime.fromisoformat(moment).timestamp()


def _sort_key(event: Event) -> tuple[str, int, str]:
    kind = event["event_type"]
    return event.get("time", ""), EVENT_TYPES.index(kind) if kind in EVENT_TYPES else -1, dump(event)


def _apply(record: Record, event: Event) -> None:
    kind, time = event["event_type"], event.get("time")
    record.state = max(record.state, _IMPLIED_STATE.get(kind, "created"), key=_STATES.index)
    record.started_at = record.started_at or time
    match kind:
        case "answered":
            record.answered_at = record.answered_at or time
        case "terminated":
            record.ended_at = record.ended_at or time
            record.reason = record.reason or _text(event.get("reason"))
        case "holding" | "resume":
            record.on_hold = kind == "holding"
        case "start_recording" | "stop_recording":
            record.recording, record.recording_changed_at = kind == "start_recording", time
        case "bridged":
            record.bridged_with = sorted({*record.bridged_with, *legs(event)} - {record.call_id})
        case "transferred":
            caller, callee = (party(event.get("after"), name) for name in ("from", "to"))
            transfer_type = _text(event.get("transfer_type"))
            record.transfers.append(CallTransfer(time, transfer_type, party(event, "initiator"), caller, callee))
            record.caller, record.callee = caller or record.caller, callee or record.callee


def _note_parties(record: Record, event: Event) -> None:
    leg = legs(event).get(record.call_id, event)
    # The direction can flip during a call, so the first one counts.
    record.direction = record.direction or _text(leg.get("direction"))
    # An event at the very moment of a transfer still names the parties from before it.
    if record.transfers and record.transfers[-1].time == event.get("time"):
        return
    record.caller = _merged(record.caller, party(leg, "from"))
    record.callee = _merged(record.callee, party(leg, "to"))
    record.via = _merged(record.via, party(leg, "via"))


def _merged(known: Party | None, reported: Party | None) -> Party | None:
    """Events describe the same party with different fields, so these are combined."""
    if known is None or reported is None:
        return reported or known
    if known.extension_id and reported.extension_id:
        is_same = known.extension_id == reported.extension_id
    else:
        is_same = known.number == reported.number
    return Party(*(new or old for new, old in zip(reported, known, strict=True))) if is_same else reported


def _text(value: object) -> str | None:
    return value if isinstance(value, str) else None
