"""The three bands of a request, with and without a model."""

import subprocess
import sys

import pytest

from bank import bot as bank
from switchhook import Bot, BotError, Form, say, slots
from switchhook.testing import Caller
from tests.support.forms import rows

MODEL = "Xenova/all-MiniLM-L6-v2"
EXAMPLES = {
    "track": """where is my package|track my order|has my order shipped yet|when will my delivery arrive
        |my package is late|what is the status of my delivery|is my order on its way
        |I am still waiting for my package""",
    "refund": """I want a refund|can I get my money back|how do I return an item|refund my order
        |I need to send this back|start a return|when will I get my refund|return my purchase for a refund""",
    "password": """reset my password|I forgot my password|I can't log in|my account is locked|change my password
        |help me sign in|my login does not work|I need a new password""",
}


def shop(**options):
    bot = Bot("shop", agent="tel:+15555550199", **options)
    for name, examples in EXAMPLES.items():
        bot.answer(name, f"Answer {name}.", examples=[text.strip() for text in examples.split("|")], title=name)
    return bot


@pytest.mark.parametrize(
    ("said", "reply"),
    rows("""
    where's my parcel -> Answer track. ...
    I have forgotten my password -> Answer password. ...
    something about signing -> I understood: password. Shall I go ahead?
    order money -> Do you mean track or refund?
    who won the football last night -> Sorry, I didn't get that. ...
"""),
)
def test_a_request_is_started_offered_or_missed(said, reply):
    Caller(shop()).play(f"caller {said}\nbot {reply}")


def test_one_example_is_enough_for_a_plain_request():
    bot = Bot("shop")
    bot.answer("track", "Tomorrow.", examples=["where is my package"])
    assert Caller(bot).say("Where's my parcel?") == "Tomorrow. Anything else?"
    assert Caller(bot).say("where is my hat").startswith("Sorry")


def test_an_offer_can_be_taken_replaced_or_refused():
    Caller(shop()).play("caller something about signing\ncaller yes\nbot Answer password. ...")
    Caller(shop()).play("caller order money\ncaller the second\nbot Answer refund. ...")
    Caller(shop()).play("caller order money\ncaller no, I have forgotten my password\nbot Answer password. ...")
    Caller(shop()).play("caller order money\ncaller neither\nbot Sorry about that. You can say ... How can I help?")


def test_wrong_guesses_lead_to_an_agent():
    Caller(shop()).play("caller order money\ncaller no\n" * 3 + "bot ... [transfer tel:+15555550199]")


def test_a_fallback_comes_before_an_offer():
    bot = shop()
    bot.fallback(lambda call, text: say("Mine."))
    assert Caller(bot).say("order money") == "Mine. Anything else?"


def test_an_accepted_offer_keeps_the_values_of_the_request():
    bot = Bot("bank")

    @bot.form("top_up", examples=["top up my prepaid travel card today"])
    class TopUp(Form):
        amount = slots.Money("How much?", read_back=True)

        def submit(self, call):
            return say("Done.")

    Caller(bot).play(
        "caller my travel card needs $20 more\nbot I understood: ...\ncaller yes\nbot I heard 20 dollars. ..."
    )


def test_the_real_model_knows_other_words_and_still_needs_consent():
    bot = shop(topic_model=MODEL)
    bot.responder("close", examples=["close my account"])(lambda call: say("Closed."))
    assert (
        Caller(bot).say("I would like to send this purchase back for reimbursement") == "Answer refund. Anything else?"
    )
    assert Caller(bot).say("how tall is the Eiffel Tower").startswith("Sorry")
    assert Caller(bot).say("shut down my account").startswith("I understood: close my account.")
    assert "Closed" not in Caller(bot).say("don't close my account")
    assert Caller(bot).say("close my account") == "Closed. Anything else?"


def test_a_model_that_is_not_there_fails_at_import(tmp_path, monkeypatch):
    with pytest.raises(BotError, match="neither a hub name nor a folder"):
        Bot("shop", topic_model=tmp_path)
    monkeypatch.setenv("AWS_EXECUTION_ENV", "AWS_Lambda_python3.13")
    with pytest.raises(BotError, match="was not built into this deployment"):
        Bot("shop", topic_model="nobody/nothing")


def test_a_bot_without_a_model_loads_none_of_it():
    code = "import sys, bank; assert not [name for name in sys.modules if 'topic_model' in name or 'numpy' in name]"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_check_names_the_examples_that_collide(tmp_path):
    (tmp_path / "cards.py").write_text(
        "from switchhook import Bot\n"
        "bot = Bot('cards')\n"
        "bot.answer('block', 'Done.', examples=['block my card', 'please block the card', 'a new card'])\n"
        "bot.answer('renew', 'Done.', examples=['I need a new card'])\n"
    )
    command = [sys.executable, "-m", "switchhook_devkit", "check", "cards"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert result.returncode == 1
    assert result.stdout.splitlines()[1].split() == ["block", "3", "2", "0", "0", "1"]
    assert '"a new card" of block has the same keywords as "I need a new card" of renew' in result.stdout


@pytest.mark.parametrize("said", ["no leave it", "just leave it", "I'm leaving now"])
def test_a_way_to_end_the_talk_runs_no_responder(said):
    bot = Bot("energy")
    bot.responder("close", examples=["I want to leave"])(lambda call: say("Closed."))
    assert "Closed" not in Caller(bot).say(said)
    assert "Closed" in Caller(bot).say("I'd like to leave")


def test_each_example_of_the_bank_runs_its_topic_without_an_offer():
    for locale in bank.locales:
        for example in (example for own in bank.examples(locale).values() for example in own):
            caller = Caller(bank, locale=locale, user_id="ann")
            caller.say(example)
            assert "perhaps" not in caller.explanation, example
