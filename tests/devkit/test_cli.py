"""Every command has help, and fails in one line."""

import pkgutil
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from switchhook_devkit import commands
from switchhook_devkit.cli import main


def run(*words, without=(), **options):
    """In a process of its own, as if the modules in `without` were not installed."""
    program = (
        f"import runpy, sys; sys.modules.update(dict.fromkeys({without!r})); runpy.run_module('switchhook_devkit')"
    )
    return subprocess.run(
        [sys.executable, "-c", program, *words], capture_output=True, text=True, timeout=60, **options
    )


@pytest.mark.parametrize("name", [module.name for module in pkgutil.iter_modules(commands.__path__)])
def test_a_command_has_help(name, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([name, "--help"])
    printed = capsys.readouterr().out
    assert printed.startswith(f"usage: switchhook {name}")
    assert [page for page in re.findall(r"\S+\.md", printed) if not Path("/", page).is_file()] == []


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["dance"], "invalid choice"),
        (["dev", "--parameter", "LogLevel"], "expected NAME=VALUE"),
        (["dev", "--info", "absent/info.json"], "its folder does not exist"),
        (["call", "example"], "http://"),
        (["call", "--info", "absent.json"], "absent.json: No such file"),
        (["call", "--info", __file__], "was not written by"),
        (["demo", "juggling"], "there is no scenario juggling"),
    ],
)
def test_a_failure_is_one_line(words, complaint, capsys):
    with pytest.raises(SystemExit, match=r"[12]"):
        sys.exit(main(words))
    [line] = capsys.readouterr().err.splitlines()
    assert complaint in line


def test_an_unforeseen_failure_shows_its_traceback_only_on_request(monkeypatch, capsys):
    monkeypatch.setattr("switchhook_devkit.commands.demo.run", lambda _: 1 / 0)
    assert main(["demo"]) == 1
    assert capsys.readouterr().err.startswith("switchhook: ZeroDivisionError")
    monkeypatch.setenv("SWITCHHOOK_TRACEBACK", "1")
    with pytest.raises(ZeroDivisionError):
        main(["demo"])


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"cannot listen on port {port}" in run("dev", "--port", str(port)).stderr


@pytest.mark.parametrize("module", ["yaml", "ministack"])
def test_a_missing_extra_is_named(module):
    [line] = run("dev", "--port", "0", without=[module]).stderr.splitlines()
    assert "`local` extra" in line


def test_calling_a_deployed_bot_needs_no_extra():
    assert run("call", "--help", without=["yaml", "ministack"]).returncode == 0
