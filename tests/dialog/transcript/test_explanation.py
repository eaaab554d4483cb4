"""An explanation shows how a sentence was read, and no secret."""

import pytest

from bank import bot
from switchhook.dialog.transcript.notes import Note, read_notes
from switchhook.testing import Caller
from tests.support.forms import NOW


def test_a_yes_that_is_not_plain():
    caller = Caller(bot, now=NOW, user_id="customer-1001")
    assert caller.explanation == ""
    caller.say("transfer fifty dollars from savings tomorrow")
    caller.say("Okay, um, double it")
    assert caller.explanation.splitlines() == [
        "heard      Okay, um, double it",
        'words      "Okay": yes',
        'words      "um": courtesy or filler',
        'words      "it": framing',
        'left over  "double"',
        "meant      a yes or a no that is not plain",
        "doubt      some words are unexplained",
        "the bot    counts an attempt, and asks for confirm",
    ]


def test_values_and_what_was_set_aside():
    caller = Caller(bot, now=NOW, user_id="customer-1001")
    caller.say("transfer fifty dollars from savings, but I can't do Friday")
    for part in (
        '"transfer": request',
        '"fifty dollars": value: amount',
        '"Friday": set aside: denied',
        "asks for date",
    ):
        assert part in caller.explanation


@pytest.mark.parametrize(
    "sentences",
    [
        ["renew my card ending in 7394"],
        ["renew my card", "it's seven three nine four"],
        ["renew my card", "73", "94"],
        ["renew my card", "7394", "June 1 2030", "no, the digits are 7394 banana"],
        ["renew my card", "is it spam if", "why is this spam", "7394"],
        ["my number is 7394 7394, why"],
    ],
)
def test_sensitive_values_stay_masked(sentences):
    caller, shown = Caller(bot, now=NOW), ""
    for text in sentences:
        caller.say(text)
        shown += caller.explanation
    assert "[redacted]" in shown
    assert not any(part in shown for part in ("73", "94", "seven", "nine"))


def test_every_note_has_a_code_of_its_own():
    codes = [note.code for note in Note.__members__.values()]
    assert len(set(codes)) == len(codes)
    assert not any(code.isdigit() or code in ";|" for code in codes)


def test_notes_of_another_release_are_read_as_far_as_they_can_be():
    read = read_notes("2$amount;1~;vamount;^new;Sdate", "fifty dollars please")
    assert read.words == [("fifty dollars", "value: amount"), ("please", "courtesy or filler")]
    assert (read.meant, read.did) == (["a value for amount"], ["asks for date"])
    assert read_notes("2$amount;vamount", "fifty dollars please").words == []
