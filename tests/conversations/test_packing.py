"""A conversation's item is small, loses nothing by it, and can be read by whichever release has to."""

import hashlib
import json
import os
import time
import uuid
import zlib
from pathlib import Path

import pytest

from switchhook import Bot, say, send_metadata
from switchhook.audiocodes.activities import PHONE
from switchhook.aws.table import decode_item
from switchhook.conversations import dictionaries
from switchhook.conversations.bots import Bots
from switchhook.conversations.contents import Contents, Hidden, StoredReply, offset_of
from switchhook.conversations.conversation import REQUESTS_KEPT, anonymized, contents_of
from switchhook.conversations.earlier_packing import EarlierPacking
from switchhook.conversations.packing import Packing
from switchhook.conversations.turns import Input, Turns
from switchhook.dialog.events import Heard, Started
from switchhook.twilio.encoding import TWILIO
from switchhook.understanding import Hypothesis
from tests.formats.world import create_table
from tests.support.direct_call import Call
from tests.support.phone import spoken
from tests.support.stored import in_clear

ROOT = Path(__file__).parents[2]
RENEWAL = ["I'd like to renew my card", "one two three four", "March third 2031", "yes"]
# By bot: where it is, what its caller says, and what the last reply holds.
CALLS = {
    "bank": ("layers/bot", [*RENEWAL, "opening hours", "mumble", "my orders", *RENEWAL * 3], "on its way"),
    "takeaway": (
        "examples/takeaway",
        [
            "two large pepperoni and a coke",
            "yes, a small margherita",
            "no thanks",
            "delivery",
            "twelve Main Street",
            "Springfield",
            "yes",
            "it's Lee, L E I G H",
        ],
        "under the name Leigh",
    ),
}


@pytest.fixture(scope="module")
def table(stack):
    """One with no stream, since the stack does not have these bots."""
    dynamodb = stack.client("dynamodb")
    return dynamodb, create_table(dynamodb)


def bots_with(*examples, reply=None):
    bots, bot = Bots("desk=absent:bot"), Bot("desk", greeting="Desk.")
    bot.responder("hours", examples=examples)(lambda call: reply() if reply else say("Nine to five."))
    bots.loaded["desk"] = bot
    return bots


@pytest.mark.parametrize("channel", [PHONE, TWILIO], ids=lambda channel: channel.name)
@pytest.mark.parametrize("bot", CALLS)
def test_a_calls_item_stays_within_one_write_unit(table, monkeypatch, bot, channel):
    folder, script, last = CALLS[bot]
    monkeypatch.syspath_prepend(ROOT / folder)
    call = Call(table, Bots(f"{bot}:bot"), channel)
    call.start()
    for text in script:
        reply = call.say(text)
        assert call.size() <= 1024
    assert last in json.dumps(reply)


@pytest.mark.parametrize("channel", [PHONE, TWILIO], ids=lambda channel: channel.name)
def test_six_requests_get_the_same_replies_again_though_no_example_is_stored(table, channel):
    call = Call(table, bots_with("opening hours", "when, roughly, do you close"), channel)
    call.start()
    replies = [call.say("opening hours", str(number)) for number in range(REQUESTS_KEPT)]
    assert all("do you close" in json.dumps(reply) for reply in replies)
    assert "do you close" not in in_clear(call.item())
    assert [call.say("anything", str(number)) for number in range(REQUESTS_KEPT)] == replies


def test_each_activity_has_a_uuid_of_its_own(table):
    call = Call(table, bots_with("opening hours", reply=lambda: send_metadata({"id": 0}) + say("Nine to five.")))
    activities = [*call.start(), *call.say("opening hours", "first"), *call.say("opening hours")]
    assert len({activity["id"] for activity in activities}) == 5
    assert {uuid.UUID(activity["id"]).version for activity in activities} == {4}
    assert call.say("", "first") == activities[1:3]


@pytest.mark.parametrize("examples", [["opening times", "office hours"], []], ids=["changed", "broken"])
def test_after_a_deployment_a_resend_differs_only_in_its_hints(table, examples):
    call = Call(table, bots_with("opening hours", "when do you close"))
    (greeting,) = call.start()
    call.runtime.bots = bots_with(*examples) if examples else Bots("desk=absent:bot")
    greeting["activityParams"]["sttContextPhrases"] = examples
    assert call.send("start", Started()) == [greeting]


def test_replies_that_would_fill_the_item_are_dropped_oldest_first(table):
    call = Call(table, bots_with("opening hours", reply=lambda: send_metadata({"noise": os.urandom(9000).hex()})))
    call.start()
    batch = [Input(str(number), Heard((Hypothesis("opening hours"),))) for number in range(22)]
    replies = Turns(call.runtime, PHONE).run(call.id, batch, 18)
    assert call.size() < 200_000
    assert call.say("", "0") == []
    assert call.say("", "21") == replies[-2:]


def earlier_call(table):
    call = Call(table, Bots("tests.formats.archive:bot"))
    item = decode_item(json.loads((ROOT / "tests/formats/0.1.0.json").read_text())["items"]["call in a form"])
    call.table.put(item | {"pk": f"conversation#{call.id}", "deadline": int(time.time() + 120) * 1000})
    return call


def test_a_call_that_an_earlier_release_began_keeps_a_format_which_that_release_reads(table):
    call = earlier_call(table)
    call.say("June fifth 2031")
    reply = call.say("yes", "yes")
    assert spoken(reply).startswith("Sent.")
    item = call.item()
    assert item["format"] == 1
    assert json.loads(item["facts"])["forms"] == [["parcel", "completed"]]
    assert json.loads(zlib.decompress(item["replies"]))[-1][-1] == reply
    assert call.say("yes", "yes") == reply


@pytest.mark.parametrize("is_earlier", [False, True])
def test_a_pseudonym_is_replaced_in_either_packing(table, is_earlier):
    call = earlier_call(table) if is_earlier else Call(table, bots_with("opening hours"))
    if not is_earlier:
        call.start()
    item = call.item()
    old = contents_of(item).facts["caller"]
    assert contents_of(item).journal
    # Erasure removes the journal's attribute.
    changed = {name: value for name, value in item.items() if name not in ("journal", "lines")}
    changed |= anonymized(item, old, "acr:new")
    assert old not in in_clear(changed)
    facts, progress, replies, _, journal = contents_of(changed)
    assert (facts["caller"], progress["forgotten"], journal) == ("acr:new", True, [])
    assert replies == contents_of(item).replies


@pytest.mark.parametrize("packing", [Packing("nonce", b"a" * 8 + b"b" * 8 + b"a" * 8), EarlierPacking()])
def test_what_is_packed_is_unpacked(packing):
    odd = {'"\\\0': ["é😀", "\ud800", None, 2**70]}
    first, second = StoredReply("62" * 8, 1, True, []), StoredReply("61" * 8, 3, False, [])
    first.body.extend([{"id": first.part_id("nonce", 0), **odd}, "id", {"id": "another"}])
    # As after a turn that died, whose reply the next one begins with.
    second.body.extend([*first.body, {"id": second.part_id("nonce", 3)}])
    contents, hidden = Contents(odd, odd, [first, second], odd, [odd]), Hidden(odd, [first, second], odd)
    assert packing.unpack(packing.pack(contents)) == contents
    assert packing.unpack_hidden(packing.pack_hidden(hidden)) == hidden


def test_a_digest_is_not_found_across_two_others():
    assert offset_of(b"aaaabbbb", b"aaaaaaaabbbbbbbb") == -1
    assert offset_of(b"aaaabbbb", b"aaaabbbbaaaaaaaabbbbbbbb") == 0


def test_what_format_3_does_not_store_never_changes():
    """Any other dictionary or id needs a new format."""
    assert (
        hashlib.sha256(dictionaries.FACTS + dictionaries.TURNS).hexdigest()[:32] == "51ed93a9a9b6a7e94d785caf9c628328"
    )
    assert StoredReply("00" * 8, 2, False, []).part_id("nonce", 1) == "77f25807-ef37-45b2-88a6-d127d80963e8"
