"""The two routes, over HTTP."""

import subprocess
import sys
import uuid

import pytest
import requests

from switchhook.conversations.conversation import contents_of
from switchhook_devkit.cli import main
from tests.support.kai import Kai, shown, state, wanted
from tests.support.phone import Phone, together
from tests.support.stored import in_clear

PIN = "918273645"


@pytest.fixture
def kai(stack):
    return Kai(stack)


def signed_in(stack, user, form_id=None):
    return Kai(stack, user, form_id, token=f"good:{user}")


def refusal(response):
    assert set(response.json()) == {"message", "code"}
    return response.status_code


def test_a_card_is_renewed(kai):
    response = kai.start("renew_card", card_number="0042", colour="red", confirm="true")
    assert response.json() == {
        "form_id": kai.form_id,
        "message_contents": [{"type": "TEXT", "payload": {"text": "When does it expire?"}}],
        "form_state": "PENDING_USER",
        "request_user_input": {"name": "card_expiry_date", "type": "DATETIME"},
    }
    response = kai.send(card_expiry_date="2027-04-03T00:00:00+0800")
    assert "ending in 0042, expiring April 3, 2027" in shown(response)
    assert wanted(response) == {"name": "confirm", "type": "BOOLEAN"}
    done = kai.send(confirm="true")
    assert state(done) == "COMPLETED"
    assert "request_user_input" not in done.json()
    assert kai.send(confirm="false").json() == done.json()


def test_the_example_customer_transfers_money(stack):
    assert refusal(Kai(stack, "customer-1001").start("transfer_money")) == 401
    user = stack.info["kasisto_user"]
    assert refusal(Kai(stack, "customer-1002", token=user["token"]).start("transfer_money")) == 403
    kai = Kai(stack, user["user_id"], token=user["token"])
    assert wanted(kai.start("transfer_money", amount="12.5", date="2099-01-31T23:30:00-1100")) == {
        "name": "account",
        "type": "STRING",
        "input_mode": "QUICK_REPLIES",
        "options": [{"value": "checking", "label": "checking"}, {"value": "savings", "label": "savings"}],
    }
    assert "$12.50 from savings on January 31, 2099" in shown(kai.send(account="savings"))
    assert state(kai.send(confirm="true")) == "COMPLETED"


def test_each_kind_has_its_input_type(kai):
    response = kai.start("every_kind")
    for input_type, value in [
        ("NUMBER", "3.0"),
        ("DATETIME", "2027-02-19T14:30:00+0800"),
        ("EMAIL", "ann@example.com"),
        ("STRING", "202 555 0143"),
        ("STRING", "ab12"),
        ("STRING", "full"),
        ("BOOLEAN", False),
    ]:
        asked = wanted(response)
        assert asked["type"] == input_type
        if value == "full":
            option = asked["options"][1]
            assert (asked["input_mode"], option["enabled"]) == ("LIST", True)
            assert len(option["label"]) <= 20 < len(option["title"]) <= 80
        response = kai.send(**{asked["name"]: value})
    assert shown(response) == "3 14:30:00 ann@example.com +12025550143 AB12 full False"


@pytest.mark.parametrize(("locale", "word"), [("fr", "Quels"), ("FR-fr", "Quels"), ("fr_CA", "Quels"), ("zz", "What")])
def test_the_locale_picks_the_language(stack, locale, word):
    assert shown(Kai(stack, locale=locale).start("renew_card")).startswith(word)


def test_the_locale_can_change_with_each_request(stack, kai):
    kai.start("renew_card")
    assert shown(Kai(stack, None, kai.form_id, locale="fr_FR").send(card_number="1234")) == "Quand expire-t-elle ?"
    assert shown(kai.send()) == "Quand expire-t-elle ?"


def test_text_is_escaped_and_speech_markup_is_dropped(kai):
    assert shown(kai.start("leave_note", pin=PIN)) == "What should it say?"
    assert shown(kai.send(text="<b>Tom & {pin}</b>")) == f"&lt;b&gt;Tom &amp; {{pin}}&lt;/b&gt; under {PIN}?"


@pytest.mark.parametrize("route", ["start_conversation", "send_user_input"])
def test_a_wrong_secret_or_body_is_refused(stack, kai, route):
    assert [refusal(Kai(stack, secret=secret).post(route, data="{")) for secret in (None, "wrong")] == [401, 401]
    named = {"form_name": "renew_card", "form_id": "x"}
    bad_inputs = [{}, ["x"], [{"value": "1"}], [{"name": "a", "value": []}], [{"name": "a", "value": "1" * 20_000}]]
    for body in [[], {}, named | {"user_id": []}, *(named | {"user_inputs": inputs} for inputs in bad_inputs)]:
        assert refusal(kai.post(route, json=body)) == 400
    assert [refusal(kai.post(route, data=data)) for data in ("{", " " * 300_000)] == [400, 400]


def test_what_is_unknown_or_expired_fails_in_words(stack, kai):
    for name in ("nothing", "identification", "probe/renew_card"):
        assert shown(response := kai.start(name)) == "Sorry, I can't help with that here."
        assert state(response) == "FAILED"
    call = Phone(stack)
    call.id = "c" * 8 + uuid.uuid4().hex
    call.dial()
    assert state(kai.start("Bank/Renew_Card")) == "PENDING_USER"
    kai.set_deadline(1)
    for form_id in (kai.form_id, call.id, "0" * 40, "é" * 5000):
        assert "no longer open" in shown(response := Kai(stack, None, form_id).send(card_number="1234"))
        assert state(response) == "FAILED"


def test_an_expired_form_is_still_its_own_bots_and_in_its_own_language(stack):
    french, ann = Kai(stack, locale="fr"), Kai(stack, "ann", token="old:ann")
    for kai, form in [(french, "renew_card"), (ann, "leave_note")]:
        kai.start(form)
        kai.set_deadline(kai.item()["created"])
    assert "formulaire" in shown(Kai(stack, None, french.form_id).send())
    assert (state(response := ann.send()), response.headers["token"]) == ("FAILED", "good:ann")
    assert refusal(Kai(stack, "ann", ann.form_id, token="bad").send()) == 403


def test_an_unknown_form_does_not_put_a_token_to_another_bots_verifier(stack):
    assert [state(signed_in(stack, "ann").start(name)) for name in ("nothing", "teller/nothing")] == ["FAILED"] * 2
    assert refusal(Kai(stack, token="bad").start("teller/nothing")) == 403


def test_each_turn_puts_off_the_deadline(kai):
    kai.start("renew_card")
    kai.set_deadline(sooner := kai.item()["deadline"] - 600_000)
    kai.send(card_number="1234")
    assert kai.item()["ttl"] * 1000 > kai.item()["deadline"] >= sooner + 600_000


def test_a_form_and_its_stored_replies_are_its_owners(stack):
    ann = signed_in(stack, "ann")
    ann.start("leave_note", pin=PIN)
    for request_id, inputs in [("one", {"text": "hello there"}), ("two", {"confirm": "true"})]:
        first = ann.send(request_id, **inputs)
        others = [Kai(stack, "ann"), signed_in(stack, "bob"), Kai(stack, "ann", token="bad")]
        for other in others:
            other.form_id = ann.form_id
        assert [refusal(other.send(request_id, **inputs)) for other in others] == [401, 403, 403]
        stored = first.text.replace(PIN, "[redacted]") if state(first) == "COMPLETED" else first.text
        assert ann.send(request_id, **inputs).text == stored
    assert [note["user"] for note in ann.notes("submit")] == ["ann"]


def test_without_a_verifier_nobody_is_signed_in(stack):
    kai = Kai(stack, "ann", token="good:ann")
    kai.start("probe/pay")
    assert "ann" not in str(contents_of(kai.item()).facts)
    assert "owner" not in kai.item()


def test_a_renewed_token_goes_back_and_is_not_stored(stack):
    kai = Kai(stack, "ann", token="old:ann")
    assert kai.start("leave_note").headers["token"] == kai.send(pin=PIN).headers["token"] == "good:ann"
    assert "token" not in signed_in(stack, "ann", kai.form_id).send(text="crash").headers
    failure = kai.send(confirm="true")
    assert (refusal(failure), failure.headers["token"]) == (500, "good:ann")


def test_a_form_can_ask_to_sign_in_and_for_a_one_time_password(stack, kai):
    assert (shown(response := kai.start("unlock")), state(response)) == ("Please sign in first.", "FAILED")
    ann = signed_in(stack, "ann")
    demand = ann.start("unlock")
    assert (demand.status_code, demand.json()["otp_details"]) == (450, "SMS to ...0143")
    ann.form_id = demand.json()["meta"][0]["value"]
    assert [ann.send().status_code, ann.send(otp="111111").status_code] == [450, 450]
    assert shown(ann.send(otp="246810")) == "Unlocked."


def test_sixteen_copies_open_one_form_and_submit_once(stack, kai, eventually):
    start, confirm = str(uuid.uuid4()), str(uuid.uuid4())
    opened = together(*[lambda: kai.start("leave_note", start, pin=PIN, text="slowly")] * 16)
    assert len({response.text for response in opened}) == 1
    assert wanted(opened[0])["name"] == "confirm"
    done = together(*[lambda: kai.send(confirm, confirm="true")] * 8, *[lambda: kai.send(confirm="true")] * 4)
    assert {state(response) for response in done} == {"COMPLETED"}
    again = kai.start("leave_note", start, pin=PIN, text="slowly")
    assert (kai.form_id, state(again)) == (opened[0].json()["form_id"], "COMPLETED")
    assert len(kai.notes("submit")) == 1
    ending = {"what": "end", "cause": "finished", "forms": [["leave_note", "completed"]]}
    assert eventually(lambda: kai.notes("end")) == [ending]


def test_one_request_id_never_joins_two_users(stack):
    request_id = str(uuid.uuid4())
    users = [(signed_in(stack, "ann"), PIN), (signed_in(stack, "bob"), PIN), (Kai(stack), PIN), (Kai(stack), "1" * 9)]
    assert len({kai.start("leave_note", request_id, pin=pin).json()["form_id"] for kai, pin in users}) == 4


def test_a_request_older_than_the_stored_replies_changes_nothing(kai):
    kai.start("renew_card")
    kai.send("first", card_number="1111")
    for last in range(7):
        latest = kai.send(card_number=f"222{last}", card_expiry_date="01/01/2030")
    assert kai.send("first", card_number="1111").json() == latest.json()


@pytest.mark.parametrize(
    ("text", "answer", "final"),
    [("fine", "true", "COMPLETED"), ("fine", "cancel", "CANCELLED"), ("refuse", "true", "FAILED")],
)
def test_a_finished_form_keeps_no_sensitive_value(stack, kai, text, answer, final):
    assert PIN in shown(kai.start("leave_note", pin=PIN, text=text))
    assert state(kai.send(confirm=answer)) == state(kai.send(confirm="true")) == final
    assert PIN not in f"{in_clear(kai.item())} {stack.log_text()}"


def test_a_transcript_holds_no_sensitive_value(stack, kai, eventually):
    kai.start("leave_note", pin=PIN[:-1], cvv=PIN)
    for inputs in [{"PIN": PIN, "text": f"it is {PIN}"}, {"surplus": PIN}, {"confirm": PIN}, {"confirm": "true"}]:
        kai.send(**inputs)

    def transcript():
        headers = {"Authorization": f"Bearer {stack.info['admin_token']}"}
        text = requests.get(f"{stack.api_url}/admin/conversations/{kai.form_id}", headers=headers, timeout=20).text
        return "Noted under" in text and text

    assert PIN[:-1] not in eventually(transcript)


def test_a_failure_of_the_bot_is_a_500_without_internals(stack, kai):
    kai.start("leave_note", pin=PIN, text="crash")
    request_id = str(uuid.uuid4())
    for response in (kai.send(request_id, confirm="true"), kai.send(request_id, confirm="true")):
        assert (response.status_code, response.json()) == (500, {"message": "The bot failed.", "code": "SERVER_ERROR"})
    assert state(kai.send(confirm="true")) == "FAILED"
    assert len(kai.notes("submit")) == 1
    lines = [line for line in stack.logs() if line.get("conversation_id") == kai.form_id and "level" in line]
    assert [line["request_id"] for line in lines if line["level"] == "ERROR"] == [request_id]
    assert refusal(Kai(stack, token="crash:hush-hush").start("leave_note")) == 500
    assert "hush-hush" not in stack.log_text()


def test_the_terminal_plays_kai(stack):
    command = ["chat", "transfer_money", "amount=5", "--signed-in", "--info", stack.info_file]
    typed = "savings\n/send date=01/02/2099\nFebruary 1, 2099\nyes\n"
    done = subprocess.run(
        [sys.executable, "-m", "switchhook_devkit", *command], input=typed, text=True, capture_output=True, check=True
    )
    assert "account: checking | savings" in done.stdout
    assert "date: 2099-01-02 | 2099-02-01" in done.stdout
    assert "on February 1, 2099" in done.stdout
    assert done.stdout.endswith("(the form is COMPLETED)\n")


def test_the_terminal_names_a_form_that_does_not_open(stack, capsys):
    assert main(["chat", "no_such_form", "--info", str(stack.info_file)]) == 1
    assert "'no_such_form' did not open" in capsys.readouterr().err
