"""Whole calls over HTTP, and what each kind of activity means."""

import json
import re
import uuid
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from switchhook import transfer
from tests.support.phone import Phone, event, message, named, spoken, store_of
from tests.support.stored import in_clear

CONFIRMATION = "A new card to replace the one ending in 1 2 3 4, expiring March 3, 2027. Is that correct?"
ORDERED = r"Your new card is on its way\. Your reference is ([\d ]+)\. Anything else\?"


def test_a_card_is_renewed_by_speech(stack):
    phone = Phone(stack).dial()
    assert spoken(phone.greeting) == "Welcome to Example Bank. Para español, marque 5. How can I help?"
    assert phone.say("I'd like to renew my card.") == "What are the last four digits of your card?"
    assert phone.say("one two three four") == "When does it expire?"
    assert phone.say("March third 2027") == CONFIRMATION
    assert re.fullmatch(ORDERED, phone.say("yes"))
    assert named(phone.send(message("goodbye")), "hangup")["activityParams"] == {"hangupReason": "goodbye"}
    assert phone.send(message("hello")) == []
    assert phone.request("disconnect", reason="Bot Side").json() == {}


@pytest.mark.parametrize(
    "keys",
    [
        ["1", "1234", "03032027"],
        ["1#", "1234#", "03032027#"],
        ["1", *"1234", *"03032027"],
        [1, 1234, "030327"],
    ],
)
def test_a_card_is_renewed_by_keypad(stack, keys):
    phone = Phone(stack).dial()
    assert [phone.press(run) for run in keys][-1] == CONFIRMATION
    assert re.fullmatch(ORDERED, phone.press("1"))


def test_a_returning_caller_hears_their_order_and_a_stranger_does_not(stack):
    first = Phone(stack).dial("+1 555 555 0161")
    reference = re.fullmatch(ORDERED, first.say("renew my card", "1234", "March 3 2027", "yes"))[1]
    assert reference in Phone(stack).dial("tel:+15555550161").say("what are my orders")
    for stranger in ("+15555550162", "anonymous"):
        assert Phone(stack).dial(stranger).say("my orders") == "I can't find any orders. Anything else?"


def test_a_batch_is_handled_in_order_with_fresh_ids_and_timestamps(stack):
    phone = Phone(stack)
    phone.create()
    replies = phone.send(event("start"), *map(message, ["renew my card", "1234", "March 3 2027"]))
    assert [reply["text"][:12] for reply in replies] == [
        "Welcome to E",
        "What are the",
        "When does it",
        "A new card t",
    ]
    assert len({reply["id"] for reply in replies}) == 4
    for reply in replies:
        assert uuid.UUID(reply["id"]).version == 4
        assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z", reply["timestamp"])


def test_a_call_works_without_a_start_event(stack):
    phone = Phone(stack)
    phone.create()
    assert phone.say("renew my card") == "What are the last four digits of your card?"
    assert phone.send(event("start")) == []
    assert phone.say("1234") == "When does it expire?"


@pytest.mark.parametrize("language", ["fr-FR", "FR_fr"])
def test_the_start_event_picks_the_language(stack, language):
    assert spoken(Phone(stack).dial(language=language).greeting).startswith("Bienvenue")


def test_the_gateway_is_told_when_the_bot_lacks_its_language(stack):
    greeting = Phone(stack).dial(language="de-DE").greeting
    assert [activity["type"] for activity in greeting] == ["event", "message"]
    assert named(greeting, "config")["sessionParams"] == {"language": "en-US"}


def test_a_question_carries_its_slots_settings(stack):
    phone = Phone(stack, "probe").dial()
    menu = phone.greeting[-1]["activityParams"]
    assert (menu["sendDTMF"], menu["dtmfCollect"]) == (True, False)
    assert "pay a bill" in menu["sttContextPhrases"]
    settings = phone.send(message("pay a bill"))[-1]["activityParams"]
    assert "my PIN is" in settings.pop("sttContextPhrases")
    assert settings == {
        "bargeIn": True,
        "bargeInOnDTMF": True,
        "sendDTMF": True,
        "dtmfCollect": True,
        "dtmfCollectMaxDigits": 6,
        "dtmfCollectSubmitDigit": "#",
        "dtmfCollectInterDigitTimeoutMS": 3000,
        "userNoInputTimeoutMS": 12000,
        "userNoInputRetries": 10,
        "userNoInputSendEvent": True,
        "sendEventsToBot": ["noUserInput"],
    }


def test_silence_is_counted_by_the_bot_and_ends_the_call(stack):
    phone = Phone(stack).dial()
    phone.say("renew my card")
    for _ in range(2):
        assert "digits" in spoken(phone.send(event("noUserInput", value=7)))
    assert named(phone.send(event("noUserInput", value=1)), "hangup")["activityParams"]["hangupReason"] == "silence"


def test_a_failed_transfer_comes_back_and_an_answered_one_ends(stack):
    phone = Phone(stack).dial()
    transfer = named(phone.send(message("I want to speak to an agent")), "transfer")["activityParams"]
    assert (transfer["transferTarget"], transfer["transferNotifications"]) == ("tel:+12025550199", True)
    failed = event("transferStatus", value={"status": "failed", "reasonCode": "busy"})
    assert spoken(phone.send(failed)) == "Sorry, I couldn't put you through. Anything else?"
    assert named(phone.send(event("DTMF", value="0")), "transfer")
    assert phone.send(event("transferStatus", value={"status": "answered"})) == []
    assert phone.send(message("renew my card")) == []


def test_a_handover_carries_what_was_collected_and_nothing_sensitive(stack):
    phone = Phone(stack).dial()
    phone.say("renew my card", "9173", "March 3 2027")
    headers = named(phone.send(message("agent")), "transfer")["activityParams"]["transferSipHeaders"]
    assert {header["name"]: header["value"] for header in headers} == {
        "X-Switchhook-Conversation": phone.id,
        "X-Switchhook-Form": "renew_card",
        "X-Switchhook-Collected": "card_expiry_date=2027-03-03",
    }


def test_unknown_activities_are_not_turns(stack):
    phone = Phone(stack).dial()
    before = phone.item()
    assert phone.send(event("playFinished"), event("speechHypothesis", value=1), {"type": "typing"}) == []
    assert phone.item() == before


def test_every_action_has_the_gateways_shape(stack):
    replies = Phone(stack, "probe").dial().send(message("showcase"))
    assert [reply.get("name") for reply in replies] == [
        "config",
        "startCallRecording",
        "sendMetaData",
        "playUrl",
        None,
    ]
    assert replies[0]["sessionParams"] == {"voiceName": "en-US-Test"}
    assert replies[1]["activityParams"] == {"callRecordingServer": "vault", "callRecordingId": "r-1"}
    assert replies[2]["value"] == {"tier": "gold"}
    assert replies[3]["activityParams"] == {
        "playUrlUrl": "https://audio.example.com/chime.wav",
        "playUrlMediaFormat": "wav/mulaw",
        "playUrlAltText": "a chime",
        "sendDTMF": True,
        "bargeInOnDTMF": True,
        "dtmfCollect": False,
    }
    assert replies[4]["text"] == '<speak>Hello<break time="1s"/>Smith &amp; &lt;Sons&gt; Anything else?</speak>'


def test_a_callers_words_never_become_markup(stack):
    words = 'echo </speak><audio src="x"/> & {text} \x07'
    speech = ElementTree.fromstring(Phone(stack, "probe").dial().say(words))
    assert len(speech) == 0
    assert '</speak><audio src="x"/> & {text}' in speech.text


@pytest.mark.parametrize(
    "output",
    [
        {
            "NBest": [
                {"Display": "Want to three four.", "Confidence": 0.8},
                {"Display": "1234", "Confidence": 0.7},
            ]
        },
        {"alternatives": [{"transcript": "want to see more", "confidence": 0}, {"transcript": "1 2 3 4"}]},
        {"results": [{"alternatives": [{"transcript": "want to see more"}, {"transcript": "1234"}]}]},
    ],
)
def test_the_recognizers_alternatives_are_used(stack, output):
    phone = Phone(stack).dial()
    phone.say("renew my card")
    phone.send(message("want to see more", parameters={"confidence": 0.8, "recognitionOutput": output}))
    assert store_of(stack).read(phone.id, "audiocodes").progress["frames"][0]["values"] == {"card_number": "1234"}


@pytest.mark.parametrize("ending", [["yes"], ["cancel"], ["agent"], None])
def test_a_sensitive_value_leaves_the_item_with_its_form_and_reaches_no_log(stack, ending):
    phone = Phone(stack, "probe").dial()
    assert phone.say("pay a bill", "nine one seven three five eight", "quickly") == "Pay quickly with 9 1 7 3 5 8?"
    spellings = re.compile(r"(?<![\w.:-])9 ?1 ?7 ?3 ?5 ?8(?![\w-])|nine one seven")
    assert "encrypted" in phone.item()
    assert not spellings.search(in_clear(phone.item()))
    if ending:
        phone.say(*ending)
    else:
        phone.request("disconnect")
    assert "encrypted" not in phone.item()
    assert not spellings.search(in_clear(phone.item()))
    assert phone.logs()
    assert not spellings.search(json.dumps(phone.logs()))


def test_a_lone_zero_is_answered_and_may_begin_the_number_or_ask_for_an_agent(stack):
    keying, waiting = Phone(stack).dial(), Phone(stack).dial()
    for phone in (keying, waiting):
        phone.say("renew my card")
        (reply,) = phone.send(event("DTMF", value="0"))
        assert (reply["text"], reply["activityParams"]["userNoInputTimeoutMS"]) == (
            "Go on, or hold for an agent.",
            3000,
        )
    assert "expire" in keying.press("123")
    assert named(waiting.send(event("noUserInput", value=1)), "transfer")


def test_a_bot_reads_the_start_events_headers_and_keys_work_during_its_recording(stack):
    phone = Phone(stack, "announcer")
    phone.create()
    phone.send(event("start", parameters={"caller": "+15555550100", "X-JINGLE": "https://audio.example.com/a.wav"}))
    assert store_of(stack).find(phone.id).progress["headers"] == {"x-jingle": "https://audio.example.com/a.wav"}
    recording, question = (activity["activityParams"] for activity in phone.send(message("the jingle")))
    assert recording["playUrlUrl"] == "https://audio.example.com/a.wav"
    assert recording["sendDTMF"] is recording["bargeInOnDTMF"] is question["sendDTMF"] is True
    assert "userNoInputTimeoutMS" not in recording


def test_a_transfers_headers_can_be_decoded():
    (action,) = transfer("tel:+15555550100", headers={"X-Offer": "50%25 off é"}).instructions
    assert [unquote(value) for _, value in action.headers] == ["50%25 off é"]
