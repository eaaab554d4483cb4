"""The owner's settings, from samconfig.toml to a bot's code."""

import os

import pytest

from switchhook.aws.settings import SettingError
from switchhook.conversations.bots import Bots
from switchhook_devkit.errors import CommandError
from switchhook_devkit.samconfig import stage_parameters
from tests.support.overrides import OVERRIDES

BOT = """
import os
from switchhook import Bot
bot = Bot("owned", greeting=os.environ["OWNED_GREETING"])
"""


@pytest.fixture
def project(tmp_path, monkeypatch):
    (tmp_path / "owned.py").write_text(BOT)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("OWNED_GREETING", "Not set.")
    return tmp_path


def configure(project, overrides):
    (project / "samconfig.toml").write_text(f"[default.deploy.parameters]\nparameter_overrides = {overrides}\n")


@pytest.mark.parametrize("overrides", OVERRIDES)
def test_overrides_are_read_in_each_spelling(project, overrides):
    configure(project, overrides)
    parameters = stage_parameters("default")
    assert parameters["Bots"] == "a:bot,b:bot"
    assert parameters["BotVariables"] == '{"A": "x, y"}'


@pytest.mark.parametrize("overrides", ["[", '"file://more.yaml"', "3"])
def test_overrides_that_cannot_be_read_are_reported(project, overrides):
    configure(project, overrides)
    with pytest.raises(CommandError, match=r"samconfig\.toml"):
        stage_parameters("default")


def test_a_bot_has_its_variables_at_import_and_its_secrets_without_a_call(project, stack, monkeypatch):
    secrets = stack.client("secretsmanager")
    secret = secrets.create_secret(Name="owned", SecretString='{"key": "abc"}')["ARN"]
    monkeypatch.setattr("switchhook.aws.secrets.client", lambda _: secrets)
    monkeypatch.setenv("SWITCHHOOK_BOT_SECRETS", secret)
    monkeypatch.setenv("SWITCHHOOK_BOT_VARIABLES", '{"OWNED_GREETING": "Hello, you."}')
    bot = Bots("owned:bot").load("owned")
    assert bot.greeting == "Hello, you."
    assert bot.secrets["key"] == "abc"


@pytest.mark.parametrize(
    "wrong", ["OWNED_GREETING=a,b", "OWNED_GREETING=a,AWS_REGION=b", '{"A": ', '{"A=B": 1}', '{"A": "\\u0000"}']
)
def test_wrong_variables_set_nothing(project, monkeypatch, wrong):
    monkeypatch.setenv("SWITCHHOOK_BOT_VARIABLES", wrong)
    with pytest.raises(SettingError, match="BotVariables"):
        Bots("owned:bot").load("owned")
    assert os.environ["OWNED_GREETING"] == "Not set."
