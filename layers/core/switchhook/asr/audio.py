"""Converts audio to what the recognizer takes: 8 kHz mono, in one of its three codecs."""

import math
import warnings
from array import array
from typing import Any

from switchhook.asr.protocol import SAMPLE_RATE, Codec

with warnings.catch_warnings():
    # From Python 3.13 on, audioop-lts provides it.
    warnings.simplefilter("ignore", DeprecationWarning)
    import audioop as audioop

# With fewer, the filter dulls the consonants near 3 kHz.
_LOBES = 4


def encode(linear: bytes, codec: Codec) -> bytes:
    if codec is Codec.LINEAR:
        return linear
    return audioop.lin2alaw(linear, 2) if codec is Codec.G711A else audioop.lin2ulaw(linear, 2)


def decode(audio: bytes, codec: Codec) -> bytes:
    if codec is Codec.LINEAR:
        return audio
    return audioop.alaw2lin(audio, 2) if codec is Codec.G711A else audioop.ulaw2lin(audio, 2)


class Resampler:
    """Resamples a stream of 16-bit mono to 8 kHz. The result does not depend on where the stream is cut.

    `audioop.ratecv` alone would alias everything above 4 kHz into the speech. So it only upsamples to a multiple
    of 8 kHz, and a low-pass filter decimates from there.
    """

    def __init__(self, rate: int) -> None:
        self._rate = rate
        self._factor = math.ceil(rate / SAMPLE_RATE)
        self._taps = _low_pass(self._factor)
        self._last_offset = self._taps[-1][0]
        self._half_frame = b""
        self._state: Any = None
        self._samples = array("h", [0] * (self._last_offset // 2))

    def feed(self, audio: bytes) -> bytes:
        audio = self._half_frame + audio
        whole = len(audio) & ~1
        audio, self._half_frame = audio[:whole], audio[whole:]
        if self._rate % SAMPLE_RATE:
            audio, self._state = audioop.ratecv(audio, 2, 1, self._rate, self._factor * SAMPLE_RATE, self._state)
        if self._factor == 1:
            return audio
        samples, factor = self._samples, self._factor
        samples.frombytes(audio)
        count = max(0, math.ceil((len(samples) - self._last_offset) / factor))
        total = bytes(2 * count)
        for offset, weight in self._taps:
            column = samples[offset : offset + count * factor : factor].tobytes()
            total = audioop.add(total, audioop.mul(column, 2, weight), 2)
        del samples[: count * factor]
        return total


def _low_pass(factor: int) -> list[tuple[int, float]]:
    """A Hann-windowed sinc, as offsets and weights, without its zeros."""
    span = _LOBES * factor
    weights = {span - 1: 1.0}
    for distance in range(1, span):
        if distance % factor:
            angle = math.pi * distance / factor
            weight = math.sin(angle) / angle * math.cos(angle / (2 * _LOBES)) ** 2
            weights[span - 1 - distance] = weights[span - 1 + distance] = weight
    gain = sum(weights.values())
    return sorted((offset, weight / gain) for offset, weight in weights.items())
