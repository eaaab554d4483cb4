"""The examples in docs/reference/projects.md. proofs/test_install.py runs its `pip install`."""

from pathlib import Path

import pytest

from switchhook_devkit.cli import main
from switchhook_devkit.project import version
from switchhook_devkit.stack.template import Template
from tests.support.commands import commands, parsed
from tests.support.manual import blocks

PAGE = "docs/reference/projects.md"
_, VERSION, INIT, MIGRATE = commands(PAGE)


def test_the_version_is_printed(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(VERSION[1:])
    assert capsys.readouterr().out == f"switchhook {version()}\n"


def test_a_new_project_takes_the_overlay_at_its_next_upgrade(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(INIT[1:]) == 0
    monkeypatch.chdir(INIT[-1])
    Path("template.overlay.yaml").write_text(*blocks(PAGE, "yaml"))
    assert main(["upgrade", "--check"]) == 1
    assert main(["upgrade"]) == 0
    statements = Template.load().resources["BotPolicy"]["Properties"]["PolicyDocument"]["Statement"]
    assert [statement["Action"] for statement in statements] == ["secretsmanager:GetSecretValue", "s3:PutObject"]


def test_the_migration_is_given_both_outputs():
    assert vars(parsed(MIGRATE)) == {"table": "<TableName>", "caller_key": "<CallerKeySecret>"}
