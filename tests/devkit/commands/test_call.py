"""`switchhook call --audio`. Typed calls are tested with the scripted bot in gateway/test_phone_call.py."""

import io

from switchhook_devkit.cli import main
from switchhook_devkit.recordings import FOLDER


def test_call_plays_files_until_the_bot_ends_the_call(stack, capsys):
    files = [str(FOLDER / name) for name in ("agent.wav", "no.wav")]
    assert main(["call", "--info", str(stack.info_file), "--audio", *files]) == 0
    printed = capsys.readouterr().out
    assert "(heard: agent)" in printed
    assert "the bot transfers the call" in printed
    assert "no.wav is not played" in printed


def test_call_names_what_is_wrong_before_it_dials(tmp_path, capsys):
    (tmp_path / "notes.wav").write_text("hello")
    assert main(["call", "--audio", str(tmp_path / "notes.wav")]) == 1
    assert "notes.wav: it is not a WAV file" in capsys.readouterr().err
    assert main(["call", "http://127.0.0.1:9", "--audio", str(FOLDER / "no.wav")]) == 1
    assert "ws://" in capsys.readouterr().err


def test_a_twilio_call_to_a_bot_that_the_stack_lacks_fails(stack, capsys):
    assert main(["call", "--twilio", "--info", str(stack.info_file), "--bot", "nope"]) == 1
    assert "this stack has no bot nope; it has bank, " in capsys.readouterr().err


def test_a_credential_that_the_stack_lacks_is_named(tmp_path, capsys):
    (tmp_path / "stack.json").write_text('{"api_url": "http://127.0.0.1:9"}')
    assert main(["call", "--twilio", "--info", str(tmp_path / "stack.json")]) == 1
    assert "has no twilio_auth_token" in capsys.readouterr().err


def test_call_explains_each_sentence_only_if_asked(stack, capsys, monkeypatch):
    for flags in ([], ["--explain"]):
        monkeypatch.setattr("sys.stdin", io.StringIO("renew my card\n7394\n"))
        assert main(["call", stack.api_url, "--token", stack.gateway_token, *flags]) == 0
        explained = [line for line in capsys.readouterr().out.splitlines() if line.lstrip().startswith("|")]
        assert ("a request for renew_card" in "".join(explained)) == bool(flags)
        assert "7394" not in "".join(explained)
