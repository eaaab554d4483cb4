"""A yes counts only if its question can have been heard."""

import pytest

from switchhook.conversations.timing import is_early, note
from switchhook.dialog.events import Pressed
from switchhook.dialog.state import Progress
from tests.support.phone import Phone, die_during_the_action, event, message, spoken

AGAIN = "Just to be sure. Pay slowly with 1 2 3 4 5 6?"


def at(second):
    return f"2026-03-02T09:16:{second:06.3f}Z"


@pytest.fixture
def phone(stack):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456", "quickly")
    return phone


def manners(phone):
    return [note["manner"] for note in phone.notes("pay")]


@pytest.mark.parametrize("yes", [message("yes"), message("yes, go ahead"), event("DTMF", value="1")])
def test_a_yes_behind_a_correction_in_one_request_is_asked_again(phone, yes):
    assert spoken(phone.send(message("no, slowly"), yes)).endswith(AGAIN)
    assert manners(phone) == []
    assert phone.say("yes") == "Paid. Anything else?"
    assert manners(phone) == ["slowly"]


def test_a_yes_behind_a_correction_whose_reply_was_lost_is_asked_again(phone):
    correction = message("no, slowly")
    phone.send(correction)
    assert spoken(phone.send(correction, message("yes"))).endswith(AGAIN)
    assert manners(phone) == []


@pytest.mark.parametrize("first", [event("noUserInput"), message("count up")])
def test_a_yes_behind_an_input_that_leaves_the_question_as_it_was_counts(phone, first):
    assert spoken(phone.send(first, message("yes"))).endswith("Paid. Anything else?")


@pytest.mark.parametrize("older", [at(1), at(1).lower(), "2026-03-02T10:16:01+01:00", "2026-03-02 09:16:01"])
def test_a_lost_yes_that_is_resent_after_a_correction_is_asked_again(phone, older):
    phone.send(message("no, slowly", timestamp=at(5)))
    assert spoken(phone.send(message("yes", timestamp=older))) == AGAIN
    assert spoken(phone.send(message("yes", timestamp=at(3)))) == AGAIN
    assert spoken(phone.send(message("yes", timestamp=at(9)))) == "Paid. Anything else?"


@pytest.mark.parametrize("timestamp", ["", "yesterday", None, 5, "2026-13-45T99", "1970-01-01T00:00:00Z"])
def test_a_timestamp_that_cannot_be_right_is_ignored(phone, timestamp):
    assert spoken(phone.send(message("yes", timestamp=timestamp))) == "Paid. Anything else?"


def test_key_one_twice_at_a_read_back_confirms_only_the_read_back(stack):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456")
    phone.send(message("slowly", parameters={"confidence": 0.2}))
    replies = [spoken(phone.send(event("DTMF", value="1", timestamp=at(second)))) for second in (1, 1.3, 1.6, 6)]
    assert replies == [AGAIN.partition(". ")[2], AGAIN, AGAIN, "Paid. Anything else?"]


@pytest.mark.parametrize("sent", [None, 7])
def test_without_timestamps_that_differ_a_repeated_key_is_timed_from_the_reply(sent):
    progress = Progress()
    note(progress, Pressed("1"), sent, 10_000, was_early=False)
    assert [is_early(progress, Pressed("1"), sent, now) for now in (10_100, 11_499, 11_500)] == [True, True, False]
    assert not is_early(progress, Pressed("2"), sent, 10_100)


def test_a_no_that_was_said_before_a_recovered_turns_reply_does_not_end_the_call(phone):
    die_during_the_action(phone, message("yes"))
    assert phone.say("no") == "Paid. Anything else? Just to be sure. Anything else?"
