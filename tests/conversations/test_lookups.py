"""Look-ups through the deployed handlers."""

import json

from switchhook.conversations.conversation import contents_of
from switchhook_devkit.gateway.phone_call import PhoneCall
from tests.support.admin import admin
from tests.support.kai import Kai, shown, state
from tests.support.phone import Phone, die_during_the_action, message, spoken


def test_an_action_that_died_runs_again_though_its_option_is_no_longer_free(stack):
    phone, request = Phone(stack, "surgery").dial(), message("book a visit at 9 am")
    die_during_the_action(phone, request)
    assert spoken(phone.send(request)) == "Booked for 9 AM. Anything else?"
    assert phone.press("1") == "I have 10 AM."


def test_ten_thousand_options_are_neither_said_nor_stored_with_a_miss(stack, eventually):
    phone = Phone(stack, "surgery").dial()
    phone.press("2")
    assert phone.say("blah") == "Sorry, I didn't get that. Please give me its name. Which branch?"
    assert phone.say("branch number 9000 of the county") == "And which of 10000 options?"
    assert len(phone.say("blah")) < 100
    assert phone.say("branch number 17 of the county").startswith("I have: declared, Branch number 9000")
    assert len(json.dumps(contents_of(phone.item()).progress)) < 1000
    assert phone.say("yes") == "id9000 and id17. Anything else?"

    def misses():
        response = admin(stack, "statistics/misses?limit=1000")
        assert response.status_code == 200
        own = [miss for miss in response.json()["items"] if miss["form"] == "branch"]
        return len(own) == 2 and json.dumps(own)

    assert len(eventually(misses)) < 2000


def test_a_failed_lookup_ends_a_chat_with_words(stack):
    response = Kai(stack).start("surgery/broken")
    assert (shown(response), state(response)) == ("Sorry, I can't look that up right now.", "FAILED")


def test_a_chat_cannot_open_an_internal_form(stack):
    response = Kai(stack).start("agents_busy")
    assert (shown(response), state(response)) == ("Sorry, I can't help with that here.", "FAILED")


def test_the_gateway_says_one_moment_during_a_slow_lookup(stack):
    heard = []
    url = f"{stack.api_url}/audiocodes/CreateConversation"
    with PhoneCall(url, token=stack.gateway_token, bot="surgery", on_activity=heard.append) as call:
        call.dial()
        call.press("3")
    assert spoken(heard) == "Surgery here. One moment. Your name?"


def test_the_gateway_is_told_one_moment_in_each_new_language(stack):
    phone = Phone(stack).dial()
    assert phone.greeting[-1]["sessionParams"]["botNoInputSpeech"] == "One moment."
    assert phone.send(message("French"))[-1]["sessionParams"]["botNoInputSpeech"] == "Un instant."


def test_a_bot_reads_its_secrets(start_stack):
    with start_stack("--bot", "tests.bots.surgery:bot", "--secret=motto=Do no harm") as own:
        assert Phone(own).dial().say("tell the motto") == "Do no harm. Anything else?"
        assert "Do no harm" not in json.dumps(own.info) + own.log_text()
