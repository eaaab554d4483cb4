"""A number can come in pieces, and a listener's noises cost no attempt."""

import pytest

from switchhook import slots
from tests.support.forms import in_form


def account(locale="en-US", **lengths):
    return in_form(locale, number=slots.Digits("Your account number?", **(lengths or {"length": 10})))


def test_a_number_in_four_breaths():
    account().play("""
        caller  it's four one five
        bot     Okay, go on.
        caller  um, twenty two
        bot     Okay, go on.
        caller  mm-hmm
        bot     Okay, go on.
        caller  hang on
        bot     Of course, take your time.
        caller  and then nine oh
        bot     Okay, go on.
        keys    377
        bot     4152290377. Anything else?
    """)


def test_in_french():
    account("fr-FR", length=6).play("""
        caller  douze trente-quatre
        bot     Oui, continuez.
        caller  cinquante-six
        bot     123456. Autre chose ?
    """)


def test_a_phone_number_and_a_code():
    in_form(phone=slots.Phone("Your number?"), zip=slots.Code("Your ZIP code?", pattern="[0-9]{5}")).play("""
        caller  two oh two
        caller  five five five
        bot     Okay, go on.
        caller  oh one four three
        bot     Your ZIP code?
        caller  one oh oh
        caller  oh one
        bot     +12025550143, 10001. Anything else?
    """)


@pytest.mark.parametrize(
    ("second", "reply"),
    [
        ("1234 5678 90", "1234567890."),
        ("no, 9876 5432 10", "9876543210."),
        ("567 8901", "Sorry, I need exactly 10 digits."),
    ],
)
def test_starting_again_and_saying_too_much(second, reply):
    caller = account()
    caller.say("1234")
    assert caller.say(second).startswith(reply)


def test_silence_ends_a_number_that_is_too_short():
    caller = account()
    caller.say("1234")
    assert caller.stay_silent().startswith("Sorry, I need exactly 10 digits.")


def test_pieces_of_a_number_whose_length_varies_are_read_back():
    caller = account(min_length=6, max_length=10)
    caller.say("123")
    assert caller.say("456") == "I heard 1 2 3 4 5 6. Is that correct?"


@pytest.mark.parametrize(
    ("lengths", "reply"),
    [({"min_length": 6, "max_length": 10}, "12345678."), ({"length": 8}, "12345678."), ({"length": 7}, "Sorry")],
)
def test_a_first_key_is_not_lost(lengths, reply):
    caller = account(**lengths)
    caller.press("1")
    assert caller.press("2345678").startswith(reply)


def test_backchannels_cost_no_attempt_and_do_not_go_on_for_ever():
    caller = account()
    assert [caller.say(text) for text in ("mm-hmm", "okay", "uh huh", "right")] == ["Your account number?"] * 4
    assert "[transfer" in "".join(caller.say("mm-hmm") for _ in range(7))
