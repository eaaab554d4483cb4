"""Preprocesses telephone audio, and adapts pocketsphinx's wideband model to it."""

import math
import random
from array import array
from functools import cache

from switchhook.asr.audio import audioop

_WINDOW_BYTES = 480  # 30 ms
_PEAK_LEVEL = 5000
_DITHER_LEVEL = 22
_PITCH_PERIODS = range(20, 134)  # in samples: 400 Hz down to 60 Hz

# The model's front end, from its feat.params.
_BANDS, _LOWEST_HZ, _HIGHEST_HZ, _CEPSTRA, _LIFTER, _STREAMS = 25, 130, 6800, 13, 22, 3
_TELEPHONE_HZ = 3600


def normalized(audio: bytes) -> bytes:
    """Removes the DC offset, and scales the audio to a fixed peak level."""
    audio = audioop.bias(audio, 2, -audioop.avg(audio, 2))
    return audioop.mul(audio, 2, _PEAK_LEVEL / max([1, *_levels(audio)]))


def for_the_model(audio: bytes) -> bytes:
    """Resamples to 16 kHz and adds dither, because the model was not trained on digital silence."""
    noise = _dither() * (len(audio) // len(_dither()) + 1)
    return audioop.ratecv(audioop.add(audio, noise[: len(audio)], 2), 2, 1, 8000, 16000, None)[0]


def is_voice(audio: bytes) -> bool:
    """A voice has a pitch, which hiss and clicks lack, and swells and fades, which tones and hum do not."""
    levels = _levels(audio)
    loud = [n for n, level in enumerate(levels) if level > _PEAK_LEVEL / 10]
    if sum(levels[n] > 0.9 * _PEAK_LEVEL for n in loud) > 0.7 * len(loud):
        return False
    return any(_has_pitch(audio[n * _WINDOW_BYTES : (n + 2) * _WINDOW_BYTES]) for n in loud)


def telephone_transform() -> str:
    """An MLLR file that moves the model's means to where telephone speech lies. It is derived, not trained.

    Above 4 kHz, interpolated audio holds only a mirror image of what is below. So a cepstrum is turned into a
    spectrum, its upper bands are replaced by their mirror images, and it is turned back: one linear map.
    """
    step = (_mel(_HIGHEST_HZ) - _mel(_LOWEST_HZ)) / (_BANDS + 1)
    centres = [700 * math.expm1(_mel(_LOWEST_HZ) + step * (band + 1)) for band in range(_BANDS)]
    sources = [(_mel(min(hz, 8000 - hz, _TELEPHONE_HZ)) - _mel(_LOWEST_HZ)) / step - 1 for hz in centres]
    lifter = [1 + _LIFTER / 2 * math.sin(math.pi * k / _LIFTER) for k in range(_CEPSTRA)]
    rows = [
        [
            lifter[i] / lifter[k] * sum(_cosine(i, band) * _cosine(k, source) for band, source in enumerate(sources))
            for k in range(_CEPSTRA)
        ]
        for i in range(_CEPSTRA)
    ]
    offsets, variance_scales = [0.0] * _CEPSTRA, [1.0] * _CEPSTRA
    stream = "".join(" ".join(map(str, row)) + "\n" for row in [*rows, offsets, variance_scales])
    return f"1\n{_STREAMS}\n" + f"{_CEPSTRA}\n{stream}" * _STREAMS


def _mel(hz: float) -> float:
    return math.log1p(hz / 700)


def _cosine(order: int, band: float) -> float:
    return math.sqrt((2 if order else 1) / _BANDS) * math.cos(math.pi * order * (band + 0.5) / _BANDS)


def _levels(audio: bytes) -> list[int]:
    return [audioop.rms(audio[at : at + _WINDOW_BYTES], 2) for at in range(0, len(audio), _WINDOW_BYTES)]


def _has_pitch(audio: bytes) -> bool:
    if len(audio) < 2 * _WINDOW_BYTES:
        return False
    # Pre-emphasis, because low-frequency rumble also has a high autocorrelation.
    audio = audioop.add(audio[2:], audioop.mul(audio[:-2], 2, -0.9), 2)
    window = audio[:_WINDOW_BYTES]
    shifted = (audio[2 * period : 2 * period + _WINDOW_BYTES] for period in _PITCH_PERIODS)
    # The product of the two regression slopes is the square of the correlation.
    return any(audioop.findfactor(window, later) * audioop.findfactor(later, window) > 0.16 for later in shifted)


@cache
def _dither() -> bytes:
    """Seeded, so that the same audio always gives the same result."""
    generator = random.Random(0)
    return array("h", (round(generator.gauss(0, _DITHER_LEVEL)) for _ in range(16000))).tobytes()
