"""Transferring money, once the caller is identified."""

from switchhook_devkit.demo_calls import Demo

ORDER = 40


def play(demo: Demo) -> None:
    with demo.call("+12025550140") as caller:
        caller.says("I want to transfer money.", expect="postcode")
        caller.says("one zero zero zero one", expect="date of birth")
        caller.says("July fourteenth 1984", expect="which account")
        caller.says("savings, please", expect="how much")
        caller.says("six thousand dollars", expect="at most")
        caller.says("two hundred and fifty dollars", expect="what date")
        caller.says("tomorrow", expect="250")
        caller.says("yes", expect="transfer is booked")
