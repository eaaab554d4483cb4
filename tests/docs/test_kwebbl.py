"""The examples of docs/reference/kwebbl.md."""

import argparse
import json
import os
from unittest import mock

import pytest

import switchhook
from switchhook.aws import clients
from switchhook_devkit.cli import main
from switchhook_devkit.commands import dev
from switchhook_devkit.pbx import Controls
from tests.support.commands import arguments, curl, written_commands
from tests.support.manual import blocks
from tests.support.phone import post

PAGE = "docs/reference/kwebbl.md"


@pytest.fixture
def run(stack, capsys):
    """`switchhook kwebbl` points the environment and the cached AWS clients of this process at the stack."""

    def run(command):
        assert main(arguments(command.replace("stack.json", str(stack.info_file)))) == 0
        return json.loads(capsys.readouterr().out)

    clients._client.cache_clear()
    with mock.patch.dict(os.environ):
        yield run
    clients._client.cache_clear()


def test_the_setup_connects(stack, eventually):
    authorize, status = written_commands(PAGE, "curl")
    assert post(curl(stack, authorize)["url"], {}, "GET").json() == {"connected": True}
    eventually(lambda: curl(stack, status)["state"] == "connected")


def test_the_hook_passes_its_test():
    names = {name: getattr(switchhook, name) for name in switchhook.__all__}
    names["bot"] = switchhook.Bot("guide", agent="tel:300")
    for block in blocks(PAGE, "python"):
        exec(block, names)
    assert len(names["pbx"].call_backs) == 1


def test_the_commands_make_and_move_a_call(stack, run, eventually):
    start, ring, presence, transfer = written_commands(PAGE, "switchhook")
    parser = argparse.ArgumentParser()
    dev.configure(parser)
    assert str(parser.parse_args(arguments(start)[1:]).info) == "stack.json"

    def busy():
        return [extension["name"] for extension in run(presence) if extension["state"] != "free"]

    call_id = run(ring)["call_id"]
    try:
        eventually(lambda: busy() == ["Accounts desk"])
        run(transfer.replace("CALL_ID", call_id))
        eventually(lambda: busy() == ["Cards desk"])
    finally:
        Controls(stack.info["kwebbl_simulator_url"]).do(call_id, "hangup")
    eventually(lambda: not busy())
