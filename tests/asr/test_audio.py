"""WAV files as people have them, and the way down to 8 kHz."""

import math
import struct
from array import array

import pytest
from hypothesis import given
from hypothesis import strategies as st

from switchhook.asr.audio import Resampler, audioop, encode
from switchhook.asr.protocol import Codec
from switchhook.asr.wav import WavError, read_wav


def tone(hertz, rate):
    return array("h", (round(10_000 * math.sin(2 * math.pi * hertz * n / rate)) for n in range(rate // 10))).tobytes()


def wav(samples, encoding, width, rate, channels=1, *, extensible=False, size=None):
    frames = b"".join(samples[start : start + width] * channels for start in range(0, len(samples), width))
    block = width * channels
    header = struct.pack("<HHIIHH", 0xFFFE if extensible else encoding, channels, rate, rate * block, block, 8 * width)
    if extensible:
        header += struct.pack("<HHIH14x", 22, 8 * width, 0, encoding)
    chunks = b"LIST\3\0\0\0odd\0fmt " + struct.pack("<I", len(header)) + header
    return b"RIFF\0\0\0\0WAVE" + chunks + b"data" + struct.pack("<I", len(frames) if size is None else size) + frames


ENCODINGS = {
    "8-bit": (1, 1, lambda linear: audioop.bias(audioop.lin2lin(linear, 2, 1), 1, 128)),
    "16-bit": (1, 2, bytes),
    "24-bit": (1, 3, lambda linear: audioop.lin2lin(linear, 2, 3)),
    "32-bit": (1, 4, lambda linear: audioop.lin2lin(linear, 2, 4)),
    "float": (3, 4, lambda linear: array("f", (sample / 32768 for sample in array("h", linear))).tobytes()),
    "A-law": (6, 1, lambda linear: encode(linear, Codec.G711A)),
    "mu-law": (7, 1, lambda linear: encode(linear, Codec.G711U)),
}


@pytest.mark.parametrize("name", ENCODINGS)
def test_a_tone_keeps_its_length_pitch_and_level(name):
    encoding, width, convert = ENCODINGS[name]
    for rate, channels, options in [
        (8000, 1, {}),
        (11_025, 2, {"size": 0}),
        (16_000, 1, {"size": 0xFFFFFFFF}),
        (44_100, 2, {}),
        (48_000, 6, {"extensible": True}),
    ]:
        audio = read_wav(wav(convert(tone(440, rate)), encoding, width, rate, channels, **options))
        assert len(audio) == pytest.approx(1600, abs=12)
        assert audioop.cross(audio[40:], 2) == pytest.approx(86, abs=2)
        assert audioop.rms(audio, 2) == pytest.approx(7071, rel=0.03)


@pytest.mark.parametrize("rate", [16_000, 24_000, 44_100])
def test_what_8_khz_cannot_hold_is_not_folded_into_the_speech(rate):
    assert audioop.rms(Resampler(rate).feed(tone(5500, rate))[20:], 2) < 300
    assert audioop.rms(Resampler(rate).feed(tone(3000, rate))[20:], 2) > 6000


@given(st.sampled_from([8000, 16_000, 22_050, 24_000]), st.lists(st.binary(max_size=40), max_size=10))
def test_resampling_does_not_depend_on_the_cuts(rate, pieces):
    assert b"".join(map(Resampler(rate).feed, pieces)) == Resampler(rate).feed(b"".join(pieces))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a WAV"),
        (wav(b"\0\0", 1, 2, 8000)[:30], "cut short"),
        (wav(b"", 1, 2, 8000), "no audio"),
        (wav(b"\0\0", 85, 1, 8000), "format 85"),
        (wav(b"\0\0", 1, 2, 0), "0 Hz"),
        (wav(b"\0\0", 1, 2, 8000, 0), "0 channels"),
    ],
    ids=range(6),
)
def test_an_unreadable_file_says_why(data, cause):
    with pytest.raises(WavError, match=cause):
        read_wav(data)
