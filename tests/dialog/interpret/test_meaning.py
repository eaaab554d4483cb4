"""What a user meant is a value, and finding it changes nothing."""

import random
from decimal import Decimal

import pytest

from bank import bot
from switchhook.dialog.events import Heard, Pressed, Supplied
from switchhook.dialog.host import Capabilities
from switchhook.dialog.interpret import interpret
from switchhook.dialog.interpret.meaning import Answer, Command, SlotChange, TopicRequest, Values
from switchhook.dialog.interpret.situation import Situation
from switchhook.testing import Caller
from switchhook.understanding import Hypothesis, Reading
from tests.support.forms import NOW


def situation_of(caller):
    return Situation(bot, caller._state, caller._now, Capabilities())


def heard(text, confidence=None):
    return Heard((Hypothesis(text, confidence),))


@pytest.mark.parametrize(
    ("event", "act"),
    [
        (heard("yes"), Answer(True)),
        (Pressed("1"), Answer(True)),
        (Supplied({"confirm": "true"}), Answer(True)),
        (heard("no, make it sixty"), Values((("amount", Reading(Decimal(60))),))),
        (heard("the date is wrong"), SlotChange("date")),
        (heard("when are you open"), TopicRequest("opening_hours")),
        (Pressed("0"), Command("agent")),
    ],
)
def test_speech_keys_and_chat_come_to_the_same_acts(event, act):
    caller = Caller(bot, now=NOW, user_id="customer-1001")
    caller.say("transfer fifty dollars from savings tomorrow")
    assert interpret(situation_of(caller), event).acts == (act,)


def test_interpreting_changes_no_state_and_shows_no_value():
    chance = random.Random(12)
    lines = ["transfer money", "renew my card", "savings", "fifty", "7394", "tomorrow", "no", "no, 7394", "go back"]
    for _ in range(40):
        caller = Caller(bot, now=NOW, user_id="customer-1001")
        for text in chance.choices(lines, k=10):
            confidence, before = chance.choice([None, 0.2]), repr(caller._state)
            for event in (heard(text, confidence), Pressed("7"), Supplied({"amount": text, "date": text})):
                meaning = interpret(situation_of(caller), event)
                assert hash(meaning) == hash(interpret(situation_of(caller), event))
                assert "7394" not in repr(meaning)
            assert repr(caller._state) == before
            caller.say(text, confidence=confidence)
