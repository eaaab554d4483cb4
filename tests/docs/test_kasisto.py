"""The examples of docs/reference/kasisto.md."""

import io
import re
import time
from datetime import datetime
from types import SimpleNamespace

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from jwt.algorithms import ECAlgorithm

import switchhook
from switchhook.kasisto import User
from switchhook.testing import Caller, Chat
from switchhook_devkit.cli import main
from tests.support.commands import arguments, written_commands
from tests.support.manual import ROOT, blocks
from tests.support.mounted_forms import asks, says, sent
from tests.support.scripted_server import scripted

PAGE = "docs/reference/kasisto.md"
TEXT = (ROOT / PAGE).read_text()
CHAT, VERIFIER, PASSWORD, MOUNT = blocks(PAGE, "python")
NOW = datetime(2026, 3, 2)


@pytest.fixture
def server():
    with scripted() as running:
        yield running


def bot_with(example, **given):
    bot = switchhook.Bot("guide", time_zone="America/New_York")
    exec(example, {name: getattr(switchhook, name) for name in switchhook.__all__} | {"bot": bot, **given})
    return bot


def mounting(server, *answers):
    server.answers += answers
    return bot_with(MOUNT.replace("https://forms.example.com", server.url), read_secret=lambda: "s3")


@pytest.mark.parametrize(
    ("command", "question"),
    list(zip(written_commands(PAGE, "switchhook"), ("expire", "account", "digits"), strict=True)),
)
def test_each_command_opens_its_form(stack, monkeypatch, capsys, command, question):
    monkeypatch.setenv("SWITCHHOOK_KASISTO_SECRET", stack.info["kasisto_secret"])
    monkeypatch.setattr("sys.stdin", io.StringIO())
    words = arguments(command.replace("https://HOST", stack.api_url))
    assert main(words if "--url" in words else [*words, "--info", str(stack.info_file)]) == 0
    assert question in capsys.readouterr().out


def test_the_test_of_a_form_passes():
    names = {}
    exec(CHAT, names)
    assert "on its way" in names["chat"].heard


def test_the_verifier_accepts_its_issuers_token(server):
    key = ec.generate_private_key(ec.SECP256R1())
    server.answers.append({"keys": [ECAlgorithm.to_jwk(key.public_key(), True)]})
    bot = bot_with(VERIFIER.replace("https://id.example.com/jwks.json", server.url))
    claims = {"iss": "https://id.example.com", "aud": "chat", "sub": "ann", "exp": time.time() + 3600}
    assert bot.hooks["token_verifier"](jwt.encode(claims, key, "ES256")) == User("ann")


def test_figures_that_give_two_dates_are_asked_about():
    from bank import bot

    figures, question = re.search(r'`([\d/]+)` could be either, so the bot asks: "(.+)"', TEXT).groups()
    assert Chat(bot, "renew_card", {"card_number": "5501"}, now=NOW).say(figures) == question


def test_the_password_unlocks_the_account():
    texted = []
    codes = SimpleNamespace(check=lambda user, code: code == "246810", send=texted.append)
    chat = Chat(bot_with(PASSWORD, codes=codes), "unlock", user_id="ann")
    assert texted == ["ann"]
    assert chat.send(otp="246810") == "Your account is unlocked."


def test_the_mounted_form_starts_with_both_values(server):
    Caller(mounting(server, says("Paid.")), now=NOW).say(re.search(r'"(.+)" starts the webhook', TEXT)[1])
    assert sent(server) == [{"amount": "50.00", "day": "2026-03-03T00:00:00-0500"}]


@pytest.mark.parametrize(("input_type", "said", "value"), re.findall(r"^\| ([A-Z_]+) \| (.+) \| `(.+)` \|", TEXT, re.M))
def test_an_answer_reaches_the_webhook_in_its_type(server, input_type, said, value):
    caller = Caller(mounting(server, asks(input_type), says("Paid.")), now=NOW)
    caller.say("pay my bill")
    caller.say(said)
    assert sent(server) == [{}, {"it": value}]
