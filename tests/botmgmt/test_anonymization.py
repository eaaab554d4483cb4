import subprocess
import sys
from functools import partial

import pytest

from switchhook.aws.table import decode_item
from switchhook.botmgmt import paths
from switchhook.conversations.addresses import normalise
from switchhook.conversations.bot_directory import BotDirectory
from switchhook.conversations.bots import Bots
from switchhook.conversations.callers import CALLS_KEPT
from switchhook.conversations.erasure import ErasureTimedOut, erase_caller
from switchhook.conversations.store import ConversationStore, LostRace
from switchhook_devkit.pbx import Controls
from tests.support.botmgmt import Client, admin, fault, new_number, records
from tests.support.phone import Phone, callers_of, table_of, together
from tests.support.stored import in_clear


def known_as(phone):
    return phone.say("who am I").split()[2]


def call(stack, number):
    return known_as(Phone(stack, "carrier").dial(number))


def everything_stored(stack):
    pages = stack.client("dynamodb").get_paginator("scan").paginate(TableName=stack.function_env["SWITCHHOOK_TABLE"])
    return " ".join(in_clear(decode_item(item)) for page in pages for item in page["Items"])


def transcript(stack, phone):
    lines = admin(stack, "GET", f"conversations/{phone.id}").json().get("transcript", ())
    return [line["text"] for line in lines if line["speaker"] == "caller"]


@pytest.mark.parametrize(
    ("region", "expected", "spellings"),
    [
        ("US", "12025550146", ["+12025550146", "0012025550146", 12025550146, "(202) 555-0146", "011 1 202 555 0146"]),
        (
            "US",
            "12025550146",
            ["TEL:+1-202-555-0146;ext=4", "tel:555.0146;phone-context=+1-202", "+1 202\u2011555 0146"],
        ),
        ("US", "12025550146", ["sip:+1-202-555-0146;npdi@gw.example;user=phone", '"A" <sip:2025550146@gw.example>']),
        ("NL", "31201234567", ["020 123 4567", 201234567, 31201234567, "0031201234567", "+31 (0)20 1234567"]),
        ("FR", "442079460146", [442079460146, "tel:020-7946-0146;phone-context=+44"]),
        ("IT", "390612345678", ["06 1234 5678", "+390612345678"]),
        ("US", "ann@example.net", ["sip:Ann@Example.NET", "sips:ann@example.net:5061;transport=tls?subject=x"]),
        ("US", "204@a.example", ["sip:204@a.example", "tel:204;phone-context=a.example"]),
        ("US", None, ["", "Anonymous", "sip:anonymous@anonymous.invalid", "0000000000", "tel:+"]),
    ],
)
def test_the_spellings_of_one_user(region, expected, spellings):
    assert [normalise(spelling, region) for spelling in spellings] == [expected] * len(spellings)


def test_an_international_number_needs_no_number_library():
    code = (
        "import sys; from switchhook.conversations.addresses import normalise\n"
        "for n in ('+442079460146', '00442079460146', '12025550146', 'tel:+1-202-555-0146'): normalise(n, 'US')\n"
        "sys.exit('phonenumbers' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    "ids", [("sip:a/b@x.example", "c/d"), ("acr:k/9+=", "sip:b/c@x.example"), ("tel:+1202", "a/b"), ("acr:k", "bank")]
)
def test_a_decoded_slash_stays_in_its_id(ids):
    assert paths.resource("/".join([*ids, "anonymization"])) == ids


def test_a_bot_is_found_by_the_addresses_that_carriers_use():
    directory = BotDirectory(Bots("bank:bot"), "bank=sip:Bank@example.net, bank=tel:+12025550100")
    assert {directory.key(spelling) for spelling in ("BANK", "SIP:bank@example.net;lr", "tel:+1-202-555-0100")} == {
        "bank"
    }
    assert (directory.public_id("bank"), directory.deployed("sip:bank@example.org")) == ("sip:Bank@example.net", None)


def test_the_next_call_comes_from_a_stranger_and_nothing_holds_the_old_pseudonym(stack, eventually):
    users = []
    for spelling in ("tel:{0};x=1", "sip:{0}@gw.example;user=phone", "{1}", "acr:auth"):
        number = new_number()
        ended, live = Phone(stack, "carrier").dial(number), Phone(stack, "carrier").dial(f"00{number[1:]}")
        old = known_as(ended)
        assert (old[:4], known_as(live)) == ("acr:", old)
        ended.request("disconnect")
        client = Client.issued(stack, user=old if spelling == "acr:auth" else f"tel:{number}")
        users.append((partial(client.anonymize, spelling.format(number, old)), number, old, ended, live))
    eventually(lambda: all(transcript(stack, ended) and transcript(stack, live) for *_, ended, live in users))
    before = everything_stored(stack)
    for _ in range(2):
        assert [anonymize().status_code for anonymize, *_ in users] == [200] * 4
        after = everything_stored(stack)
        for _, number, old, *_ in users:
            link = f"'pk': '{callers_of(stack).key_of(number)}'"
            assert [(text in before, text in after) for text in (old[4:], link)] == [(True, False)] * 2

    for _, number, old, ended, live in users:
        new = known_as(live)
        assert records(stack, new) == [{"number": None}]
        assert len({old, new, call(stack, number)}) == 3
        assert "progress" not in ended.item()
        assert number[1:] not in stack.log_text()


def test_forgetting_adds_nothing_to_a_transcript(stack, eventually):
    number = new_number()
    phone = Phone(stack).dial(number)
    phone.say("purple")
    assert Client(stack).anonymize(f"tel:{number}", "bank").status_code == 200
    phone.say("orange")
    eventually(lambda: "orange" in transcript(stack, phone))
    assert transcript(stack, phone) == ["purple", "orange"]


def test_the_pbx_still_keeps_a_forgotten_callers_card_out_of_the_recording(stack, eventually):
    number, pbx = new_number(), Controls(stack.info["kwebbl_simulator_url"])
    call_id = pbx.ring(number, "1234")
    pbx.do(call_id, "start-recording")
    eventually(lambda: len(admin(stack, "GET", f"calls/{call_id}").json().get("events", ())) == 3)
    phone = Phone(stack).dial(number)
    assert Client(stack).anonymize(f"tel:{number}", "bank").status_code == 200
    recorded = []
    for words in ("renew my card", "1234"):
        phone.say(words)
        recorded += [call["recording"] for call in pbx.calls() if call["call_id"] == call_id]
    phone.request("disconnect")
    pbx.do(call_id, "hangup")
    eventually(lambda: admin(stack, "GET", f"calls/{call_id}").json()["state"] == "terminated")
    assert recorded == [False, True]
    assert number[1:] not in in_clear(phone.item())


def test_a_call_is_forgotten_however_many_came_after_it(stack):
    table, number = table_of(stack), new_number()
    first = Phone(stack, "carrier").dial(number)
    old = known_as(first)
    for place in range(2 * CALLS_KEPT):
        callers_of(stack).pseudonym("carrier", number, str(place))
    calls = callers_of(stack).find("carrier", number)["calls"]
    assert len(calls) < 2 * CALLS_KEPT
    assert calls[-CALLS_KEPT:] == [str(place) for place in range(CALLS_KEPT, 2 * CALLS_KEPT)]
    assert Client(stack).anonymize(old).status_code == 200
    assert known_as(first) != old
    assert list(table.query("#pk = :pk", pk=callers_of(stack).key_of(number))) == []


def test_other_bots_and_users_are_left_alone(stack):
    callers, number, other = callers_of(stack), new_number(), new_number()
    Phone(stack).dial(number)
    mine, theirs = call(stack, number), call(stack, other)
    assert callers.find("bank", number)["pseudonym"] != mine
    assert Client(stack).anonymize(mine, "bank").status_code == 200
    assert Client(stack).anonymize(f"tel:{number}", "bank").status_code == 200
    for user in (f"tel:{other}", theirs):
        assert fault(Client.issued(stack, user=f"tel:{number}").anonymize(user))[:2] == (403, "POL2003")
    assert (callers.find("bank", number), call(stack, number), call(stack, other)) == (None, mine, theirs)


def test_concurrent_first_calls_share_a_pseudonym(stack):
    callers, number = callers_of(stack), new_number()
    assert len(set(together(*[lambda: callers.pseudonym("carrier", number, "first")] * 6))) == 1


def test_a_turn_that_has_read_the_old_pseudonym_cannot_write_it(stack):
    table, number, phone = table_of(stack), new_number(), Phone(stack, "carrier")
    callers, store = callers_of(stack), ConversationStore(table)
    callers.pseudonym("carrier", number, "earlier")
    found = callers.find("carrier", number)
    # The call starts after the request has found the link, and so is not among the calls that it read.
    phone.create()
    conversation = store.find(phone.id)
    conversation.facts["caller"] = callers.pseudonym("carrier", number, phone.id)
    erase_caller(table, callers_of(stack), found, 20)
    with pytest.raises(LostRace):
        store.commit(conversation)
    assert callers.find("carrier", number) is None


def test_a_running_action_is_waited_for_and_runs_once(stack, eventually):
    number = new_number()
    phone = Phone(stack, "carrier").dial(number)
    old = known_as(phone)

    def anonymize():
        eventually(lambda: records(stack, phone.id))
        return Client(stack).anonymize(old).status_code

    assert together(lambda: phone.say("linger")[:5], anonymize) == ["Done.", 200]
    assert (len(records(stack, phone.id)), records(stack, old)) == (1, [])


def test_an_attempt_that_runs_out_of_time_can_be_finished(stack):
    table, number = table_of(stack), new_number()
    old = call(stack, number)
    with pytest.raises(ErasureTimedOut):
        erase_caller(table, callers_of(stack), callers_of(stack).find("carrier", old), -1)
    assert Client(stack).anonymize(old).status_code == 200
    assert call(stack, number) != old
