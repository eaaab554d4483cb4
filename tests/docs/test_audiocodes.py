"""The examples in docs/reference/audiocodes.md."""

import json

from tests.support.manual import blocks
from tests.support.page_commands import run_commands
from tests.support.phone import Phone, spoken

PAGE = "docs/reference/audiocodes.md"


def test_a_deployment_is_called(stack, monkeypatch, capsys):
    monkeypatch.setenv("url", f"{stack.api_url}/audiocodes/CreateConversation")
    monkeypatch.setenv("token", stack.gateway_token)
    (command,) = blocks(PAGE, "sh")
    run_commands(command, monkeypatch)
    assert "Welcome to Example Bank" in capsys.readouterr().out


def test_the_request_is_answered_and_a_repeat_gets_the_same_reply(stack):
    (body,) = map(json.loads, blocks(PAGE, "json"))
    phone = Phone(stack)
    phone.dial()
    reply = phone.request("activities", **body).json()
    assert "last four digits" in spoken(reply["activities"])
    assert phone.request("activities", **body).json() == reply
