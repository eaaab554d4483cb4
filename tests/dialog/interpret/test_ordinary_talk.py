"""Everyday turns of phrase that look like a consent, a request or a value."""

import pytest

from switchhook import Bot, Form, say, slots
from switchhook.testing import Caller
from tests.support.forms import in_form, rows

UNCLEAR = "Sorry, I need a clear yes or no."


@pytest.mark.parametrize(
    ("question", "text", "reply"),
    rows(f"""
        Shall I charge it? -> that's okay, thanks anyway -> How much?
        Shall I charge it? -> that's okay -> 5.00.
        Shall I charge it? -> yes ma'am, see you then -> 5.00.
        Shall I cancel the booking? -> okay, book it -> {UNCLEAR}
        Shall I cancel the booking? -> no, don't cancel it -> Okay, I've stopped.
    """),
)
def test_at_a_confirmation(question, text, reply):
    caller = in_form(amount=slots.Money("How much?"), confirm=slots.Confirm(question))
    caller.press("5#")
    assert caller.say(text).startswith(reply)


@pytest.mark.parametrize(
    ("locale", "question", "text", "reply"),
    rows(f"""
        en-US -> Do you need a car? -> that's okay -> {UNCLEAR}
        en-US -> Do you need a car? -> yes, that's okay -> True.
        en-US -> Is Friday okay? -> that's okay -> True.
        en-US -> Do you need a car? -> no I do need one -> {UNCLEAR}
        en-US -> Do you need a car? -> no, I have a bike -> False.
        en-US -> Do you need a car? -> no, I'm fine -> False.
        en-US -> Do you need a car? -> no, I don't need one -> False.
        en-US -> Do you need a car? -> I wouldn't say no -> True.
        en-US -> Do you agree? -> no, I agree -> {UNCLEAR}
        fr-FR -> Voulez-vous un taxi ? -> c'est bon merci -> Pardon, il me faut un oui ou un non.
        fr-FR -> Voulez-vous un taxi ? -> c'est pas la peine -> False.
        fr-FR -> Est-ce correct ? -> c'est tout bon -> True.
    """),
)
def test_at_an_offer(locale, question, text, reply):
    assert in_form(locale, wanted=slots.YesNo(question)).say(text).startswith(reply)


@pytest.mark.parametrize(
    ("locale", "example", "text", "runs"),
    rows("""
        en-US -> shut off my service -> can you shut off my service -> runs
        en-US -> shut off my service -> I want you to shut off my service -> runs
        en-US -> shut off my service -> my service is shut off -> asks
        en-US -> shut off my service -> you shut off my service -> asks
        en-US -> send a truck -> where is the truck -> asks
        en-US -> send a truck -> I'll send a truck -> asks
        en-US -> check my balance -> what is my balance -> runs
        en-US -> my card was stolen -> my card was stolen -> runs
        fr-FR -> appeler un taxi -> je vais appeler un taxi -> asks
        fr-FR -> appeler un taxi -> pouvez-vous appeler un taxi -> runs
    """),
)
def test_talk_about_an_action_is_no_request_for_it(locale, example, text, runs):
    bot = Bot("garage", locales=[locale])
    bot.responder("act", examples=[example, "I need a truck"])(lambda call: say("Done."))
    assert Caller(bot).say(text).startswith("Done.") == (runs == "runs")


@pytest.mark.parametrize(
    ("question", "text", "reply"),
    rows("""
        How many children? -> none, thanks -> 0.
        How many children? -> no kids -> ...0.
        How many children? -> we don't have any -> 0.
        How many adults? -> just me -> 1.
        How many adults? -> my wife and I -> 2.
        How many adults? -> we're a party of six -> 6.
        How many adults? -> two couples -> I heard 2.
        How many adults? -> two, plus my mother -> I heard 2.
        How many adults? -> two, and one more -> I heard 2.
        What is the reading? -> I have two meters -> I heard 2.
        What is the reading? -> it's four five, um -> I heard 45.
        What is the reading? -> 4521, hold on -> I heard 4521.
        What is the reading? -> it says 45210 -> 45210.
    """),
)
def test_counts(question, text, reply):
    in_form(count=slots.Number(question, min=0)).play(f"caller {text}\nbot {reply} ...")


def test_a_promise_to_answer_later_is_no_answer():
    in_form(day=slots.Date("Which day?")).play("caller I'll let you know tomorrow\nbot Understood. Which day?")


@pytest.mark.parametrize("correction", ["sorry, 1112", "no, 1112", "I mean 1112"])
def test_a_corrected_piece_reaches_no_other_slot(correction):
    card = slots.Digits("Your card number?", length=12, sensitive=True)
    in_form(amount=slots.Money("How much?"), card=card).play(f"""
        keys    50#
        caller  4111 1111
        caller  {correction}
        bot     Sorry, I only got part of that. Your card number?
        caller  4111
        caller  no, make it 60 dollars
        bot     Okay, 60 dollars. Your card number?
    """)


@pytest.mark.parametrize(
    ("text", "reply"),
    rows("""
        I want to speak to a human -> Let me put you through
        can I talk to a real person about this -> Let me put you through
        oh never mind it just came back on -> Shall I drop this request?
        I tried to speak to someone last Monday after the storm knocked the line down -> Filed.
    """),
)
def test_a_long_request_for_a_person_is_no_free_text(text, reply):
    bot = Bot("power", agent="tel:+12025550199")

    @bot.form("fault", key="1")
    class Fault(Form):
        problem: str = slots.Text("What is the problem?")

        def submit(self, call):
            return say("Filed.")

    caller = Caller(bot)
    caller.press("1")
    assert caller.say(text).startswith(reply)
