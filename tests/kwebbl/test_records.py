"""The callback, a call's record and presence."""

import json
import random
import time
import uuid
from functools import partial
from itertools import permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from switchhook.kwebbl import presence
from switchhook.kwebbl.calls import RINGING_SECONDS, TALKING_SECONDS, Calls
from switchhook.kwebbl.directory import find_extension
from switchhook.kwebbl.events import decode
from switchhook.kwebbl.models import EVENT_TYPES, Extension
from switchhook.kwebbl.new_calls import CREATED_SECONDS
from switchhook.kwebbl.records import epoch_seconds, fold
from tests.support.phone import post, together

CALLER, DESK, OTHER = {"number": "31205550101"}, {"extension_id": "d" * 32, "number": "041"}, {"number": "052"}


def event(call_id, kind, second, **more):
    leg = {"call_id": call_id, "from": CALLER, "to": DESK, "direction": "inbound"}
    return {"id": f"e{second}", "event_type": kind, "time": f"2026-03-02T09:15:{second:02d}.000Z", **leg, **more}


def whole_call(call_id):
    bare = {"call_id": None, "from": None, "to": None, "direction": None}
    legs = [{"call_id": leg_id, "from": CALLER, "to": DESK} for leg_id in (call_id, f"{call_id}-b")]
    moved = {"before": {"to": DESK}, "after": {"from": CALLER, "to": OTHER}, "initiator": DESK}
    return [
        event(call_id, "created", 1),
        event(call_id, "ringing", 2, via={"number": 450}),
        event(call_id, "answered", 3),
        event(call_id, "bridged", 3, calls=legs) | bare,
        event(call_id, "holding", 4, direction="outbound"),
        event(call_id, "resumed", 5),
        event(call_id, "start-recording", 6),
        event(call_id, "whispered", 7, volume=3),
        event(call_id, "stop_recording", 8),
        event(call_id, "transferred", 9, transfer_type="blind", **moved) | bare | {"call_id": call_id},
        event(call_id, "terminated", 9, reason="hangup"),
    ]


@pytest.fixture
def send(stack):
    return lambda body=None, **options: post(stack.info["kwebbl_callback_url"], {}, json=body, **options)


PARTIES = [CALLER, DESK, OTHER, {"extension_id": "d" * 32}, None]
# One draw for an event costs far less than one for each of its parts.
any_event = st.sampled_from(list(product([*EVENT_TYPES, "whispered"], range(4), PARTIES, PARTIES)))


@settings(max_examples=150)
@given(st.lists(any_event, min_size=1, max_size=12), st.integers(0, 2**32))
def test_a_record_is_the_same_for_every_order_and_repetition(drawn, seed):
    events = [decode(event("c", kind, second, to=to, after={"to": after})) for kind, second, to, after in drawn]
    chance = random.Random(seed)
    arrived = events + chance.choices(events, k=4)
    chance.shuffle(arrived)
    assert fold("c", arrived) == fold("c", events)
    ended = [fold("c", arrived[: count + 1]).state == "terminated" for count in range(len(arrived))]
    assert ended == sorted(ended)
    assert ended[-1] == any(event["event_type"] == "terminated" for event in events)


@pytest.mark.parametrize("seed", range(2))
def test_events_that_arrive_shuffled_repeated_and_at_once(send, admin, seed):
    call_id = uuid.uuid4().hex
    events = whole_call(call_id) + whole_call(call_id)[::4]
    random.Random(seed).shuffle(events)
    assert {event.status_code for event in together(*(partial(send, event) for event in events))} == {200}
    record = admin(f"calls/{call_id}").json()
    assert [event["event_type"] for event in record["events"]] == [
        *("created", "ringing", "answered", "bridged", "holding", "resume", "start_recording", "whispered"),
        *("stop_recording", "transferred", "terminated"),
    ]
    assert record["events"][7]["volume"] == 3
    assert (record["state"], record["reason"], record["direction"]) == ("terminated", "hangup", "inbound")
    assert [record[end]["number"] for end in ("from", "via", "to")] == ["31205550101", "450", "052"]
    assert [record[f"{name}_at"][17:19] for name in ("started", "answered", "ended")] == ["01", "03", "09"]
    assert [(transfer["type"], transfer["initiator"]["number"]) for transfer in record["transfers"]] == [
        ("blind", "041")
    ]
    assert record["bridged_with"] == [f"{call_id}-b"]
    assert admin(f"calls/{call_id}-b").json()["bridged_with"] == [call_id]
    first = admin("calls?limit=1").json()
    assert admin(f"calls?limit=1&cursor={first['next_cursor']}").json()["items"] != first["items"]


def test_hold_and_recording_follow_the_events_own_times():
    events = [decode(event) for event in whole_call("c")]
    flags = [(record.on_hold, record.recording) for count in (5, 6, 7, 9) for record in [fold("c", events[:count])]]
    assert flags == [(True, False), (False, False), (False, True), (False, False)]


@pytest.mark.parametrize(
    "spelling",
    [
        {"event_type": "Start-Recording"},
        {"time": "2026-03-02T10:15:01+01:00"},
        {"time": "2026-03-02 09:15:01"},
        {"from": {"number": 31205550101}},
        {"from": {"Number": "+31205550101"}},
        {"from": {"number": "0031205550101", "caller_id": None}},
        {"to": {"extension_Id": "d" * 32, "number": "041"}},
    ],
)
def test_another_spelling_is_the_same_event(spelling):
    plain = event("c", "start_recording", 1)
    assert decode(plain | spelling) == decode(plain)


def test_an_event_without_a_call_is_kept(send, admin):
    stray = event(None, "created", 1, id=uuid.uuid4().hex)
    assert send(stray).status_code == 200
    assert stray["id"] in [event["id"] for event in admin("kwebbl/stray-events").json()["items"]]


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ('{"a": 1 "b": 2}', 400, "not JSON"),
        ("[]", 400, "object"),
        ("{}", 400, "event_type"),
        ('{"event_type": "x", "call_id": ["a"]}', 400, "call_id"),
        ('{"event_type": "x", "n": 1e999}', 400, "number"),
        (json.dumps({"event_type": "x", "n": "n" * 20_000}), 413, "larger"),
    ],
    ids=range(6),
)
def test_bad_events_are_refused_with_their_cause(send, body, status, cause):
    answer = send(data=body).json()
    assert (answer["status_code"], cause in answer["message"]) == (status, True)


def test_odd_members_do_not_spoil_a_record(send, admin):
    call_id = f"a/b#{uuid.uuid4().hex}"
    odd = {"from": 7, "to": {"number": ["x"], "caller_id": "\ud800"}, "time": "soon", "calls": [1], "after": "x"}
    assert send(event(call_id, "transferred", 1) | odd).status_code == 200
    assert admin(f"calls/{call_id.replace('#', '%23')}").json()["events"][0]["unreadable_time"] == "soon"
    assert [admin(f"calls/{wrong}").status_code for wrong in ("none", "x" * 3000, "%00")] == [404] * 3


def test_a_wrong_secret_gets_404_and_no_secret_is_logged(stack, send, admin):
    call_id, wrong = uuid.uuid4().hex, uuid.uuid4().hex
    assert post(f"{stack.api_url}/kwebbl/events/{wrong}", {}, json=event(call_id, "ringing", 1)).status_code == 404
    assert admin(f"calls/{call_id}").status_code == 404
    send(event(call_id, "terminated", 1))
    logged = stack.log_text() + stack.terminal_text()
    assert [text for text in (wrong, stack.info["kwebbl_path_secret"], CALLER["number"]) if text in logged] == []


def test_presence_heals_and_records_expire(table):
    now = time.time()
    calls, desk = Calls(table, lambda: now), Extension("d" * 32, "Desk", "041", "user")

    def state():
        found = presence.presences(calls, [desk], calls.live())[desk.id]
        assert bool(presence.free_among(calls, [desk])) == (found == "free")
        return found

    for kind, shown, patience in [("ringing", "ringing", RINGING_SECONDS), ("answered", "busy", TALKING_SECONDS)]:
        calls.add(decode(event("healing", kind, 1)), 1)
        assert state() == shown
        now += patience
        assert state() == "free"
    now += 86_400
    assert calls.get("healing") is None
    calls.add(decode(event("healing", "terminated", 2)), 1)
    assert len(calls.get("healing").events) == 1


def test_a_created_without_an_id_counts_until_its_call_is_known_in_any_order(table):
    calls = Calls(table, time.time)
    for count, order in enumerate(permutations(["created", "answered", "terminated"])):
        # A department is free while its call is answered, so only the `created` can occupy it.
        sales = Extension(uuid.uuid4().hex, "Sales", f"60{count}", "dialplan", f"3120555070{count}")
        ends = {"from": {"number": "31205550199"}, "to": {"extension_id": sales.id}}
        events = {
            "created": event(None, "created", 1, **ends | {"to": {"number": f"+{sales.external_number}"}}),
            "answered": event(sales.id, "answered", 2, **ends),
            "terminated": event(sales.id, "terminated", 3, **ends),
        }
        for place, kind in enumerate(order):
            calls.add(decode(events[kind]), 1)
            is_only_created = order[: place + 1] == ("created",)
            assert presence.free_among(calls, [sales]) == ([] if is_only_created else [sales]), (order, kind)


def test_a_created_without_an_id_outlasts_an_earlier_call_and_not_its_time(table):
    now = time.time()
    calls, desk = Calls(table, lambda: now), Extension("e" * 32, "Desk", "043", "user")
    ends = {"from": {"number": "043"}, "to": {"number": "31205550198"}, "direction": "outbound"}
    created = decode(event(None, "created", 5, **ends))
    calls.add(created, 1)
    calls.add(decode(event("earlier", "terminated", 4, **ends)), 1)
    assert presence.free_among(calls, [desk]) == []
    now += CREATED_SECONDS
    calls.add(created, 1)
    assert presence.free_among(calls, [desk]) == [desk]


def test_a_call_is_linked_only_if_it_is_the_only_one(table):
    calls, began = Calls(table, time.time), epoch_seconds("2026-03-02T09:15:05Z")

    def linked(address="sip:0205550101@sbc.example.com", at=began):
        return [leg.call_id for leg in presence.linked_legs(calls, address, at)]

    calls.add(decode(event("x", "answered", 1)), 1)
    assert linked() == linked("+31 20 555 0101") == ["x"]
    assert linked("+32205550101") == linked("anonymous") == linked(at=began + 600) == linked(at=began - 60) == []
    calls.add(decode(event("x-b", "answered", 2)), 1)
    assert linked() == []
    calls.add(decode(whole_call("x")[3]), 1)
    assert linked() == ["x", "x-b"]


def test_a_name_must_fit_exactly_one_extension():
    names = ["Crédit desk", "Cards desk", "Cards"]
    extensions = [Extension(f"id{n}", name, f"00{n}", "user") for n, name in enumerate(names)]
    found = [find_extension(extensions, name) for name in ("CREDIT", "cards", "001", "desk", "1", "?")]
    assert [extension and extension.name for extension in found] == [
        "Crédit desk",
        "Cards",
        "Cards desk",
        None,
        None,
        None,
    ]
