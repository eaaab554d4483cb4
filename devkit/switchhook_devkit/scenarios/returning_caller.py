"""A caller comes back to ask about an order, and then for a person."""

import re

from switchhook_devkit import transcript
from switchhook_devkit.demo_calls import Demo, ScenarioFailed

ORDER = 50
_NUMBER = "+12025550150"


def play(demo: Demo) -> None:
    with demo.call(_NUMBER) as caller:
        caller.says("I need a new card.", expect="digits")
        caller.says("double five oh one", expect="expire")
        caller.says("the 30th of April 2027", expect="5 5 0 1")
        reference = re.search(r"\d[\d ,]+\d", caller.says("that's right", expect="reference"))
    if reference is None:
        raise ScenarioFailed("the bot gave no reference")

    transcript.note("the caller hangs up, and later calls again from the same number")
    with demo.call(_NUMBER) as caller:
        caller.says("What about my orders?", expect=reference[0])
        caller.says("Can I speak to an agent?", expect="")
        if caller.call.ended != "Transferred":
            raise ScenarioFailed("the call was not transferred")
