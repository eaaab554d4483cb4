"""A new user's first minutes: install, then run in an empty folder."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from proofs.tools import BIN, ROOT, TIMEOUT_SECONDS, run
from switchhook_devkit.project import version
from tests.support.commands import commands
from tests.support.projects import released_project

PINS = ROOT / "requirements/dev.txt"
MYBOT = "from switchhook import Bot\nbot = Bot('mybot', greeting='Hello from an empty folder.')\n"


def install(folder, *requirements, with_pip=False):
    """A new virtual environment. Returns its `switchhook` command."""
    python = folder / "bin/python"
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    if with_pip:
        run(BIN / "pip", "--python", python, "install", "--no-compile", "--constraint", PINS, *requirements)
    else:
        run(BIN / "uv", "pip", "install", "--python", python, "--constraints", PINS, *requirements)
    return folder / "bin/switchhook"


@pytest.fixture(scope="module", autouse=True)
def _no_inherited_pythonpath():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONPATH", raising=False)
        yield


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Built from a source distribution, so that one is proved too."""
    folder = tmp_path_factory.mktemp("dist")
    run(BIN / "uv", "build", "--python", sys.executable, "--out-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def from_wheel(wheel, tmp_path_factory):
    return install(tmp_path_factory.mktemp("wheel"), f"{wheel}[local]", "pytest")


@pytest.fixture(scope="module")
def from_git(repository, tmp_path_factory):
    # The pip that comes with Python 3.11 refuses a file URL without a host.
    [[*_, written], *_] = commands("docs/reference/projects.md")
    requirement = written.replace("/path/to/switchhook", str(repository))
    return install(tmp_path_factory.mktemp("git"), requirement, with_pip=True)


@pytest.fixture(params=["from_wheel", "from_git"])
def switchhook(request):
    return request.getfixturevalue(request.param)


def test_the_demo_runs_in_an_empty_folder(switchhook, tmp_path):
    assert "Every call went as expected" in run(switchhook, "demo", cwd=tmp_path)
    assert os.listdir(tmp_path) == []


def test_the_manual_is_installed_where_the_help_says(switchhook, tmp_path):
    manual = run(switchhook, "--help", cwd=tmp_path).rpartition("The manual is in ")[2].strip()
    assert Path(manual, "reference/parameters.md").is_file()


def test_dev_serves_a_bot_of_ones_own(switchhook, tmp_path):
    (tmp_path / "mybot.py").write_text(MYBOT)
    command = [switchhook, "dev", "--bot", "mybot:bot", "--port", "0", "--info", "stack.json", "--stop-with-stdin"]
    with subprocess.Popen([*command, "--sam-env", "env.json"], cwd=tmp_path, stdin=subprocess.PIPE) as dev:
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not (tmp_path / "stack.json").exists():
            assert dev.poll() is None
            assert time.monotonic() < deadline
            time.sleep(0.1)
        assert "Hello from an empty folder." in run(switchhook, "call", "--info", "stack.json", cwd=tmp_path)
        assert json.loads((tmp_path / "env.json").read_text())["Parameters"]["SWITCHHOOK_BOTS"] == "mybot=mybot:bot"
    assert dev.returncode == 0


def test_without_the_extra_a_command_says_so_in_one_line(wheel, tmp_path):
    switchhook = install(tmp_path / "venv", wheel)
    for words in (["demo"], ["dev", "--bot", "mybot:bot"], ["call"]):
        [line] = run(switchhook, *words, cwd=tmp_path, status=1).splitlines()
        assert "`local` extra" in line
    for path in (ROOT / "devkit/switchhook_devkit/commands").glob("[!_]*.py"):
        assert run(switchhook, path.stem, "--help", cwd=tmp_path).startswith("usage:")


def test_a_new_project_passes_its_test_answers_and_builds(from_wheel, sam, tmp_path):
    run(from_wheel, "init", "my bistro", cwd=tmp_path)
    project = tmp_path / "my bistro"
    assert "1 passed" in run(from_wheel.with_name("pytest"), cwd=project)
    assert "For which day?" in run(from_wheel, "call", cwd=project, input="book a table\n")
    sam("validate", "--lint", cwd=project)
    assert run(from_wheel, "--version") == f"switchhook {version()}\n"

    path = f"{from_wheel.parent}:{BIN}:{os.environ['PATH']}"
    sam("build", cwd=project, PATH=path)
    built = project / ".aws-sam/build"
    assert (built / "BotLayer/python/mybot.py").exists()
    assert (built / "CoreLayer/python/switchhook/dialog/__init__.py").exists()


def test_the_wheel_upgrades_a_released_project(from_wheel, tmp_path):
    released_project(tmp_path, "0.1.0")
    run(from_wheel, "upgrade", cwd=tmp_path)
    assert "1 passed" in run(from_wheel.with_name("pytest"), cwd=tmp_path)
