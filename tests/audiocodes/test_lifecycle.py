"""Creating, refreshing, expiring and ending a conversation."""

import time
from urllib.parse import urljoin

import pytest

from switchhook.conversations.conversation import contents_of
from switchhook.conversations.store import ConversationStore
from tests.support.phone import Phone, message, post, spoken, table_of, together

ROUTES = ["activities", "refresh", "disconnect"]


def test_create_gives_urls_that_resolve_to_the_routes(stack):
    phone = Phone(stack)
    response = phone.create()
    assert response.headers["content-type"] == "application/json"
    body = response.json()
    assert body.pop("expiresSeconds") == 120
    assert {name: urljoin(phone.url("create"), url) for name, url in body.items()} == {
        f"{route}URL": phone.url(route) for route in ROUTES
    }


def test_the_health_check_answers_an_empty_object(stack):
    phone = Phone(stack)
    response = post(phone.url("create"), phone.headers, method="GET")
    assert (response.status_code, response.json()) == (200, {})


def test_create_again_changes_nothing(stack, eventually):
    phone = Phone(stack)
    answers = together(*[phone.create] * 4)
    phone.say("renew my card")
    before = phone.item()
    assert all(answer.json() == phone.create().json() for answer in answers)
    assert phone.item() == before
    assert phone.say("1234") == "When does it expire?"
    assert eventually(lambda: phone.counted("ConversationsStarted")) == 1


def test_bot_picks_among_the_deployments_bots(stack):
    phone = Phone(stack, "PROBE").dial()
    assert spoken(phone.greeting) == "Probe here."
    assert phone.request("create", bot="bank").status_code == 409
    unknown = Phone(stack, "florist")
    response = unknown.create()
    assert response.status_code == 404
    assert "probe" in response.json()["reason"]
    assert unknown.item() is None


@pytest.mark.parametrize("route", ROUTES)
def test_an_unknown_conversation_is_not_found(stack, route):
    phone = Phone(stack)
    response = phone.request(route, activities=[])
    assert response.status_code == 404
    assert response.json()["reason"]
    assert phone.item() is None


@pytest.mark.parametrize("end", ["disconnect", "expiry"])
@pytest.mark.parametrize("route", ["create", *ROUTES])
def test_a_conversation_that_is_over_is_not_found(stack, route, end):
    phone = Phone(stack).dial()
    if end == "expiry":
        phone.set(deadline=int(time.time() * 1000))
    else:
        phone.request("disconnect")
    before = phone.item()
    assert phone.request(route, activities=[message("renew my card")]).status_code == 404
    assert phone.item() == before


def test_only_a_refresh_moves_the_deadline(stack):
    phone = Phone(stack).dial()
    created = phone.item()
    assert created["deadline"] == created["created"] + 120_000
    phone.say("renew my card")
    assert phone.item()["deadline"] == created["deadline"]
    before = int(time.time() * 1000)
    assert phone.request("refresh").json() == {"expiresSeconds": 120}
    item = phone.item()
    assert before + 120_000 <= item["deadline"] <= time.time() * 1000 + 120_000
    assert item["ttl"] > item["deadline"] / 1000


def test_the_end_hook_runs_once_for_a_disconnect(stack, eventually):
    phone = Phone(stack, "probe").dial()
    phone.say("count up", "pay a bill", "123456")
    statuses = together(*[lambda: phone.request("disconnect", reason="Client Side").status_code] * 4)
    assert sorted(statuses) == [200, 404, 404, 404]
    (note,) = eventually(lambda: phone.notes("end"))
    assert (note["cause"], note["reason"]) == ("disconnected", "Client Side")
    assert (note["forms"], note["memory"]) == ([["pay", "abandoned"]], {"count": 1})


def test_a_conversation_that_nobody_refreshes_is_ended_and_erased(stack, eventually):
    phone = Phone(stack, "probe")
    ConversationStore(table_of(stack)).create(phone.id, "audiocodes", "probe", 1)
    phone.set(progress='{"keys":"12345"}')
    (note,) = eventually(lambda: phone.notes("end"))
    assert note["cause"] == "expired"
    assert "progress" not in phone.item()


def test_the_end_hook_runs_when_ttl_takes_the_item_first(stack, eventually):
    phone = Phone(stack, "probe").dial()
    phone.say("count up")
    phone.set(deadline=1000, ttl=int(time.time()) - 5)
    (note,) = eventually(lambda: phone.notes("end"))
    assert (note["cause"], note["memory"]) == ("expired", {"count": 1})
    assert phone.item() is None


def test_the_end_hook_learns_how_an_action_went_after_the_caller_hung_up(stack, eventually):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456", "slowly")

    def hang_up():
        eventually(lambda: phone.notes("pay"))
        return phone.request("disconnect").status_code

    assert together(lambda: phone.say("yes"), hang_up) == ["Paid. Anything else?", 200]
    (note,) = eventually(lambda: phone.notes("end"))
    assert (note["forms"], note["unsettled"]) == ([["pay", "completed"]], [])
    left = contents_of(phone.item())
    assert (left.progress, left.replies, left.interrupted) == ({}, [], None)
