"""The protocol's core, as exchanges without a socket."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from switchhook.asr.errors import Misuse, Unavailable
from switchhook.asr.events import Cause, decode_event
from switchhook.asr.parameters import Parameters
from switchhook.asr.protocol import ClientProtocol, Codec, SessionState


def event(name, request_id, **members):
    return json.dumps({"event": name, "request_id": request_id, "channel_id": "ch-7", **members})


def opened(codec=Codec.LINEAR):
    protocol = ClientProtocol()
    protocol.open(codec)
    protocol.receive(event("OPENED", 1))
    return protocol


def recognizing():
    protocol = opened()
    protocol.recognize(["builtin:speech/boolean"], Parameters(), "normal", True)
    protocol.receive(event("RECOGNITION-IN-PROGRESS", 2))
    return protocol


def test_no_request_has_the_id_that_stands_for_none():
    assert json.loads(ClientProtocol().open(Codec.LINEAR))["request_id"] == 1


def test_a_command_has_the_documented_shape():
    sent = opened().recognize(
        ["session:a", "builtin:speech/date"], Parameters(hotword_max_duration=9), "hotword", False
    )
    assert json.loads(sent) == {
        "command": "RECOGNIZE",
        "request_id": 2,
        "channel_id": "ch-7",
        "headers": {
            "recognition_mode": "hotword",
            "start_input_timers": False,
            "content_type": "text/uri-list",
            "hotword_max_duration": 9,
        },
        "body": "session:a\nbuiltin:speech/date",
    }


@pytest.mark.parametrize(
    "misuse",
    [
        lambda: ClientProtocol().get_params(),
        lambda: ClientProtocol().audio(b"\0\0"),
        lambda: opened().open(Codec.LINEAR),
        lambda: opened().stop(),
        lambda: opened().define_grammar("two words", "builtin:speech/date"),
        lambda: opened().define_grammar("a", "builtin:speech/date\nbuiltin:speech/boolean"),
        lambda: opened().recognize([], Parameters(), "normal", True),
        lambda: opened().recognize(["session:a"], Parameters(logging_tag="x"), "normal", True),
        lambda: opened().set_params(Parameters(n_best_list_length=6)),
        lambda: opened().set_params(Parameters(no_input_timeout=1.5)),
        lambda: recognizing().define_grammar("a", "builtin:speech/date"),
    ],
)
def test_misuse_is_refused_before_anything_is_sent(misuse):
    with pytest.raises(Misuse):
        misuse()


def test_a_result_that_crosses_a_stop_answers_it_and_is_dropped():
    protocol = recognizing()
    protocol.stop()
    assert protocol.receive(event("START-OF-INPUT", 2))[1:] == (False, False)
    assert protocol.receive(event("RECOGNITION-COMPLETE", 2))[1:] == (True, False)
    assert protocol.state is SessionState.IDLE


def test_a_result_may_arrive_while_another_command_waits():
    protocol = recognizing()
    protocol.start_input_timers()
    assert protocol.receive(event("RECOGNITION-COMPLETE", 2))[1:] == (False, True)
    assert protocol.receive(event("INPUT-TIMERS-STARTED", 3))[1:] == (True, False)
    assert protocol.receive(event("RECOGNITION-COMPLETE", 2))[1:] == (False, False)


@pytest.mark.parametrize("request_id", [2, 0, None])
@pytest.mark.parametrize("name", ["INVALID-PARAM-VALUE", "METHOD_NOT_VALID", "MISSING_PARAM", "METHOD-NOT-ALLOWED"])
def test_a_refusal_answers_the_waiting_command(name, request_id):
    protocol = opened()
    protocol.get_params()
    assert protocol.receive(event(name, request_id)).is_reply
    assert (protocol.state, protocol.waiting) == (SessionState.IDLE, None)


@pytest.mark.parametrize("cause", [*Cause, "SomethingNew"])
def test_every_cause_is_read_with_any_empty_body(cause):
    for body in ("", None, {}, {"asr": None, "nlu": None, "alternatives": None}):
        decoded = decode_event(event("RECOGNITION-COMPLETE", 1, completion_cause=cause, body=body))
        assert (decoded.cause, decoded.results) == (cause, ())


@pytest.mark.parametrize("text", ["", "[]", '{"event": 3}', b"\xff", "[" * 100_000], ids=range(5))
def test_what_is_no_event_is_the_recognizers_fault(text):
    with pytest.raises(Unavailable):
        decode_event(text)


@given(st.sampled_from(Codec), st.lists(st.binary(max_size=30).map(lambda part: part * 67), max_size=8))
def test_audio_leaves_whole_in_packets_of_50_to_99_ms(codec, pieces):
    protocol, frame = opened(codec), 2 if codec is Codec.LINEAR else 1
    packets = [packet for piece in pieces for packet in protocol.audio(piece)] + protocol.flush()
    assert all(400 * frame <= len(packet) < 800 * frame and len(packet) % frame == 0 for packet in packets)
    audio, sent = b"".join(pieces), b"".join(packets)
    whole = len(audio) - len(audio) % frame
    assert sent == audio[:whole] + codec.silence((len(sent) - whole) / frame / 8000)
