"""The fast path takes a usual chunk, and reads none differently from the lenient decoder."""

import base64
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from switchhook.audiocodes.streaming.fast_path import AudioChunk
from switchhook.audiocodes.streaming.messages import audio_of, decode_message


def chunk(audio, **members):
    return json.dumps({"type": "userStream.chunk", "conversationId": "c1", "audioChunk": audio, **members})


@given(st.binary())
def test_a_usual_chunk_is_taken(audio):
    assert AudioChunk.model_validate_json(chunk(base64.b64encode(audio).decode())).audio == audio


@given(st.text("AQgw/+-_= \n%é", max_size=9))
def test_what_is_taken_is_the_audio_that_the_decoder_reads(encoded):
    try:
        taken = AudioChunk.model_validate_json(chunk(encoded))
    except ValidationError:
        return
    assert taken.audio == audio_of(decode_message(chunk(encoded))[1])


@pytest.mark.parametrize("members", [{"conversationid": "another"}, {"Type": "session.end"}, {"type": "activities"}])
def test_a_message_that_may_mean_something_else_is_left_to_the_decoder(members):
    with pytest.raises(ValidationError):
        AudioChunk.model_validate_json(chunk("AAAA", **members))
