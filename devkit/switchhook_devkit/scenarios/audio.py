"""Renewing a card from audio alone: streamed as G.711, and recognized on this machine."""

from switchhook_devkit import transcript
from switchhook_devkit.demo_calls import Demo, ScenarioFailed
from switchhook_devkit.gateway import reply_text
from switchhook_devkit.gateway.stream_call import StreamCall
from switchhook_devkit.recordings import recording

ORDER = 15

_SPEED = 20
_TURNS = {
    "renew": "last four digits",
    "digits": "expire",
    "date": "ending in 1 2 3 4, expiring March 3, 2027",
    "yes": "on its way",
    "goodbye": "Goodbye",
}


def play(demo: Demo) -> None:
    url, token = demo.stack.info["stream_url"], demo.stack.gateway_token
    with StreamCall(url, token=token, caller="+12025550115", on_activity=transcript.activity) as call:
        call.dial()
        for name, expected in _TURNS.items():
            transcript.line("caller", f"<{name}.wav>")
            reply = call.play(
                recording(name), speed=_SPEED, on_recognition=lambda text: transcript.note(f"heard: {text}")
            )
            said = reply_text(reply)
            if expected not in said:
                raise ScenarioFailed(f"expected the bot to say {expected!r}, but it said {said!r}")
        if not call.ended:
            raise ScenarioFailed("the bot did not hang up")
