"""What a bot gains, through the deployed handlers and the stack's simulator."""

import itertools
import json
import os
import re
import subprocess
import sys

import pytest

from bank import bot as bank
from bank.callbacks import AGENTS
from switchhook import BotError
from switchhook.dialog.authoring.pbx import Pbx
from switchhook.testing import Caller, MemoryPbx
from tests.support.phone import Phone, message, named, spoken, table_of
from tests.support.stored import in_clear

_numbers = (f"+120255507{count:02d}" for count in itertools.count())


@pytest.fixture
def number():
    return next(_numbers)


def on_pbx(pbx, call_id):
    return next(call for call in pbx.calls() if call["call_id"] == call_id)


def test_recording_stops_for_the_card_number_and_its_read_back(stack, pbx, arrive, number):
    call_id = arrive(number, recorded=True)
    phone = Phone(stack).dial(number)
    for words, recorded in [("renew my card", False), ("1234", True), ("March 3 2027", False)]:
        phone.say(words)
        assert on_pbx(pbx, call_id)["recording"] is recorded
    phone.say("yes")
    assert on_pbx(pbx, call_id)["recording"]
    phone.request("disconnect")
    assert call_id not in in_clear(phone.item())


def test_a_recording_that_was_off_stays_off(stack, pbx, arrive, number):
    call_id = arrive(number)
    Phone(stack).dial(number).say("renew my card", "1234")
    assert not on_pbx(pbx, call_id)["recording"]


@pytest.mark.parametrize("before", [[], ["renew my card", "1234"]], ids=["a question", "a read-back"])
def test_a_sensitive_reply_gives_way_to_a_handover_while_the_recording_runs(stack, pbx, arrive, number, before):
    call_id = arrive(number, recorded=True)
    phone, request = Phone(stack).dial(number), message("March 3 2027" if before else "renew my card")
    if before:
        phone.say(*before)
    pbx.fail(f"{call_id}/stop-recording", status=403)
    reply = phone.send(request)
    assert named(reply, "transfer")
    assert spoken(reply).startswith("Sorry")
    assert not re.search(r"digits|\d", spoken(reply))
    assert (on_pbx(pbx, call_id)["recording"], phone.counted("RecordingsNotStopped")) == (True, 1)
    assert phone.send(request) == reply


def test_two_calls_from_one_number_are_both_left_alone(stack, pbx, admin, arrive, number, eventually):
    call_ids = [arrive(number) for _ in range(2)]
    assert "digits" in Phone(stack).dial(number).say("renew my card")
    for call_id in call_ids:
        pbx.do(call_id, "start-recording")
    eventually(lambda: all(admin(f"calls/{leg_id}").json()["recording"] for leg_id in call_ids))
    assert named(Phone(stack).dial(number).send(message("renew my card")), "transfer")
    assert Phone(stack, "reception").dial(number).say("move cards").startswith("[False, False]")
    assert [(on_pbx(pbx, leg_id)["recording"], on_pbx(pbx, leg_id)["to"]["number"]) for leg_id in call_ids] == [
        (True, "1234")
    ] * 2


def test_a_transfer_by_name_happens_once_and_the_hook_hears_of_it(stack, admin, arrive, number, eventually):
    def notes():
        items = table_of(stack).query("#pk = :pk", pk=f"records#reception#{call_id}")
        return {note["kind"]: note for note in (json.loads(item["value"]) for item in items)}

    call_id = arrive(number)
    phone = Phone(stack, "reception").dial(number)
    assert [phone.say(f"free {name}")[:4] for name in ("cards desk", "nobody")] == ["True", "None"]
    assert phone.say("move cards desk").startswith("[True, True]")
    eventually(lambda: len(notes()) >= 3)
    assert notes()["transferred"] == {"kind": "transferred", "caller": None, "callee": "Cards desk", "runs": 1}
    assert {note["runs"] for note in notes().values()} == {1}
    assert len(admin(f"calls/{call_id}").json()["transfers"]) == 1
    assert phone.say("free cards desk").startswith("False")
    assert (
        named(phone.send(message("dial customer service")), "transfer")["activityParams"]["transferTarget"] == "tel:300"
    )


def test_a_call_back_waits_for_the_caller_to_hang_up_and_is_placed_once(stack, pbx, arrive, number, eventually):
    def placed():
        return [call["from"]["number"] for call in pbx.calls() if call["to"]["number"] == number[1:]]

    def given_up():
        return stack.log_text().count("A call back failed, and will not be tried again")

    call_id, before = arrive(number), given_up()
    assert Phone(stack, "reception").dial(number).say("ring back office").startswith("[True, True]")
    assert placed() == []
    pbx.fail("/v100/calls", status=504, carried_out=True)
    pbx.do(call_id, "hangup")
    eventually(lambda: placed() and given_up() > before)
    assert placed() == ["007"]
    assert number[1:] not in stack.log_text()


def test_a_call_that_is_only_created_occupies_its_extension(stack, pbx, admin, number, eventually):
    pbx.ring(number, "202", ringing=False)
    eventually(
        lambda: {desk["number"]: desk["state"] for desk in admin("presence").json()["items"]}["202"] == "ringing"
    )
    assert Phone(stack, "reception").dial(number).say("free cards desk").startswith("False")


def test_the_bank_transfers_while_an_agent_is_free(stack, arrive, number):
    arrive(next(_numbers), "201")
    assert named(Phone(stack).dial(number).send(message("agent")), "transfer")
    arrive(next(_numbers), "202")
    assert "agents are busy" in Phone(stack).dial(number).say("agent")


@pytest.mark.parametrize(
    ("number", "answer", "reply", "booked"),
    [
        ("+15555550100", "yes", "Your call back is booked.", ["+15555550100"]),
        ("+15555550100", "no", "[transfer tel:+12025550199]", []),
        (None, "yes", "Which number should we call?", []),
    ],
)
def test_the_bank_offers_a_call_back(number, answer, reply, booked):
    pbx = MemoryPbx(dict.fromkeys(AGENTS, "201"), busy=AGENTS)
    caller = Caller(bank, number=number, pbx=pbx)
    assert "call you back" in caller.say("agent")
    assert reply in caller.say(answer)
    assert pbx.call_backs == booked


def test_without_a_pbx_the_bank_lists_the_number_apart_from_the_callers_order():
    caller = Caller(bank)
    for words in ("call me back", "202 555 0143", "yes"):
        caller.say(words)
    assert [note["number"] for note in caller.records.all("call_backs")] == ["+12025550143"]
    (order,) = caller.records.all(caller._state.facts.caller)
    assert set(order) == {"kind", "reference", "placed"}


def test_a_validator_cannot_place_a_call():
    with pytest.raises(BotError, match="validator"):
        Pbx(MemoryPbx({"Desk": "201"}), "+15555550100", "").call_back("Desk")


@pytest.mark.parametrize(
    ("client_id", "unwanted"), [("", "switchhook.kwebbl."), ("set", "requests pydantic cryptography")]
)
def test_an_ordinary_turn_imports_little(stack, client_id, unwanted):
    phone = Phone(stack).dial()
    request = {
        "headers": phone.headers,
        "pathParameters": {"id": phone.id},
        "body": json.dumps({"conversation": phone.id, "activities": [message("opening hours")]}),
    }
    code = f"import sys, functions.activities.app as a; print(a.handler({request!r}, None)); print(*sys.modules)"
    environment = os.environ | stack.function_env | {"SWITCHHOOK_KWEBBL_CLIENT_ID": client_id}
    output = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).splitlines()
    assert "nine to five" in output[-2]
    assert [name for name in output[-1].split() if name.startswith(tuple(unwanted.split()))] == []
