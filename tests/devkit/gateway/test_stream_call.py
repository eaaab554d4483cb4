"""The streaming gateway simulator, against the stack's task and recognizer."""

import pytest

from switchhook_devkit.gateway import CallDropped, reply_text
from switchhook_devkit.gateway.stream_call import StreamCall
from switchhook_devkit.recordings import recording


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
