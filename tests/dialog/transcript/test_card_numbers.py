"""A card number is masked wherever it turns up."""

import json
from datetime import UTC, date, datetime

import pytest

from switchhook import Bot, Form, slots
from switchhook.dialog.actions import Transfer
from switchhook.dialog.events import Heard, Pressed, Started
from switchhook.dialog.host import Capabilities
from switchhook.dialog.state import State
from switchhook.dialog.step import step
from switchhook.dialog.transcript.entries import entry_of
from switchhook.telephony import sip_headers
from switchhook.testing import Caller, MemoryRecords, _DirectHost
from switchhook.understanding import Context, Hypothesis
from switchhook.understanding.cards import without_cards

CARD, NO_CARD = "4556737586899855", "4556737586899856"
WORDS = "four five five six seven three seven five eight six eight nine nine eight five five"
NOW = datetime(2026, 3, 2, tzinfo=UTC)


@pytest.mark.parametrize(
    ("locale", "number"),
    [
        ("en-US", CARD),
        ("en-US", "4556 7375 8689 9855"),
        ("en-US", "4556-7375-8689-9855 03/29 123"),
        ("en-US", "4,556,737,586,899,855.00"),
        ("en-US", "3782 822463 10005"),
        ("en-US", WORDS),
        ("en-US", f"{CARD}737"),
        ("en-US", f"{CARD}1228737"),
        ("en-US", "four double five six, 7375, eighty six eighty nine, nine eight five five"),
        ("fr-FR", "quarante-cinq cinquante-six 7375 quatre-vingt-six quatre-vingt-neuf 9855"),
    ],
)
def test_a_card_is_found_however_it_is_written(locale, number):
    assert without_cards(f"Visa: {number} merci", Context(locale, date(2026, 3, 2))) == "Visa: [redacted] merci"


def test_a_card_is_found_with_words_between_its_groups_and_in_another_of_the_bots_languages():
    context = Context("fr-FR", date(2026, 3, 2))
    assert without_cards("4556 7375 hang on 8689 9855", context) == "[redacted] hang on [redacted]"
    assert without_cards(WORDS, context, ["en-GB", "fr-FR"]) == "[redacted]"


@pytest.mark.parametrize("text", [NO_CARD, "4556 7375 8689 9856", "call +1 202 555 0143 on 2026-03-02", "2026-03-02"])
def test_other_numbers_stay(text):
    assert without_cards(text, Context("en-US", date(2026, 3, 2))) == text


def play(slot, answer):
    """The transcript and the SIP headers of a call that gives this answer, and then asks for an agent."""
    bot = Bot("shop", agent="sip:desk@example.com")

    @bot.form("look_up", examples=["look it up"])
    class LookUp(Form):
        number = slot
        confirm = slots.Confirm("Is it {number}?")

        def submit(self, call):
            raise AssertionError

    state, written, host = State(), [], _DirectHost(MemoryRecords(), None, Capabilities(), {})
    for given in (Started(), "look it up", answer, "agent"):
        event = Heard((Hypothesis(given),)) if isinstance(given, str) else given
        result = step(bot, state, event, NOW, host)
        written.append(entry_of(bot, state, event, result, NOW))
        state = result.state
    (transfer,) = [action for action in result.actions if isinstance(action, Transfer)]
    assert "Is it" in json.dumps(written) or 'bot", "[redacted]' in json.dumps(written)
    return "".join(filter(str.isalnum, json.dumps([written, sip_headers(transfer)])))


@pytest.mark.parametrize(
    ("kind", "answer"),
    [
        (slots.Digits, CARD),
        (slots.Digits, WORDS),
        (slots.Digits, Pressed(f"{CARD}#")),
        (slots.Money, f"{CARD} dollars"),
        (slots.Text, f"put it on {CARD} please"),
    ],
)
def test_an_ordinary_slot_leaves_no_card_in_the_transcript_or_the_headers(kind, answer):
    written = play(kind("Which?"), answer)
    assert "7375" not in written
    assert "seventhreesevenfive" not in written


def test_an_ordinary_slot_keeps_another_long_number():
    assert f"number{NO_CARD}" in play(slots.Digits("Which?"), NO_CARD)


@pytest.mark.parametrize("hook", ["intercept", "fallback"])
def test_a_hook_gets_an_opening_sentence_without_its_card(hook):
    bot, texts = Bot("shop"), []
    getattr(bot, hook)(lambda call, text: texts.append(text))
    Caller(bot).say(f"order 1234 goes on {CARD} please")
    assert texts == ["order 1234 goes on [redacted] please"]
