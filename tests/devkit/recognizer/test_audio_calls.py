"""The streaming gateway simulator and `switchhook call --audio`, against the stack's task and recognizer."""

import pytest

from switchhook_devkit.cli import main
from switchhook_devkit.gateway import CallDropped, reply_text
from switchhook_devkit.gateway.stream_call import StreamCall
from switchhook_devkit.recordings import FOLDER, recording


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


def test_a_call_mixes_keys_and_wideband_speech_and_outlives_its_connection(stack):
    with StreamCall(stack.info["stream_url"], token=stack.gateway_token, media_formats=["raw/lpcm16_24"]) as call:
        call.dial()
        assert "digits" in reply_text(call.press("1"))
        call.resume()
        assert "expire" in reply_text(call.play(recording("digits"), speed=20))
        assert "ending in" in reply_text(call.say("March third 2027"))
        assert "on its way" in reply_text(call.play(recording("yes"), speed=20))


def test_a_refusal_drops_the_call_with_its_reason(stack):
    url = stack.info["stream_url"]
    with pytest.raises(CallDropped, match="401"), StreamCall(url, token="wrong") as call:
        call.dial()
    with pytest.raises(CallDropped, match="no such bot"), StreamCall(url, token=stack.gateway_token, bot="x") as call:
        call.dial()
