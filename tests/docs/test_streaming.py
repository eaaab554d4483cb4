"""The examples in docs/reference/streaming.md."""

import shutil
import time
import wave
from pathlib import Path

import pytest

from switchhook.asr.audio import encode
from switchhook.asr.protocol import Codec
from switchhook.testing import Caller
from switchhook_devkit import recordings
from switchhook_devkit.polly import has_espeak
from tests.support.manual import blocks
from tests.support.page_commands import run_commands

PAGE = "docs/reference/streaming.md"
BOT, CLIENT = blocks(PAGE, "python")
RECORDINGS = Path(recordings.__file__).parent


@pytest.fixture
def local_recognizer(stack, monkeypatch):
    for name, value in stack.function_env.items():
        if name.startswith("SWITCHHOOK_RECOGNIZER_"):
            monkeypatch.setenv(name, value)


@pytest.mark.skipif(not has_espeak(), reason="espeak-ng is not installed")
def test_a_recording_is_played_and_both_sides_are_saved(stack, monkeypatch, tmp_path, capsys):
    shutil.copy(RECORDINGS / "goodbye.wav", tmp_path)
    monkeypatch.chdir(tmp_path)
    (command,) = blocks(PAGE, "sh")
    # The call takes real time, and this bot has the shortest greeting.
    run_commands(command, monkeypatch, "--info", stack.info_file, "--bot", "probe")
    assert "the bot hangs up" in capsys.readouterr().out
    with wave.open("call.wav") as saved:
        assert saved.getnchannels() == 2


def test_the_tuned_bot_takes_a_yes():
    names = {}
    exec(BOT, names)
    caller = Caller(names["bot"])
    assert caller.say("give a meter reading") == "Say yes at the meter."
    assert caller.say("yes").startswith("Thank you.")


@pytest.mark.usefixtures("local_recognizer")
def test_listen_prints_what_the_page_shows(monkeypatch, capsys):
    command, _, shown = blocks(PAGE, "console")[0].partition("\n")
    monkeypatch.chdir(RECORDINGS)
    run_commands(command.removeprefix("$ "), monkeypatch)
    assert capsys.readouterr().out == shown


@pytest.mark.usefixtures("local_recognizer")
def test_the_client_hears_a_yes():
    def packets():
        yield encode(recordings.recording("yes"), Codec.G711U) + Codec.G711U.silence(2)
        for _ in range(1000):
            time.sleep(0.02)
            yield Codec.G711U.silence(0.02)

    names = {}
    exec(CLIENT, names)
    assert names["yes_or_no"](packets()) is True
