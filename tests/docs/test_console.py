"""The examples and the routes on the console's page, and the commands on the page about recovery."""

import os
import re
import shlex
import subprocess
from argparse import ArgumentParser
from importlib import import_module

import botocore.session
import pytest
from botocore import xform_name

from tests.support.admin import admin
from tests.support.manual import ROOT, blocks

PAGE = "docs/reference/console.md"
COMMANDS = [
    shlex.split(line, comments=True)
    for block in blocks("docs/reference/recovery.md", "sh")
    for line in block.replace("\\\n", "").splitlines()
]


def test_the_request_is_answered(stack):
    (command,) = blocks(PAGE, "sh")
    environment = os.environ | {"ADMIN_TOKEN": stack.info["admin_token"], "API_URL": stack.api_url, "no_proxy": "*"}
    assert b'"next_cursor"' in subprocess.run(["sh", "-c", command], env=environment, capture_output=True).stdout


def test_the_table_has_the_routes_that_exist(stack):
    served = {
        f"{method.upper()} {path.replace('conversation_id', 'id')}"
        for path, methods in admin(stack, "openapi.json").json()["paths"].items()
        for method, operation in methods.items()
        if operation["tags"][0] in ("Conversations", "Statistics", "Console")
    }
    assert set(re.findall(r"^\| `(.+?)` \|", (ROOT / PAGE).read_text(), re.MULTILINE)) == served


@pytest.mark.parametrize("words", [words[1:] for words in COMMANDS if words[0] == "switchhook"], ids=" ".join)
def test_a_command_is_parsed(words):
    parser = ArgumentParser()
    import_module(f"switchhook_devkit.commands.{words[0]}").configure(parser)
    assert parser.parse_args(words[1:]).stage == "production"


def test_the_aws_commands_name_real_operations_and_options():
    model = botocore.session.get_session().get_service_model("dynamodb")
    operations = {xform_name(name, "-"): model.operation_model(name) for name in model.operation_names}
    operations["wait"] = operations["describe-table"]
    for _, _, name, *words in (words for words in COMMANDS if words[0] == "aws"):
        known = {"--query", *(f"--{xform_name(member, '-')}" for member in operations[name].input_shape.members)}
        assert {word for word in words if word.startswith("--")} <= known
