"""The PBX says that the agents are busy, so the bot books a call back."""

import time
from collections.abc import Callable
from typing import Any

from switchhook_devkit import transcript
from switchhook_devkit.demo_calls import Demo, ScenarioFailed
from switchhook_devkit.pbx.controls import Controls, fetch

ORDER = 55
_CALLER = "+12025550155"
_DESKS = {"201": "+12025550156", "202": "+12025550157"}
_TIMEOUT_SECONDS = 30


def play(demo: Demo) -> None:
    info = demo.stack.info
    pbx = Controls(info["kwebbl_simulator_url"])

    def busy_desks() -> list[str]:
        presence = fetch("GET", f"{info['api_url']}/admin/presence", token=info["admin_token"])["items"]
        return sorted(desk["name"] for desk in presence if desk["number"] in _DESKS and desk["state"] == "busy")

    def return_calls() -> list[dict[str, Any]]:
        return [call for call in pbx.calls() if call["to"]["number"] == _CALLER.lstrip("+")]

    first, second = (pbx.ring(customer, desk) for desk, customer in _DESKS.items())
    _wait(lambda: len(busy_desks()) == 2, "the agents to be busy")
    transcript.note(f"the PBX reports that {' and '.join(busy_desks())} are on the phone")
    with demo.call(_CALLER) as caller:
        caller.says("I'd like to speak to an agent.", expect="agents are busy")
        caller.says("yes please", expect="call back is booked")
        caller.is_hung_up_on(after="goodbye")
    if return_calls():
        raise ScenarioFailed("the call back was placed while the agents were busy")
    transcript.note("an agent hangs up")
    pbx.do(first, "hangup")
    _wait(return_calls, "the call back")
    (placed,) = return_calls()
    transcript.note(f"the PBX connects extension {placed['from']['number']} to {_CALLER}, which the bot never saw")
    for call_id in (second, placed["call_id"]):
        pbx.do(call_id, "hangup")
    _wait(lambda: not busy_desks(), "the agents to be free again")


def _wait(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + _TIMEOUT_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise ScenarioFailed(f"waited in vain for {what}")
        time.sleep(0.05)
