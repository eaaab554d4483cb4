"""Finding conversations, what their rows say, and their totals."""

import json
from datetime import UTC, datetime, timedelta
from itertools import product

import pytest

from switchhook.aws import pages
from switchhook.conversations.history import CONVERSATIONS, Group
from switchhook.dialog.events import Started, TransferEnded

RENEW = ["renew my card", "7394", "March third 2031", "yes"]
DAY = 86_400


def summary(deployment, name, created, outcome="completed", bot="bank", channel="twilio", *, grouped=True):
    """Stores one. Without a group, it is as an earlier release left it."""
    item = {"pk": f"transcript#{name}", "sk": f"{created:015d}#summary", "format": 1, "ttl": 2**40, "created": created}
    item |= {"bot": bot, "channel": channel, "ended": "disconnected", "unsettled": "[]"}
    item["forms"] = json.dumps([["pay", outcome]])
    deployment.table.put(item | CONVERSATIONS.keys(created, name, Group.of(item).name if grouped else ""))
    return item | {"id": name, "outcome": outcome}


def all_pages(deployment, path="conversations", **query):
    found = [deployment.get(path, **query)]
    while found[-1]["next_cursor"]:
        found.append(deployment.get(path, **query, cursor=found[-1]["next_cursor"]))
    return found


def moment(milliseconds):
    return (datetime.fromtimestamp(0, UTC) + timedelta(milliseconds=milliseconds)).isoformat()


def test_every_combination_of_filters_finds_what_fits_in_order(deployment, monkeypatch):
    # So that a group is longer than the read that finds it.
    monkeypatch.setattr(pages, "_FIRST_READ_OF_GROUP", 4)
    outcomes, bots = ["completed", "completed", "failed"], ["bank", "bank", "bank", "bank", "bank-2"]
    stored = [
        summary(deployment, f"c{n}", 1000 + n // 2, outcomes[n % 3], bots[n % 5], "ab"[n % 2], grouped=n % 7 > 0)
        for n in range(48)
    ]
    stored.sort(key=lambda item: (item["created"], item["id"]), reverse=True)
    for bot, channel, outcome, dated in product([None, "bank"], [None, "b"], [None, "failed"], [False, True]):
        query = {name: value for name, value in {"bot": bot, "channel": channel, "outcome": outcome}.items() if value}
        fitting = [item for item in stored if query.items() <= item.items()]
        expected = [item["id"] for item in fitting if not dated or 1005 <= item["created"] < 1020]
        query |= {"since": moment(1005), "until": moment(1020)} if dated else {}
        assert [item["id"] for page in all_pages(deployment, limit=12, **query) for item in page["items"]] == expected


def test_a_rare_value_is_found_without_reading_the_rest(deployment, dynamodb):
    summary(deployment, "rare outcome", 1, "failed")
    summary(deployment, "rare bot", 2, bot="clinic")
    summary(deployment, "rare channel", 3, channel="kasisto")
    for number in range(200):
        summary(deployment, f"c{number}", 1000 + number)
    counts = []

    def count(parsed, model, **_):
        counts.append(parsed["Count"])
        assert model.name == "Query"

    dynamodb.meta.events.register("after-call.dynamodb", count)
    try:
        for name, query in {
            "rare outcome": {"outcome": "failed"},
            "rare bot": {"bot": "clinic"},
            "rare channel": {"channel": "kasisto"},
            "c7": {"since": moment(1007), "until": moment(1008)},
        }.items():
            counts.clear()
            assert deployment.found(**query) == [name]
            assert sum(counts) < 75
            assert len(counts) <= 16
    finally:
        dynamodb.meta.events.unregister("after-call.dynamodb", count)


def test_a_page_stops_after_passing_over_many_of_an_earlier_release(deployment, monkeypatch):
    monkeypatch.setattr(pages, "_MAX_PASSED_OVER", 4)
    for number in range(10):
        summary(deployment, f"c{number}", 1 + number, "completed" if number else "failed", grouped=False)
    found = all_pages(deployment, outcome="failed")
    assert [[item["id"] for item in page["items"]] for page in found] == [[], [], ["c0"]]


def test_a_release_that_knows_no_groups_lists_every_conversation(deployment):
    names = [deployment.call("renew my card"), deployment.call(hang_up=False)]
    keys = "#list_pk = :list"
    listed = [item for n in range(4) for item in deployment.table.query(keys, index="lists", list=f"conversations#{n}")]
    assert {item["pk"] for item in listed} == {f"transcript#{name}" for name in names}
    # That release skips a later format, and refuses a cursor that does not start with a time.
    assert all(item["format"] == 1 and item["list_sk"][:15].isdigit() for item in listed)


def test_rows_and_totals_tell_what_happened_however_the_changes_arrive(deployment):
    call, today = deployment.call, deployment.now
    deployment.now -= 2 * DAY
    call(*RENEW)
    deployment.now = today
    unknown = call("pay a bill", "917358", "badly", "yes", bot="probe")
    call(*RENEW, "agent", TransferEnded(answered=True))
    call("renew my card", "7394", channel="twilio")
    call("transfer money", "agent", TransferEnded(answered=False), *RENEW, first=Started(user_id="customer-1001"))
    call("an expert", bot="desk")
    call("opening hours")
    live = call("renew my card", hang_up=False)
    rows = deployment.get("conversations")["items"]
    assert [row["headline"] for row in rows] == [
        "Renew card in progress",
        "Ended without a form",
        "Handed over: [redacted]",
        "Transfer money handed over, then renew card completed; a transfer failed",
        "Renew card abandoned at card expiry date",
        "Renew card completed, then handed over: requested",
        "Pay handed over: error",
        "Renew card completed",
    ]
    totals = deployment.get("statistics/totals")
    assert totals | {"oldest": None} == {
        "conversations": 8,
        "ended": 7,
        "without_agent": 4,
        "outcomes": {"handed_over": 3, "completed": 2, "abandoned": 1, "no_form": 1, "in_progress": 1},
        "handovers": {"requested": 1, "error": 1, "[redacted]": 1},
        "unsettled_actions": 1,
        "unsettled_conversations": 1,
        "exact": True,
        "oldest": None,
        "next_cursor": None,
    }
    assert deployment.found(unsettled="true") == [unknown]
    assert deployment.found(outcome="in_progress", bot="bank") == [live]
    assert deployment.get("statistics/totals", until=moment((today - DAY) * 1000))["outcomes"] == {"completed": 1}

    parts = all_pages(deployment, "statistics/totals", limit=5)
    assert [(part["conversations"], part["exact"]) for part in parts] == [(5, False), (3, False)]

    deployment.deliver(deployment.changes)
    assert deployment.get("statistics/totals") == totals
    for item in (item for row in rows for item in deployment.stored(row["id"])):
        deployment.table.delete(item["pk"], item["sk"])
    deployment.deliver(reversed(deployment.changes))
    assert deployment.get("statistics/totals") == totals
    assert len(deployment.found(outcome="handed_over")) == 3
    assert deployment.get("conversations")["items"] == rows


@pytest.mark.parametrize(
    ("inputs", "writes"), [(RENEW, 2), (["agent"], 3), (["agent", TransferEnded(answered=True)], 3)], ids=str
)
def test_a_summary_is_written_at_the_start_at_a_transfer_and_at_the_end(deployment, dynamodb, inputs, writes):
    keys = []

    def note(params, **_):
        keys.append(params["Key"]["sk"]["S"])

    dynamodb.meta.events.register("provide-client-params.dynamodb.UpdateItem", note)
    try:
        deployment.call(*inputs)
    finally:
        dynamodb.meta.events.unregister("provide-client-params.dynamodb.UpdateItem", note)
    assert sum(key.endswith("#summary") for key in keys) == writes
