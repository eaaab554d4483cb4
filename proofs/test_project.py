"""A new project with a secret, a package and a policy of its own is built, deployed, called and upgraded."""

import json
import os
import shutil

import pytest

from proofs.deployed import empty_account
from proofs.tools import BIN, ROOT, run
from switchhook_devkit.gateway import reply_text
from switchhook_devkit.project import LIBRARY, version

BOT = """
import os

import switchhook
from num2words import num2words
from switchhook import Bot, Form, say, slots

bot = Bot("mybot")


@bot.form("book_table", examples=["book a table"])
class BookTable(Form):
    guests: int = slots.Number("For how many?")

    def submit(self, call):
        call.records.add("bookings", call.idempotency_key, {"guests": self.guests})
        facts = [num2words(self.guests, to="ordinal"), call.secrets["word"], os.environ["BRANCH"]]
        facts += [getattr(switchhook, "RELEASE", "current"), num2words(len(call.records.all("bookings")))]
        return say(" ".join(facts))
"""
STATEMENT = {"Effect": "Allow", "Action": "s3:GetObject", "Resource": "arn:aws:s3:::menus/*"}
# Not through BotPolicyArns, because ministack cannot list the managed policies of a role that a stack made.
POLICY = f"Resources: {{ActivitiesFunction: {{Properties: {{Policies: [Statement: [{json.dumps(STATEMENT)}]]}}}}}}\n"
STACK = "bistro-test"


@pytest.fixture
def account():
    with empty_account() as account:
        yield account


@pytest.fixture
def later(tmp_path):
    """The `switchhook` command of a later release, whose library can be told from this one."""
    release = tmp_path / "release"
    for name in ("devkit", "events", "functions", "layers"):
        shutil.copytree(ROOT / name, release / name)
    for name in ("LICENSE", "template.yaml"):
        shutil.copy(ROOT / name, release)
    (release / "pyproject.toml").write_text('[project]\nversion = "99.0.0"\n')
    with (release / LIBRARY.relative_to(ROOT) / "__init__.py").open("a") as library:
        library.write('RELEASE = "later"\n')
    command = release / "switchhook"
    path = f"{release}/devkit:{release}/layers/core"
    command.write_text(f'#!/bin/sh\nPYTHONPATH="{path}" exec "{BIN}/python" -m switchhook_devkit "$@"\n')
    command.chmod(0o755)
    return command


def book_a_table(account, project):
    token_secret = account.physical_ids(STACK)["GatewayToken"]
    # ministack loses a function's alias when it updates the function.
    with account.phone_call(STACK, project / "template.yaml", token_secret, through_alias=False) as call:
        call.say("book a table")
        return reply_text(call.say("four"))


def test_a_project_is_built_deployed_called_and_upgraded(sam, account, later, tmp_path):
    run(BIN / "switchhook", "init", "bistro", cwd=tmp_path)
    project = tmp_path / "bistro"
    with (project / "template.overlay.yaml").open("a") as overlay:
        overlay.write(POLICY)
    run(BIN / "switchhook", "upgrade", cwd=project)
    (project / "layers/bot/mybot.py").write_text(BOT)
    (project / "layers/bot/requirements.txt").write_text("num2words==0.5.14\n")
    stages = (project / "samconfig.toml").read_text().replace('BotVariables=""', 'BotVariables="BRANCH=harbour"')
    (project / "samconfig.toml").write_text(stages)

    def deploy(**settings):
        sam("build", cwd=project, SWITCHHOOK_MACHINE=os.uname().machine, **settings)
        sam("deploy", "--no-progressbar", cwd=project, endpoint=account.url)
        role = account.physical_ids(STACK)["ActivitiesFunctionRole"]
        granted = account.client("iam").get_role_policy(RoleName=role, PolicyName="overlay-1")["PolicyDocument"]
        assert granted["Statement"] == [STATEMENT]

    deploy()
    before = account.physical_ids(STACK)
    account.client("secretsmanager").put_secret_value(SecretId=before["BotSecrets"], SecretString='{"word": "sesame"}')
    assert book_a_table(account, project).startswith("fourth sesame harbour current one")

    path = f"{later.parent}:{BIN}:{os.environ['PATH']}"
    with pytest.raises(AssertionError, match=f"is on Switchhook {version()}, and 99.0.0 is installed"):
        sam("build", "CoreLayer", cwd=project, PATH=path)
    assert "run `switchhook upgrade`" in run(later, "dev", cwd=project, status=1)
    run(later, "upgrade", cwd=project)
    deploy(PATH=path)
    assert account.physical_ids(STACK)["Table"] == before["Table"]
    assert book_a_table(account, project).startswith("fourth sesame harbour later two")
