"""The examples in docs/reference/command-line.md. Those that need a deployment or Docker are only parsed."""

import io
import json
import os
import pkgutil
import re
import shutil
import subprocess
import sys
import wave
from array import array
from pathlib import Path

import pytest

import switchhook_devkit.commands
from switchhook_devkit import recordings
from switchhook_devkit.cli import main
from switchhook_devkit.polly import has_espeak
from tests.support.commands import commands, parsed
from tests.support.manual import ROOT, blocks

PAGE = "docs/reference/command-line.md"
TEXT = (ROOT / PAGE).read_text()
CALL, CALL_OWN, CALL_DEPLOYED, DEV, CALL_DEV, DOCTOR, CALL_AUDIO, LIST_EVENTS, *INVOKE = commands(PAGE)


@pytest.fixture(autouse=True)
def _folder_with_a_bot(tmp_path, monkeypatch):
    (tmp_path / "mybot.py").write_text("from switchhook import Bot\nbot = Bot('pizza', greeting='Welcome, hungry.')\n")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(monkeypatch, capsys):
    def command(words, typed=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(typed))
        status, printed = main(words[1:]), capsys.readouterr()
        assert status == 0, printed
        assert printed.err == ""
        return printed.out

    return command


def test_a_call_with_no_project_goes_to_the_bank(run):
    assert "expire" in run(CALL, "renew my card\n/silence\n/press 1234#\n/hangup\n")


def test_a_call_starts_a_stack_for_a_bot_in_the_current_folder(run):
    assert run(CALL_OWN).startswith("  bot     Welcome, hungry.")


def test_the_local_stack_answers_a_call_and_passes_every_check(run, eventually):
    command = [sys.executable, "-m", "switchhook_devkit", *DEV[1:], "--port=0", "--stop-with-stdin"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as dev:
        eventually(lambda: Path("stack.json").exists() or dev.poll() is not None, timeout=60)
        info = json.loads(Path("stack.json").read_text())
        assert "Welcome to Example Bank" in run(CALL_DEV)
        report = run(DOCTOR)
    assert report.endswith(" 0 failed, 0 skipped\n")
    assert info["gateway_token"] not in report
    assert [key for key in info if f"`{key}`" not in TEXT] == []
    assert Path("data/dynamodb.json").exists()


def test_a_test_starts_its_own_stack():
    names = {}
    exec(*blocks(PAGE, "python"), names)
    assert names["stack"].process.returncode == 0


@pytest.mark.skipif(not has_espeak() and not os.environ.get("CI"), reason="espeak-ng is not installed")
def test_a_call_with_speech_in_both_directions_is_saved_as_one_file(stack, run):
    shutil.copy(stack.info_file, "stack.json")
    shutil.copy(recordings.FOLDER / "goodbye.wav", ".")
    # The call runs at the pace of speech, and this bot's greeting is short.
    printed = run([*CALL_AUDIO, "--bot", "probe"])
    assert re.search(r"Probe here\..*Goodbye.*the bot hangs up", printed, re.DOTALL)
    with wave.open("call.wav") as file:
        samples = array("h", file.readframes(file.getnframes()))
    caller, bot = ([at for at, sample in enumerate(samples[side::2]) if abs(sample) > 2000] for side in (0, 1))
    assert bot[0] < caller[0] < caller[-1] < bot[-1]


def test_the_commands_that_cannot_run_here_are_valid(run):
    assert parsed(CALL_DEPLOYED).url == "https://bots.example.com"
    samples, own = map(parsed, INVOKE)
    assert set(samples.events) <= set(run(LIST_EVENTS).split())
    assert own.function == "ActivitiesFunction"


def test_every_command_is_named():
    names = [module.name for module in pkgutil.iter_modules(switchhook_devkit.commands.__path__)]
    assert [name for name in names if not re.search(rf"(`|switchhook ){name}\b", TEXT)] == []
