"""Chat forms on the phone."""

import os
import re

import pytest

from switchhook import Bot, BotError
from switchhook.kasisto import mount
from switchhook.testing import Caller, Chat
from tests.support.kai import Kai
from tests.support.mounted_forms import asks, calling, mounted, says, sent
from tests.support.phone import Phone, message, spoken, table_of, together
from tests.support.stored import in_clear, versions


@pytest.fixture(scope="module")
def phone_stack(stack, start_stack):
    webhook = {"BANK_WEBHOOK": f"{stack.api_url}/kasisto", "BANK_SECRET": stack.info["kasisto_secret"]}
    return start_stack("--bot", "tests.kasisto.mounting_bot:bot", env=os.environ | webhook)


def test_a_phone_call_completes_another_stacks_chat_form(phone_stack):
    phone = Phone(phone_stack).dial()
    assert phone.say("renew my card") == "What are the last four digits of your card?"
    assert "ending in 0071, expiring March 3, 2027" in phone.say("oh oh seven one", "March third 2027")
    assert phone.say("no").startswith("What would you like to change")
    assert "expiring May 4, 2028" in phone.say("the expiry date", "May fourth 2028")
    yes = message("yes")
    replies = together(*[lambda: phone.send(yes)] * 4)
    assert replies == [replies[0]] * 4
    assert spoken(replies[0]).startswith("Your new card is on its way.")
    assert "ending in" not in in_clear(phone.item())
    # Where there is one bot, a token is checked even for an unknown form.
    stranger = Kai(phone_stack, None, "unknown", token="bad")
    assert [stranger.send().status_code, stranger.start("unknown").status_code] == [403, 403]


def test_no_token_password_or_sensitive_input_is_written_down(phone_stack, eventually):
    phone = Phone(phone_stack).dial()
    assert phone.say("leave a note") == "Which PIN?"
    assert "encrypted" in phone.item(), "the renewed token alone is reason enough"
    phone.say("cancel")
    assert phone.say("leave a note, my PIN is 918273645") == "What should it say?"
    assert phone.say("buy milk", "yes").startswith("Noted under")
    assert phone.say("unlock my account") == "What is the one-time code that we sent you?"
    assert "valid" in phone.say("135791")
    assert phone.say("246810").startswith("Unlocked.")

    def everything():
        stored = " ".join(map(in_clear, versions(phone_stack)))
        transcript = table_of(phone_stack).query("#pk = :pk", pk=f"transcript#{phone.id}")
        return "Unlocked." in " ".join(map(in_clear, transcript)) and stored + phone_stack.log_text()

    assert not re.search(r"(good|old):ann|\b(918273645|135791|246810)\b", eventually(everything))


@pytest.mark.parametrize(
    ("input_type", "said", "value"),
    [
        ("NUMBER", "one two three four", "1234"),
        ("NUMBER", "oh one two three", "0123"),
        ("NUMBER", "twelve thirty four", "1234"),
        ("NUMBER", "two hundred and five", "205"),
        ("NUMBER", "zero point five", "0.5"),
        ("NUMBER", "twelve dollars and fifty cents", "12.50"),
        ("BOOLEAN", "that's right", "true"),
        ("BOOLEAN", "no", "false"),
        ("DATETIME", "tomorrow", "2026-03-03T00:00:00+0800"),
        ("DATETIME", "tomorrow at 3 pm", "2026-03-03T15:00:00+0800"),
        ("DATETIME", "at half past two on March fifth 2027", "2027-03-05T14:30:00+0800"),
        ("DATETIME", "tomorrow evening at 7", "2026-03-03T19:00:00+0800"),
        ("DATETIME", "March 5 in the afternoon", "2026-03-05T00:00:00+0800"),
        ("DATETIME", "ten ten nineteen ninety", "1990-10-10T00:00:00+0800"),
        ("DATETIME", "two thirty pm", "2026-03-02T14:30:00+0800"),
        ("EMAIL", "ann at example dot com", "ann@example.com"),
        ("CURRENCY_CODE", "in Canadian dollars", "CAD"),
        ("CURRENCY_CODE", "C H F", "CHF"),
        ("STRING", "the blue one", "the blue one"),
    ],
)
def test_speech_becomes_the_input_type(server, input_type, said, value):
    assert calling(server, asks(input_type), says("Done.")).say(said) == "Done. Anything else?"
    assert server.requests[1][2] == {"form_id": "f-1", "user_inputs": [{"name": "it", "value": value}]}


@pytest.mark.parametrize(
    ("said", "reason"),
    [
        ("tomorrow at seven", "morning or evening"),
        ("tomorrow after 3 pm", "part of that"),
        ("tomorrow, not at 3 pm", "part of that"),
        ("tomorrow at 3 pm, no, 4 pm", "part of that"),
        ("tomorrow at 25:00", "valid"),
    ],
)
def test_a_day_is_not_sent_without_the_time_that_came_with_it(server, said, reason):
    assert reason in calling(server, asks("DATETIME")).say(said)
    assert len(server.requests) == 1


def test_a_time_alone_is_on_the_day_last_sent(server):
    caller = calling(server, asks("DATETIME"), asks("DATETIME"), asks("DATETIME"), says("Done."))
    for said in ("Friday", "May 5 1980", "3 pm"):
        caller.say(said)
    assert sent(server)[-1] == {"it": "2026-03-06T15:00:00+0800"}


def test_requests_carry_the_secret_the_user_and_an_id_each(server):
    calling(server, asks("NUMBER"), says("Done."), token=lambda call: f"for-{call.user_id}").press("007#")
    (start, first, opening), (send, second, answer) = server.requests
    assert (start, send) == ("/start_conversation", "/send_user_input")
    assert opening == {"user_id": "ann", "form_name": "order", "user_inputs": []}
    assert answer["user_inputs"][0]["value"] == "007"
    assert (first["secret"], first["token"], first["locale"]) == ("s3", "for-ann", "en_US")
    assert first["request_id"] != second["request_id"]


def test_html_and_options_are_spoken(server):
    options = [
        {"value": "a-1", "label": "Gold", "title": "<b>Gold</b> card"},
        {"value": "a-2", "label": "Travel card"},
        {"value": "a-3", "label": "Closed card", "enabled": False},
    ]
    text = "<style>p {}</style><p>Tom &amp; Co</p>Which <i>one</i>?"
    caller = calling(server, asks("STRING", text, options=options), says("", "CANCELLED"))
    assert caller.heard == "Tom & Co. Which one? You can say Gold card or Travel card."
    assert caller.say("the second one") == "Okay, I've cancelled that. Anything else?"
    assert server.requests[1][2]["user_inputs"][0]["value"] == "a-2"


@pytest.mark.parametrize(
    ("input_type", "labels", "said", "value"),
    [
        ("NUMBER", {5: "$5", 10.5: "$10.50"}, "ten dollars and fifty cents", "10.50"),
        ("NUMBER", {"5": "$5", "1000": "$1,000"}, "twenty five dollars", "25.00"),
        ("NUMBER", {"1": "$50", "2": "All of it"}, "all of it", "2"),
        ("STRING", {"a": "Visa 1234", "b": "Visa 5678"}, "five six seven eight", "b"),
        ("STRING", {"a": "Visa 1234 (2027)", "b": "Visa 5678 (2027)"}, "1234", "a"),
        ("STRING", {"good": "👍", "bad": "👎"}, "bad", "bad"),
        ("BOOLEAN", {True: "Yes", False: "No"}, "no", "false"),
    ],
)
def test_a_button_can_be_said(server, input_type, labels, said, value):
    options = [{"value": value, "label": label} for value, label in labels.items()]
    assert calling(server, asks(input_type, options=options), says("Done.")).say(said) == "Done. Anything else?"
    assert server.requests[1][2]["user_inputs"][0]["value"] == value


def test_markup_that_a_browser_would_skip_is_skipped(server):
    assert calling(server, says("<![x]>All <![if a]>done<![endif]>.")).heard == "All done. Anything else?"


def test_repair_needs_no_request(server):
    caller = calling(server, asks("BOOLEAN", "Shall I?"))
    assert caller.say("repeat").endswith("Shall I?")
    assert caller.say("yes if it's free").endswith("Shall I?")
    assert "a clear yes or no. Shall I?" in caller.say("yes", confidence=0.1)
    assert caller.say("cancel").startswith("Okay, I've cancelled")
    assert len(server.requests) == 1


def test_a_mounted_form_runs_in_chat_too(server):
    chat = Chat(mounted(server, asks("DATETIME"), asks("NUMBER"), says("Done.")), "order")
    assert "can't tell the day from the month" in chat.send(it="03/04/2027")
    chat.send(it="2027-04-03T14:30:00+0800")
    assert (chat.send(it="12.5"), chat.outcome) == ("Done.", "completed")
    assert sent(server) == [{}, {"it": "2027-04-03T14:30:00+0800"}, {"it": "12.5"}]


BROKEN = {
    "slow": None,
    "error": (500, b"{}"),
    "redirect": (307, b""),
    "not JSON": (200, b"<html>"),
    "huge": (200, b" " * 300_000 + b"{}"),
    "a list": [],
    "no state": {},
    "no input": says("Well?", "PENDING_USER"),
    "wordy": says("word " * 1000),
    "twins": asks("STRING", options=[{"value": "1", "label": "A"}, {"value": "2", "label": "a"}]),
}


@pytest.mark.parametrize("name", BROKEN)
def test_a_slow_or_broken_webhook_ends_in_an_apology(server, name):
    caller = calling(server, BROKEN[name], timeout=0.2 if name == "slow" else 15)
    assert caller.heard.startswith("Sorry, something went wrong")
    assert caller.heard.endswith("[hangup]")
    assert len(server.requests) <= 1


def test_a_failure_after_an_answer_leaves_its_request_unsettled(server):
    bot, endings = mounted(server, asks("BOOLEAN"), (500, b"")), []
    bot.on_end(lambda call, ending: endings.append(ending))
    caller = Caller(bot, raise_errors=False)
    caller.play("caller place an order \n caller yes \n bot Sorry, ... [hangup]")
    caller.hang_up()
    assert endings[0].unsettled == (server.requests[1][1]["request_id"],)


def test_a_secret_is_not_sent_in_the_clear():
    with pytest.raises(BotError, match="https://"):
        mount(Bot("shop"), "order", url="http://forms.example.com", secret="s3")
