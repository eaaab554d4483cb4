"""Renewing a card, by speech."""

from switchhook_devkit.demo_calls import Demo

ORDER = 10


def play(demo: Demo) -> None:
    with demo.call("+12025550110") as caller:
        caller.says("I'd like to renew my card.", expect="last four digits")
        caller.says("one two three four", expect="expire")
        caller.says("March third 2027", expect="ending in 1 2 3 4, expiring March 3, 2027")
        caller.says("yes", expect="on its way")
        caller.is_hung_up_on(after="goodbye")
