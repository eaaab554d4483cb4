"""A resent request gets the same reply, and orders no second card."""

from switchhook_devkit import transcript
from switchhook_devkit.demo_calls import Demo, ScenarioFailed

ORDER = 30


def play(demo: Demo) -> None:
    with demo.call("+12025550130") as caller:
        caller.says("My card is expiring.", expect="digits")
        caller.says("9876", expect="expire")
        caller.says("June first 2028", expect="correct")
        caller.says("yes", expect="on its way")

        first = caller.call.last_reply
        transcript.note('the gateway sends that "yes" again, as it does when a response is lost')
        caller.call.resend()
        if caller.call.last_reply != first:
            raise ScenarioFailed("the resent request got another reply")
        transcript.note(f"the same reply comes back: id {first[0]['id']}, made at {first[0]['timestamp']}")

        if caller.says("What did I order?", expect="new card").count("new card") != 1:
            raise ScenarioFailed("the card was ordered twice")
