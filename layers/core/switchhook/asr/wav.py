"""Reads a WAV file as 8 kHz 16-bit mono. The standard library's reader refuses float, G.711 and extensible files."""

import struct
from array import array

from switchhook.asr.audio import Resampler, audioop, decode
from switchhook.asr.protocol import Codec

_PCM, _FLOAT, _ALAW, _MULAW, _EXTENSIBLE = 1, 3, 6, 7, 0xFFFE
_RATES = range(4000, 384_001)
_MAX_CHANNELS = 64


class WavError(ValueError):
    """The file cannot be read. The message says why."""


def read_wav(data: bytes) -> bytes:
    header, samples = _chunks(data)
    encoding, channels, rate, _, frame_bytes, _ = struct.unpack_from("<HHIIHH", header)
    if encoding == _EXTENSIBLE and len(header) >= 26:
        (encoding,) = struct.unpack_from("<H", header, 24)
    if rate not in _RATES:
        raise WavError(f"its rate is {rate} Hz, and {_RATES[0]} to {_RATES[-1]} can be read")
    if not 0 < channels <= _MAX_CHANNELS or not frame_bytes or frame_bytes % channels:
        raise WavError(f"its header is damaged: {channels} channels in frames of {frame_bytes} bytes")
    samples = samples[: len(samples) - len(samples) % frame_bytes]
    linear = array("h", _linear(samples, encoding, frame_bytes // channels))
    if not linear:
        raise WavError("it holds no audio")
    mono = bytes(2 * len(linear) // channels)
    for channel in range(channels):
        mono = audioop.add(mono, audioop.mul(linear[channel::channels].tobytes(), 2, 1 / channels), 2)
    return Resampler(rate).feed(mono)


def _chunks(data: bytes) -> tuple[bytes, bytes]:
    if data[:4] not in (b"RIFF", b"RF64") or data[8:12] != b"WAVE":
        raise WavError("it is not a WAV file")
    header, offset = b"", 12
    while offset + 8 <= len(data):
        name, size = struct.unpack_from("<4sI", data, offset)
        offset += 8
        if name == b"fmt ":
            header = data[offset : offset + size]
        elif name == b"data" and len(header) >= 16:
            # A recorder that writes to a pipe leaves the size at 0, or at its largest.
            return header, data[offset : offset + size] if size else data[offset:]
        offset += size + size % 2
    raise WavError("it is cut short: its format or its audio is missing")


def _linear(samples: bytes, encoding: int, width: int) -> bytes:
    if encoding == _PCM and width <= 4:
        # Only 8-bit samples are unsigned.
        return audioop.lin2lin(audioop.bias(samples, 1, -128) if width == 1 else samples, width, 2)
    if encoding == _FLOAT and width in (4, 8):
        floats = array("f" if width == 4 else "d", samples)
        return array("h", (round(min(1.0, max(-1.0, sample)) * 32767) for sample in floats)).tobytes()
    if encoding in (_ALAW, _MULAW) and width == 1:
        return decode(samples, Codec.G711A if encoding == _ALAW else Codec.G711U)
    raise WavError(f"its encoding (format {encoding}, {8 * width} bits) cannot be read: save it as PCM, float or G.711")
