"""The same form by keypad, with a silence."""

from switchhook_devkit.demo_calls import Demo

ORDER = 20


def play(demo: Demo) -> None:
    with demo.call("+12025550120") as caller:
        caller.presses("1", expect="last four digits")
        caller.stays_silent(expect="digits")
        caller.presses("1234", expect="expire")
        caller.presses("03032027", expect="ending in 1 2 3 4, expiring March 3, 2027")
        caller.presses("1", expect="on its way")
