"""Transcripts, outcomes and statistics, from real calls through the table's stream."""

import json
import re
import uuid
import zlib
from urllib.parse import parse_qsl

import pytest

from switchhook.conversations.history import outcome_of
from switchhook.dialog.events import Heard, Opened, Pressed, Supplied
from switchhook.understanding import Hypothesis
from tests.support.admin import admin
from tests.support.kai import Kai
from tests.support.manual import ROOT
from tests.support.phone import Phone, message, table_of, together


def detail(stack, conversation_id):
    response = admin(stack, f"conversations/{conversation_id}")
    assert response.status_code == 200
    return response.json()


def said(stack, conversation_id):
    return [(line["speaker"], line["text"]) for line in detail(stack, conversation_id)["transcript"]]


def stored(stack, phone):
    return list(table_of(stack).query("#pk = :pk", pk=f"transcript#{phone.id}"))


def test_a_call_can_be_read_while_it_is_live_and_after(stack, eventually):
    phone = Phone(stack).dial("+12025550142")
    resent = message("I'd like to renew my card.")
    phone.send(resent)
    phone.send(resent)
    phone.send(message("seven three nine four"), message("March third 2027"))
    eventually(lambda: len(said(stack, phone.id)) == 7)
    assert said(stack, phone.id) == [
        ("bot", "Welcome to Example Bank. Para español, marque 5. How can I help?"),
        ("caller", "I'd like to renew my card."),
        ("bot", "What are the last four digits of your card?"),
        ("caller", "[redacted]"),
        ("bot", "When does it expire?"),
        ("caller", "March third 2027"),
        ("bot", "A new card to replace the one ending in [redacted], expiring March 3, 2027. Is that correct?"),
    ]
    (listed,) = [item for item in admin(stack, "conversations").json()["items"] if item["id"] == phone.id]
    assert (listed["status"], listed["outcome"], listed["channel"]) == ("live", "in_progress", "audiocodes")

    phone.send(message("opening hours"), message("yes"))
    phone.request("disconnect", reason="486 from sip:+12025550142@example.com")
    ended = eventually(lambda: (found := detail(stack, phone.id))["ended_at"] and found)
    assert (ended["outcome"], ended["ended_by"], ended["reason"]) == (
        "completed",
        "disconnected",
        "486 from [redacted]",
    )
    assert [text for speaker, text in said(stack, phone.id) if speaker == "caller"][3:] == ["opening hours", "yes"]
    assert all(line["explanation"]["did"] for line in ended["transcript"] if line["speaker"] == "caller")
    assert phone.id in admin(stack, "conversations?outcome=completed&channel=audiocodes&since=2020-01-01").text
    assert not re.search("2025550142|acr:", f"{stored(stack, phone)} {ended}")


def test_a_live_transcript_is_whole_after_every_turn_however_fast_they_come(stack, eventually):
    phone = Phone(stack).dial()
    eventually(lambda: admin(stack, f"conversations/{phone.id}").status_code == 200)
    sentences = ["opening hours", "help", "mumble", "opening hours", "help", "my orders", "renew my card"]
    for count, sentence in enumerate(sentences, 1):
        phone.say(sentence)
        assert [text for speaker, text in said(stack, phone.id) if speaker == "caller"] == sentences[:count]


@pytest.mark.parametrize(("transferred", "outcome"), [(True, "handed_over"), (False, "failed")])
def test_a_transfer_that_nobody_answered_is_no_handover(transferred, outcome):
    assert outcome_of({"forms": '[["renew_card","handed_over"]]', "transferred": transferred}) == outcome


def test_changes_that_come_twice_and_backwards_store_the_same(deployment):
    name = deployment.call("renew my card", "7394", "no idea at all")
    expected = deployment.stored(name)
    for item in expected:
        deployment.table.delete(item["pk"], item["sk"])
    deployment.deliver(reversed(deployment.changes * 2))
    assert deployment.stored(name) == expected
    assert [item["sk"].split("#")[1] for item in expected] == ["miss", "summary", "turn", "turn"]

    for item in expected:
        deployment.table.update(item["pk"], item["sk"], "SET #ttl = :ttl", ttl=1)
    assert deployment.request(f"conversations/{name}")["statusCode"] == 404
    assert deployment.found() == []


def explanations(deployment, name):
    lines = deployment.get(f"conversations/{name}")["transcript"]
    return [line["explanation"] for line in lines if line["speaker"] in ("caller", "keys")]


def test_each_callers_line_is_explained(deployment):
    faint = Heard((Hypothesis("yes", 0.29),))
    name = deployment.call("renew my card ending in 7394, banana", Pressed("0331"), faint)
    opening, keys, yes = explanations(deployment, name)
    assert [tuple(words.values()) for words in opening["words"]] == [
        ("renew my card", "request"),
        ("ending in", "framing"),
        ("[redacted]", "value: card_number"),
        ("banana", ""),
    ]
    assert (keys["words"], keys["meant"]) == ([], ["an answer to the question"])
    assert (yes["confidence"], yes["doubt"]) == (0.29, "the recognizer is not sure of it")


def test_what_is_stored_does_not_depend_on_a_masked_answer(deployment):
    def entries(*inputs, **options):
        items = deployment.stored(deployment.call(*inputs, **options))
        turns = [json.loads(zlib.decompress(item["entries"])) for item in items if "entries" in item]
        return [entry | {"at": 0} for turn in turns for entry in turn]

    screened = [entries("get screened", answer, bot="desk") for answer in ("yes", "no, I don't", "um, yes I do")]
    assert screened[0] == screened[1] == screened[2]
    assert entries("get screened", Pressed("1"), bot="desk") == entries("get screened", Pressed("2"), bot="desk")
    answers = ("true", "false")
    typed = [entries(Supplied({"smokes": answer}), bot="desk", first=Opened("screen", {})) for answer in answers]
    assert typed[0] == typed[1]
    assert entries("renew my card ending in 7394") == entries("renew my card ending in five five oh one")


def test_an_action_that_outlasts_its_call_is_counted_once(stack, eventually):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "917358", "slowly")

    def hang_up():
        eventually(lambda: phone.notes("pay"))
        phone.request("disconnect")

    together(lambda: phone.say("yes"), hang_up)
    eventually(lambda: (found := detail(stack, phone.id))["ended_at"] and found["outcome"] == "completed")
    endings = [json.loads(item["endings"]) for item in stored(stack, phone) if "endings" in item]
    assert endings == [[["pay", "completed", "confirm"]]]
    assert said(stack, phone.id)[-3:-1] == [("caller", "yes"), ("bot", "Paid.")]


def test_with_transcripts_off_only_outcomes_and_drop_outs_are_kept(deploy):
    deployment = deploy(TRANSCRIPTS="off", TRANSCRIPT_DAYS="2")
    calls = [["7394", "March 3 2031", "yes"], ["7394", "pardon the parrot"], ["7394", "agent"], ["cancel"]]
    names = [deployment.call("renew my card", *texts) for texts in calls]
    rows = deployment.get("conversations")["items"]
    assert [row["outcome"] for row in rows] == ["cancelled", "handed_over", "abandoned", "completed"]
    assert deployment.get("statistics/totals")["handovers"] == {"requested": 1}
    (form,) = deployment.get("statistics/forms")["items"]
    assert (form["form"], form["total"], form["completed"]) == ("renew_card", 4, 1)
    assert [(question["name"], question["outcomes"]) for question in form["questions"]] == [
        ("card_number", {"cancelled": 1}),
        ("card_expiry_date", {"abandoned": 1, "handed_over": 1}),
        ("confirm", {}),
    ]
    assert [deployment.get(f"conversations/{name}")["transcript"] for name in names] == [[]] * 4
    assert deployment.request(f"transcript-tests/{names[0]}")["statusCode"] == 409
    assert deployment.get("statistics/misses")["items"] == []
    created = deployment.changes[0].new["created"]
    assert {item["ttl"] for item in deployment.stored(names[0])} == {created // 1000 + 2 * 86_400}
    assert "Welcome" in deployment.request("console/conversations", "POST")["body"]


def test_the_template_passes_on_the_parameters_of_transcripts():
    template = (ROOT / "template.yaml").read_text()
    shared, _, resources = template.partition("\nResources:")
    assert "SWITCHHOOK_TRANSCRIPTS: !Ref Transcripts" in shared
    assert "SWITCHHOOK_TRANSCRIPT_DAYS: !Ref TranscriptRetentionDays" in resources


def test_the_console_answers_a_resend_once_and_reaches_no_phone_call(stack):
    opened = admin(stack, "console/conversations", "POST", json={"locale": "fr-FR"}).json()
    assert opened["lines"][0]["text"].startswith("Bienvenue")
    path = f"console/conversations/{opened['conversation']}"
    first, again = (admin(stack, f"{path}/inputs", "POST", json={"id": "a", "keys": "1"}).json() for _ in range(2))
    assert first == again
    assert (first["sensitive"], first["forms"][0]["slots"][0]["state"]) == (True, "asked")
    assert [admin(stack, path, "DELETE").status_code for _ in range(2)] == [204, 404]
    call = Phone(stack).dial()
    assert admin(stack, f"console/conversations/{call.id}/inputs", "POST", json={"keys": "1"}).status_code == 404


INPUTS = f"console/conversations/{uuid.UUID(int=1)}/inputs"


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("conversations/" + "é" * 1100, None, 404),
        ("conversations/%00%ff", None, 404),
        ("conversations?limit=0", None, 400),
        ("conversations?outcome=won", None, 400),
        ("statistics/totals?since=soon", None, 400),
        ("transcript-tests/nobody", None, 404),
        ("statistics/forms?cursor=x", None, 400),
        ("console/conversations", {"bot": "nobody"}, 404),
        (INPUTS, {"text": "yes", "silence": True}, 400),
        (INPUTS, {"text": "\ud800"}, 400),
        (INPUTS, {"keys": "12a"}, 400),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_bad_input_is_refused_with_a_reason(stack, path, body, status):
    response = admin(stack, path, "POST" if body else "GET", json=body)
    assert (response.status_code, list(response.json())) == (status, ["reason"])


@pytest.mark.parametrize(
    "query", ["since=0001-01-01T00:00:00%2B14:00", "until=9999-12-31T23:59:59-12:00", f"cursor={'MTEx' * 341}"], ids=len
)
def test_the_ends_of_time_and_the_longest_cursor_are_answered(deployment, query):
    deployment.call()
    assert len(deployment.get("conversations", **dict(parse_qsl(query)))["items"]) == 1


def test_a_chat_has_a_masked_transcript_and_an_outcome(stack, eventually):
    kai = Kai(stack)
    kai.start("renew_card", card_number="7394", colour="7394")
    kai.send(card_expiry_date="2027-04-03T00:00:00+0800")
    kai.send(confirm="true")
    ended = eventually(lambda: (found := detail(stack, kai.form_id))["ended_at"] and found)
    assert (ended["outcome"], ended["ended_by"], ended["channel"]) == ("completed", "finished", "kasisto")
    assert [text for speaker, text in said(stack, kai.form_id) if speaker == "caller"] == [
        "card_number: [redacted]",
        "card_expiry_date: 2027-04-03",
        "confirm: true",
    ]
    assert "7394" not in str([(line["text"], line["explanation"]) for line in ended["transcript"]])
    meant = [line["explanation"]["meant"] for line in ended["transcript"] if line["speaker"] == "caller"]
    assert meant == [["a value for card_number"], ["an answer to the question"], ["yes"]]


def test_an_admin_deletes_a_transcript_once_its_call_has_ended(stack, eventually):
    phone, other = Phone(stack).dial(), Phone(stack).dial()
    phone.say("purple monkey dishwasher", "renew my card")
    eventually(lambda: "four digits" in str(said(stack, phone.id)) and said(stack, other.id))
    assert admin(stack, f"conversations/{phone.id}", "DELETE").status_code == 409
    phone.request("disconnect")
    eventually(lambda: admin(stack, f"conversations/{phone.id}", "DELETE").status_code == 204)
    assert stored(stack, phone) == []
    assert phone.id not in admin(stack, "statistics/misses").text
    assert [admin(stack, f"conversations/{phone.id}", method).status_code for method in ("GET", "DELETE")] == [404, 404]
    assert said(stack, other.id)
