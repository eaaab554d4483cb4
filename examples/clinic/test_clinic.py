from datetime import datetime

import pytest
from clinic import bot
from diary import Diary

from switchhook.testing import Caller

MONDAY = datetime(2026, 3, 2)


@pytest.fixture
def diary():
    with Diary() as running:
        yield running
        running.shutdown()


@pytest.fixture
def patient(diary):
    return Caller(bot, now=MONDAY, user_id="p1", secrets=diary.secrets)


def test_book(diary):
    Caller(bot, now=MONDAY, secrets=diary.secrets).play("""
        caller  I'd like to book an appointment
        bot     What is your full name?
        caller  my name is Aida Parke
        caller  May fourth 1980
        bot     Thank you. Which day would you like?
        caller  Saturday
        bot     Saturday, March 7 is full. Which day would you like?
        caller  Thursday
        bot     I have 9 AM, 9:30 AM, 10 AM, 11:30 AM or 2 PM. Which? For others, say more.
        caller  actually Friday
        bot     Okay, March 6, 2026. I have 8:30 AM or 1 PM. Which?
        caller  the earlier one
        bot     Friday, March 6 at 8:30 AM, with Doctor Lund. Shall I book it?
        caller  yes
        bot     You're booked for Friday, March 6 at 8:30 AM. Anything else?
    """)
    assert diary.booked == {"2026-03-06 08:30:00": "p1"}


def test_move(diary, patient):
    diary.booked = {"2026-03-03 09:00:00": "p1", "2026-03-06 13:00:00": "p1"}
    patient.play("""
        caller  move my appointment
        bot     You have Tuesday, March 3 at 9 AM or Friday, March 6 at 1 PM. Which shall I move?
        caller  the Friday one
        caller  Wednesday afternoon
        bot     I have 2 PM, 2:30 PM, 3:30 PM or 4 PM. Which?
        keys    3
        bot     From Friday, March 6 at 1 PM to Wednesday, March 4 at 3:30 PM. Shall I move it?
        caller  yes
    """)
    assert sorted(diary.booked) == ["2026-03-03 09:00:00", "2026-03-04 15:30:00"]


def test_cancel(diary, patient):
    diary.booked = {"2026-03-03 09:00:00": "p1", "2026-03-03 10:00:00": "p2"}
    patient.play("""
        caller  cancel my appointment
        bot     You have Tuesday, March 3 at 9 AM. Which shall I cancel?
        caller  yes
        bot     Shall I cancel Tuesday, March 3 at 9 AM?
        caller  yes, cancel it
        bot     Your appointment is cancelled. Anything else?
        keys    3
        bot     You have no appointments. Anything else?
    """)
    assert diary.booked == {"2026-03-03 10:00:00": "p2"}


def test_a_time_that_was_taken_meanwhile_is_not_offered_again(diary, patient):
    patient.say("book an appointment on Friday at 1 pm")
    diary.booked["2026-03-06 13:00:00"] = "p2"
    assert patient.say("yes") == "Sorry, that time has just been taken. I have 8:30 AM. Which?"


def test_with_a_wrong_key_the_caller_goes_to_the_desk(diary):
    caller = Caller(bot, now=MONDAY, user_id="p1", secrets=diary.secrets | {"diary_key": "old"}, raise_errors=False)
    caller.play("""
        caller  book an appointment tomorrow
        bot     Sorry, I can't look that up right now. ... [transfer tel:+12025550170]
    """)
