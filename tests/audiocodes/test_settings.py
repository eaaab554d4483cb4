"""The token and its rotation, the template's parameters, and a bot that fails."""

import json

import pytest

from switchhook.audiocodes.gateway import GatewayToken
from switchhook.aws.settings import SettingError
from tests.support.phone import Phone, message, named, post, spoken

ROUTES = ["create", "activities", "refresh", "disconnect"]


@pytest.fixture(scope="module")
def tuned(start_stack):
    parameters = ["HealthCheckBody=ac-bot-api", "ExpiresSeconds=60", "ActionTimeoutSeconds=1"]
    return start_stack(*(f"--parameter={parameter}" for parameter in parameters))


@pytest.mark.parametrize("route", ROUTES)
def test_every_route_needs_the_token(stack, route):
    phone = Phone(stack).dial()
    token, before = stack.gateway_token, phone.item()
    for wrong in (
        None,
        "Bearer",
        "Bearer wrong",
        f"Bearer {token[:-1]}",
        f"Basic {token}",
        token,
        "Bearer é",
    ):
        phone.headers = {"Authorization": wrong}
        response = phone.request(route, activities=[message("renew my card")])
        assert (response.status_code, response.headers["www-authenticate"]) == (401, "Bearer")
        assert response.json()["reason"]
    assert phone.item() == before
    assert token[:-1] not in json.dumps(stack.logs())


def test_the_health_check_needs_the_token(stack):
    assert post(Phone(stack).url("create"), {}, method="GET").status_code == 401


def test_running_without_a_token_is_an_explicit_setting(start_stack):
    phone = Phone(start_stack("--parameter=GatewayAuthentication=none"))
    phone.headers = {}
    assert spoken(phone.dial().greeting).startswith("Welcome")


@pytest.mark.parametrize("mode", ["", "token", "off"])
def test_a_missing_secret_never_opens_the_door(monkeypatch, mode):
    monkeypatch.setenv("SWITCHHOOK_GATEWAY_AUTHENTICATION", mode)
    monkeypatch.delenv("SWITCHHOOK_GATEWAY_SECRET", raising=False)
    with pytest.raises(SettingError):
        GatewayToken()


def test_parameters_choose_the_health_check_and_the_expiry(tuned):
    phone = Phone(tuned)
    assert post(phone.url("create"), phone.headers, method="GET").json() == {
        "type": "ac-bot-api",
        "success": True,
    }
    assert phone.create().json()["expiresSeconds"] == phone.request("refresh").json()["expiresSeconds"] == 60


def test_code_that_overruns_ends_in_an_apology_and_a_handover(tuned, eventually):
    phone = Phone(tuned, "probe").dial()
    phone.say("pay a bill", "123456", "endlessly")
    reply = phone.send(message("yes"))
    assert spoken(reply).startswith("Sorry, something went wrong")
    assert named(reply, "transfer")["activityParams"]["handoverReason"] == "error"
    assert eventually(lambda: phone.counted("BotTimeouts")) == 1


def test_a_submit_that_raises_is_logged_without_its_message(stack, eventually):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "917358", "badly")
    assert named(phone.send(message("yes")), "transfer")
    assert eventually(lambda: phone.counted("BotErrors")) == 1
    (line,) = [line for line in phone.logs() if line.get("level") == "ERROR"]
    assert (line["error"], line["where"]) == ("RuntimeError", "pay.submit")
    assert line["stack"][-1].endswith("in submit")
    assert "917358" not in json.dumps(line)


def test_an_answer_that_raises_is_asked_again(stack, eventually):
    phone = Phone(stack, "probe").dial()
    assert phone.say("crash now") == "Sorry, something went wrong on our side. How can I help?"
    (line,) = eventually(lambda: [line for line in phone.logs() if line.get("level") == "ERROR"])
    assert line["detail"] == "account [redacted] is locked"
    assert phone.say("count up").startswith("Count 1.")


def test_a_bot_that_cannot_be_loaded_apologises_and_hangs_up(stack):
    phone = Phone(stack).dial()
    phone.set(bot="removed")
    reply = phone.send(message("renew my card"))
    assert spoken(reply).startswith("Sorry")
    assert named(reply, "hangup")


def test_during_a_rotation_both_tokens_work(tuned):
    phone = Phone(tuned).dial()
    secret = tuned.function_env["SWITCHHOOK_GATEWAY_SECRET"]
    tuned.client("secretsmanager").put_secret_value(SecretId=secret, SecretString="the-next-token")
    for token in ("the-next-token", tuned.gateway_token):
        phone.headers = {"Authorization": f"Bearer {token}"}
        assert [phone.request(route, activities=[]).status_code for route in ROUTES[:3]] == [200] * 3
