"""The calls that a caller may be on, for keeping a sensitive reply out of every recording.

Missing a call is the worse mistake here, so its age does not matter, and every party that it ever had counts.
Moving a call needs the opposite, and uses `presence.linked_legs`.

A recorded call whose `terminated` never comes stays a candidate for two hours. Until then its caller's next call is one
of two, so its sensitive replies are withheld.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from switchhook.conversations.addresses import same_number
from switchhook.conversations.conversation import Conversation
from switchhook.kwebbl.calls import Calls
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.models import Party, number_in
from switchhook.kwebbl.presence import LINK_AFTER_SECONDS, LINK_BEFORE_SECONDS
from switchhook.kwebbl.records import Record, all_parties, epoch_seconds


class Candidates(NamedTuple):
    # The legs of the only call that is known to have the caller in it.
    own: list[Record]
    # Legs that may be the caller's, and may as well be somebody else's.
    doubtful: list[Record]
    # Whether `own` is how the caller reached the bot.
    is_traced: bool


def find_candidates(kwebbl: Deployment, conversation: Conversation, known: Iterable[str]) -> Candidates:
    """`known` are the legs that earlier turns took for the caller's."""
    calls, began = kwebbl.calls, conversation.created / 1000
    number = number_in(conversation.progress.get("number"))
    legs = [*_legs_naming(kwebbl, number, all_parties), *filter(None, map(calls.get, known))]
    named = _whole_calls(calls, legs)
    own, doubtful = (named[0], []) if len(named) == 1 else ([], [leg for call in named for leg in call])
    # A call that began after the conversation does not explain how the caller reached the bot.
    is_traced = any(leg.started_at and epoch_seconds(leg.started_at) <= began + LINK_AFTER_SECONDS for leg in own)
    if not is_traced:
        unclear = [leg for leg in calls.live_unclear() if _may_hide_caller(leg, began, is_withheld=not number)]
        if not number:
            # The PBX may show a number that the gateway did not get, so any call to the bot can be this one.
            dialled = number_in(conversation.facts.get("callee"))
            unclear += _legs_naming(kwebbl, dialled, lambda leg: filter(None, (leg.callee, leg.via)))
        own_ids = {leg.call_id for leg in own}
        doubtful += [leg for call in _whole_calls(calls, unclear) for leg in call if leg.call_id not in own_ids]
    return Candidates(own, doubtful, is_traced)


def _legs_naming(kwebbl: Deployment, number: str | None, parties: Callable[[Record], Iterable[Party]]) -> list[Record]:
    if number is None:
        return []
    # After a transfer, the gateway may see the agent's number, while the events give only the agent's id.
    ids = {extension.id for extension in kwebbl.directory.extensions() if extension.is_party(Party(number))}

    def has_number(party: Party) -> bool:
        return party.extension_id in ids or any(same_number(number, shown) for shown in party.numbers)

    live = kwebbl.calls.live([Party(number), *(Party(extension_id=extension_id) for extension_id in ids)])
    return [leg for leg in live if any(map(has_number, parties(leg)))]


def _may_hide_caller(leg: Record, began: float, *, is_withheld: bool) -> bool:
    if any(end is None or end.is_unknown or (is_withheld and end.is_withheld) for end in (leg.caller, leg.callee)):
        return True
    # A transferred call can reach the gateway under the company's number, or under none.
    return any(
        not transfer.time or -LINK_BEFORE_SECONDS <= epoch_seconds(transfer.time) - began <= LINK_AFTER_SECONDS
        for transfer in leg.transfers
    )


def _whole_calls(calls: Calls, legs: Iterable[Record]) -> list[list[Record]]:
    """Each call's legs that have not ended. Bridges are followed, also through a leg that has ended."""
    given = {leg.call_id: leg for leg in legs}
    seen: set[str] = set()
    found = []
    for first in given:
        waiting, call = [first], []
        while waiting:
            if (call_id := waiting.pop()) in seen:
                continue
            seen.add(call_id)
            if leg := given.get(call_id) or calls.get(call_id):
                waiting += leg.bridged_with
                if leg.state != "terminated":
                    call.append(leg)
        if call:
            found.append(call)
    return found
