"""Which numbers the PBX calls back, and how often."""

import time
from functools import partial

import pytest

from switchhook.kwebbl.bookings import WINDOW_SECONDS, Bookings, CallBackRefused, Limits, ordinary_number
from switchhook_devkit.pbx import Controls
from tests.support.kai import Kai, state
from tests.support.phone import Phone, table_of, together

BOOKED, REFUSED = "[True, True].", "[False, False]."


def is_booked(stack, number):
    """The bot asks twice under one key, as an action that runs again does."""
    reply = Phone(stack, "reception").dial(number).say("ring back office")
    assert reply.startswith((BOOKED, REFUSED))
    return reply.startswith(BOOKED)


def test_a_chat_user_cannot_have_a_premium_number_dialled(stack, pbx, eventually):
    def refusals():
        return stack.log_text().count("A call back was refused")

    before = refusals()
    for number in ("+19005550123", "+12025550901"):
        chat = Kai(stack)
        chat.start("call_back", number=number)
        assert state(chat.send(confirm="true")) == "COMPLETED"
    eventually(lambda: "12025550901" in str(pbx.calls()))
    assert "9005550123" not in str(pbx.calls())
    assert refusals() == before + 1
    assert "9005550123" not in stack.log_text()


def test_by_default_only_the_callers_region_is_called(stack):
    phone = Phone(stack, "reception").dial("+442079460123")
    assert phone.say("ring back office").startswith(REFUSED)
    assert phone.counted("CallBacksRefused") == 2


def test_the_stated_countries_and_caps_hold(start_stack, eventually):
    parameters = ("KwebblCallBackCountries=US,GB", "KwebblCallBacksPerNumber=2", "KwebblCallBacksPerDay=4")
    stack = start_stack(*(f"--parameter={parameter}" for parameter in parameters))
    assert not is_booked(stack, "+33142685300")
    spellings = ("2025550902", "sip:+12025550902@example.com", "0012025550902")
    assert [is_booked(stack, number) for number in spellings] == [True, True, False]
    others = ("+442079460123", "+12025550903", "+12025550904")
    assert [is_booked(stack, number) for number in others] == [True, True, False]

    pbx = Controls(stack.info["kwebbl_simulator_url"])
    (placed, *_) = eventually(pbx.calls)
    assert placed["to"]["number"] == "12025550902"
    item = table_of(stack).get("pbx#bookings", "bookings")
    assert len(item["bookings"]) == 4
    assert item["ttl"] == item["bookings"][-1][0] + WINDOW_SECONDS
    assert "2025550902" not in str(item) + stack.log_text()


@pytest.mark.parametrize(
    "number",
    [
        *("+19005550123", "9005550123", "+449098790123", "+33810123456", "+18005550123", "+447012345678"),
        *("911", "+1911", "112", "201", "+44118118", "sip:201@example.com", "sip:1202555abcd@example.com"),
        *("+18765550123", "+14165550123", "+441534456789", "+881612345678", "+120255501231", "anonymous"),
    ],
)
def test_a_number_that_is_special_short_or_abroad_is_refused(number, monkeypatch):
    monkeypatch.setenv("SWITCHHOOK_CALLER_REGION", "US")
    with pytest.raises(CallBackRefused):
        ordinary_number(number, frozenset({"US", "GB", "FR"}))


@pytest.mark.parametrize("number", ["07400123456", "447400123456", "00447400123456", "tel:+44-7400-123456"])
def test_the_number_is_dialled_as_it_was_checked(number, monkeypatch):
    monkeypatch.setenv("SWITCHHOOK_CALLER_REGION", "GB")
    assert ordinary_number(number, frozenset({"GB"})) == "+447400123456"


def test_a_cap_holds_in_a_race_and_for_24_hours(table):
    now = time.time()
    bookings = Bookings(table, lambda: now)

    def book(claim):
        try:
            bookings.count(claim, claim, Limits(frozenset(), per_number=1, per_stack=3), time.monotonic() + 30)
        except CallBackRefused:
            return None
        return claim

    booked = list(filter(None, together(*(partial(book, f"claim-{count}") for count in range(8)))))
    assert len(booked) == 3
    now += WINDOW_SECONDS - 1
    assert book(booked[0])
    assert not book("late")
    now += 1
    assert book("late")
