"""Who is free, and which call a conversation is on, computed from the calls in progress."""

from collections.abc import Sequence
from typing import Literal

from switchhook.conversations.addresses import bare_number, dial_string, same_number
from switchhook.kwebbl.calls import Calls
from switchhook.kwebbl.models import Extension, Party
from switchhook.kwebbl.records import Record, epoch_seconds

Presence = Literal["free", "ringing", "busy"]

# A call reaches the PBX before it reaches the bot, perhaps through a menu. The 10 s allow for clock skew.
LINK_BEFORE_SECONDS, LINK_AFTER_SECONDS = 120, 10


def calls_of(extension: Extension, live: Sequence[Record]) -> list[Record]:
    """The calls that occupy it. Kwebbl does not list a department's members, so its unanswered calls count."""
    if extension.type == "dialplan":
        waiting = (call for call in live if call.state != "answered")
        return [call for call in waiting if extension.is_party(call.callee) or extension.is_party(call.via)]
    return [call for call in live if extension.is_party(call.caller) or extension.is_party(call.callee)]


def presences(calls: Calls, extensions: Sequence[Extension], live: Sequence[Record]) -> dict[str, Presence]:
    """By extension id. `live` has at least their calls in progress."""
    own = {extension: calls_of(extension, live) for extension in extensions}
    called = calls.new.occupied([extension for extension in extensions if not own[extension]], live)

    def presence(extension: Extension) -> Presence:
        if any(call.state == "answered" for call in own[extension]):
            return "busy"
        return "ringing" if own[extension] or extension.id in called else "free"

    return {extension.id: presence(extension) for extension in extensions}


def free_among(calls: Calls, extensions: Sequence[Extension]) -> list[Extension]:
    live = calls.live(
        Party(number, extension.id)
        for extension in extensions
        for number in (extension.number, extension.external_number)
    )
    states = presences(calls, extensions, live)
    return [extension for extension in extensions if states[extension.id] == "free"]


def calls_with(calls: Calls, address: str) -> list[Record]:
    """The calls in progress that have this number at either end."""
    if (number := bare_number(dial_string(address))) is None:
        return []
    live = calls.live([Party(number)])
    return [call for call in live if any(end and same_number(end.number, number) for end in (call.caller, call.callee))]


def linked_legs(calls: Calls, address: str, began: float) -> list[Record]:
    """The legs of the conversation's call, oldest first. Empty if more than one call fits."""
    legs = [
        call
        for call in calls_with(calls, address)
        if call.started_at and -LINK_BEFORE_SECONDS <= epoch_seconds(call.started_at) - began <= LINK_AFTER_SECONDS
    ]
    legs.sort(key=lambda call: (call.started_at, call.direction != "inbound"))
    return legs if _are_one_call(legs) else []


def _are_one_call(legs: Sequence[Record]) -> bool:
    joined = {leg.call_id for leg in legs[:1]}
    for _ in legs:
        joined |= {other for leg in legs if leg.call_id in joined for other in leg.bridged_with}
    return all(leg.call_id in joined for leg in legs)
