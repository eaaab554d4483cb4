"""Follows the tutorial in an empty folder. proofs/ installs the package, and runs `sam build` and `sam deploy`."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from switchhook_devkit.cli import main
from switchhook_devkit.samconfig import deploy_options, parse_overrides
from switchhook_devkit.stack.template import Template
from tests.support.aws_commands import check_aws
from tests.support.commands import commands
from tests.support.manual import ROOT, blocks

PAGE = "docs/tutorial.md"
TEXT = (ROOT / PAGE).read_text()
VENV, ACTIVATE, INSTALL, INIT, CD, CALL, TEST, READ_TOKEN, STORE_TOKEN, BUILD, DEPLOY = commands(PAGE)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("empty")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        assert main(INIT[1:]) == 0
    folder /= CD[1]
    for name, source in zip(re.findall(r"Replace `(.+?)`", TEXT), blocks(PAGE, "python"), strict=True):
        assert (folder / name).exists()
        (folder / name).write_text(source)
    return folder


def run(words, folder, typed=""):
    program = Path(sys.executable).with_name(words[0])
    environment = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    options = {"cwd": folder, "env": environment, "input": typed, "text": True, "capture_output": True}
    result = subprocess.run([program, *words[1:]], check=False, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def test_it_installs_as_the_readme_and_the_proofs_do():
    assert [*commands("README.md")[0], "pytest"] == INSTALL
    # The proofs run the command of this page.
    assert commands("docs/reference/projects.md")[0] == INSTALL[:-1]
    assert [".", f"{VENV[-1]}/bin/activate"] == ACTIVATE


def test_the_call_goes_as_shown(project):
    (call,) = blocks(PAGE, "text")
    typed = "".join(re.findall(r"^caller +(.+\n)", call, re.MULTILINE))
    printed = [line.strip() for line in run(CALL, project, typed).splitlines()]
    assert printed == [*call.splitlines(), "(the bot hangs up)"]


def test_its_test_passes(project):
    assert "1 passed" in run(TEST, project)


def test_the_check_of_examples_passes_its_bot(project):
    (check,) = commands("docs/how-it-works/meaning.md")
    assert "book_table" in run(check, project)


def test_the_phone_number_steps_fit_the_projects_template(project, monkeypatch):
    check_aws(STORE_TOKEN)
    assert f"${READ_TOKEN[-1]}" in STORE_TOKEN
    assert [BUILD, DEPLOY] == [["sam", "build"], ["sam", "deploy"]]

    monkeypatch.chdir(project)
    (line,), stages, start = blocks(PAGE, "toml"), Path("samconfig.toml"), "parameter_overrides = [\n"
    stages.write_text(stages.read_text().replace(start, start + line, 1))
    overrides = parse_overrides(deploy_options("default")["parameter_overrides"])
    assert overrides["TwilioSecret"] == "<the ARN>"
    assert overrides.keys() <= Template.load(Path("template.yaml")).parameters.keys()

    outputs = Path("template.yaml").read_text().partition("\nOutputs:")[2]
    assert re.findall(r"`(\w+Url)`", TEXT) == re.findall(r"(Twilio\w+Url):", outputs)
