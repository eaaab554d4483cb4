"""Responders that need a user, internal forms, the hook for a cancelled form, and what fails at import."""

import pytest

from switchhook import Bot, BotError, Form, SlotKind, ask_again, identify, say, slots
from switchhook.testing import Caller, Chat
from tests.support.forms import in_form, one_form


@pytest.fixture
def bot():
    bot = one_form(day=slots.Date("Which day?"), count=slots.Number("How many?"))
    bot.responder("balance", examples=["my balance"], needs_user=True)(lambda call: say(f"Rich, {call.user_id}."))

    @bot.identification
    class Identify(Form):
        pin: str = slots.Digits("PIN?", length=4)

        def submit(self, call):
            return identify("ann") if self.pin == "1234" else ask_again("pin")

    return bot


def test_a_responder_waits_for_identification_and_the_form_is_offered_again(bot):
    Caller(bot).play("""
        keys    1
        caller  my balance
        bot     PIN?
        keys    1234
        bot     Rich, ann. Earlier you asked for: fill in the form. Shall we carry on with that?
        caller  yes
        caller  my balance
        bot     Rich, ann. Which day?
    """)


def test_a_responder_never_runs_for_a_caller_who_is_not_identified(bot):
    Caller(bot).play("caller my balance\nkeys 1111\nkeys 2222\nkeys 3333\nbot I couldn't confirm who you are. ...")
    Caller(bot).play("keys 1\ncaller my balance\ncaller cancel\nbot Okay, I've cancelled that. Earlier you asked ...")
    assert Chat(bot, "only").say("my balance") == "Please sign in first. Which day?"


@pytest.mark.parametrize(("said", "after"), [("cancel", "Anything else?"), ("goodbye", "Thank you. Goodbye. [hangup]")])
def test_the_hook_gets_the_cancelled_form(bot, said, after):
    bot.on_cancel(lambda call, form: say(f"Released {form.day}, {form.count}."))
    Caller(bot).play(f"keys 1\ncaller March 3 2027\ncaller {said}\nbot Released 2027-03-03, None. {after}")


@pytest.mark.parametrize("text", ["{day:%A}?", "{day.year}?", "{day!r}?", "{day:last4}?", "{day:>10}?"])
def test_an_unknown_format_fails_at_import(text):
    with pytest.raises(BotError, match=r"Write \{day\}"):
        one_form(day=slots.Date("When?"), ok=slots.Confirm(text))


def test_an_unknown_format_fails_in_a_reply():
    with pytest.raises(BotError, match="read out as it is"):
        say("{day:%A}", day=1)


@pytest.mark.parametrize("example", ["[noise]", "???", "", "word " * 500])
def test_an_example_that_cannot_match_itself_fails_at_import(example):
    with pytest.raises(BotError, match="would not get it"):
        Bot("test").answer("paper", "Okay.", examples=[example])


@pytest.mark.parametrize(
    "example",
    [
        "I don't want paper statements",
        "flour instead of eggs",
        "sorry",
        "cancel",
        "what can you do for me if I do not know what it is that I want",
    ],
)
def test_any_other_example_matches_itself(example):
    bot = Bot("test")
    bot.answer("topic", "Here.", examples=[example])
    assert Caller(bot).say(example) == "Here. Anything else?"


def test_an_internal_form_has_no_examples():
    with pytest.raises(BotError, match="is internal"):
        Bot("test").form("busy", examples=["busy"], internal=True)


def test_a_missing_secret_is_named():
    bot = Bot("test")
    bot.on_start(lambda call: say(call.secrets["crm"]))
    with pytest.raises(KeyError, match="no secret named 'crm'"):
        Caller(bot)


class Colour(SlotKind):
    def parse(self, text, locale):
        return "teal" if "teal" in text else None


def test_an_own_kind_that_searches_its_text_does_not_hide_a_denial():
    caller = in_form(colour=slots.Custom("Which?", Colour()))
    assert caller.say("anything but teal") == "Understood. Which?"
    assert caller.say("I'd like teal please") == "teal. Anything else?"
