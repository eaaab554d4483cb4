"""Voice activity detection: finds speech in 16-bit audio at 8 kHz, by its level above the line's own noise."""

from collections import deque

from switchhook.asr.audio import audioop

FRAME_MS = 10
FRAME_BYTES = 160

_ONSET_FRAMES = 4  # anything shorter is a click
_MARGIN_FRAMES = 12  # an "s" or an "f" at a word's edge is too weak to be detected
_NOISE_FRAMES = 150
_ABOVE_NOISE = 3
_LOUDEST_NOISE = 400


class VoiceDetector:
    """One utterance as it arrives. Times are in milliseconds from the first frame."""

    def __init__(self, sensitivity: float) -> None:
        # A level of 45 is about 57 dB below full scale. The ends of the range are 24 dB either side of it.
        self._quietest_speech = 45 * 16 ** (1 - 2 * sensitivity)
        self._recent: deque[int] = deque(maxlen=_NOISE_FRAMES)
        self._frames: list[bytes] = []
        self._levels: list[int] = []
        self._loud: list[int] = []
        self._dropped_ms = 0

    @property
    def heard(self) -> bool:
        return bool(self._loud)

    @property
    def start(self) -> int:
        return self._dropped_ms + self._loud[0] * FRAME_MS

    @property
    def end(self) -> int:
        return self._dropped_ms + (self._loud[-1] + 1) * FRAME_MS

    def add(self, frame: bytes) -> None:
        level = audioop.rms(audioop.bias(frame, 2, -audioop.avg(frame, 2)), 2)
        self._recent.append(level)
        self._frames.append(frame)
        self._levels.append(level)
        threshold = max(self._quietest_speech, _ABOVE_NOISE * min(*self._recent, _LOUDEST_NOISE))
        count = len(self._levels)
        if self._loud:
            if min(self._levels[-_ONSET_FRAMES:]) > threshold:
                self._loud += range(max(count - _ONSET_FRAMES, self._loud[-1] + 1), count)
        elif max(self._levels) > threshold:
            # If the audio opens in mid-word, only the quiet that follows shows that this was speech.
            runs = [n for n in range(count - _ONSET_FRAMES + 1) if min(self._levels[n : n + _ONSET_FRAMES]) > threshold]
            self._loud = sorted({n + offset for n in runs for offset in range(_ONSET_FRAMES)})
        if not self._loud and count > _NOISE_FRAMES:
            self._drop(1)

    def skip(self, milliseconds: int) -> None:
        """No audio came for this long. It counts as silence, but says nothing about the line's noise."""
        frames = milliseconds // FRAME_MS
        if self._loud:
            self._frames += [bytes(FRAME_BYTES)] * frames
            self._levels += [0] * frames
        else:
            self._drop(len(self._frames))
            self._dropped_ms += milliseconds

    def reset(self) -> None:
        self._drop(len(self._frames))
        self._loud = []

    def speech(self) -> bytes:
        """The utterance with its pauses cut short, and the same margin whatever came before and after it."""
        kept = sorted({n + offset for n in self._loud for offset in range(-_MARGIN_FRAMES, _MARGIN_FRAMES + 1)})
        return b"".join(self._frames[n] if 0 <= n < len(self._frames) else bytes(FRAME_BYTES) for n in kept)

    def _drop(self, frames: int) -> None:
        del self._frames[:frames], self._levels[:frames]
        self._dropped_ms += frames * FRAME_MS
