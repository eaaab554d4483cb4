"""Authorization, the schedule and the command line, on the running stack."""

import json
import os
from unittest import mock
from urllib.parse import parse_qs, urlsplit

import pytest

from switchhook.aws import clients
from switchhook.kwebbl.authorization import _pk
from switchhook_devkit.cli import main
from tests.support.phone import post, table_of, together


@pytest.fixture
def kwebbl(stack, capsys):
    """The command, in this process. It points the environment and the cached AWS clients at the stack."""

    def run(*words):
        failed = main(["kwebbl", "--info", str(stack.info_file), *words])
        output = capsys.readouterr()
        return output.err if failed else json.loads(output.out)

    clients._client.cache_clear()
    with mock.patch.dict(os.environ):
        yield run
    clients._client.cache_clear()


def run_maintenance(stack):
    return post(stack.info["schedules"]["KwebblUpkeepFunction.Upkeep"], {}).json()["result"]


def consent(admin):
    """The address that Kwebbl sends the admin's browser back to."""
    return post(admin("kwebbl/authorization", "POST").json()["url"], {}, "GET", allow_redirects=False).headers[
        "location"
    ]


def test_a_lost_connection_shows_and_an_admin_mends_it_with_a_single_use_state(stack, pbx, admin, eventually):
    before = admin("kwebbl/status").json()
    pbx.void_tokens(for_good=True)
    eventually(lambda: run_maintenance(stack)["state"] == "lost")
    assert "Authorize again" in admin("kwebbl/status").json()["reason"]
    assert any("KwebblDisconnected" in line for line in stack.logs())
    redirect = consent(admin)
    answers = together(*[lambda: post(redirect, {}, "GET").json().get("error")] * 3)
    assert sorted(map(str, answers)) == ["None", "invalid_state", "invalid_state"]
    eventually(lambda: admin("kwebbl/status").json()["state"] == "connected")
    assert admin("kwebbl/status").json()["subscription_id"] == before["subscription_id"]
    assert parse_qs(urlsplit(redirect).query)["code"][0] not in stack.log_text() + stack.terminal_text()


def test_a_refusal_shows_its_cause(stack, admin):
    late = consent(admin)
    table_of(stack).update(_pk(parse_qs(urlsplit(late).query)["state"][0]), "state", "SET #ttl = :ttl", ttl=1)
    for url, error, cause in [
        (late, "invalid_state", "expired"),
        (consent(admin).replace("code=", "code=wrong"), "invalid_grant", "code"),
        (f"{stack.api_url}/kwebbl/oauth/callback?error=ACCESS_DENIED", "access_denied", "refused the permissions"),
    ]:
        answer = post(url, {}, "GET")
        assert (answer.status_code, answer.json()["error"], cause in answer.json()["reason"]) == (400, error, True)


def test_the_schedule_leaves_one_subscription_of_ours_and_those_of_others(stack, pbx, admin, kwebbl):
    ours = admin("kwebbl/status").json()["subscription_id"]
    # The command line meets a 401, and has the queue's function refresh.
    pbx.void_tokens()
    stale = kwebbl("subscribe", stack.info["kwebbl_callback_url"])
    other = kwebbl("subscribe", "http://127.0.0.1:9/crm", "--agent", "to:cards desk", "--event", "ringing")
    kwebbl("unsubscribe", ours)
    assert (stale["callback_url"].endswith("/..."), other["agents"][0]["field"]) == (True, "to")
    together(*[lambda: run_maintenance(stack)] * 3)
    renewed = admin("kwebbl/status").json()["subscription_id"]
    assert renewed not in (ours, stale["id"])
    assert {subscription["id"] for subscription in kwebbl("subscriptions")} == {other["id"], renewed}


def test_the_command_line_places_and_moves_a_call(pbx, kwebbl):
    assert kwebbl("call", "+1 202 555 0171", "--from", "back office") == {"ok": True}
    call_id = pbx.calls()[-1]["call_id"]
    kwebbl("hold", call_id)
    kwebbl("transfer", call_id, "cards")
    refusal = kwebbl("hangup", "none")
    assert (pbx.calls()[-1]["from"]["number"], pbx.calls()[-1]["held"]) == ("202", True)
    assert refusal == "switchhook: Kwebbl answered 404 entity_not_exist. A call with that id does not exist\n"


def test_the_command_line_shows_the_company(pbx, kwebbl, eventually):
    call_id = kwebbl("ring", "+12025550172", "201")["call_id"]
    eventually(lambda: {call["call_id"]: call["state"] for call in kwebbl("calls")}.get(call_id) == "answered")
    assert {extension["name"]: extension["state"] for extension in kwebbl("presence")}["Accounts desk"] == "busy"
    assert (kwebbl("status")["state"], kwebbl("extensions", "back office")["number"]) == ("connected", "007")
    assert kwebbl("set-caller-id", "007", "+" + kwebbl("caller-ids", "007")[1]["number"]) == {"ok": True}
    assert "fits no extension, or several" in kwebbl("extensions", "desk")
