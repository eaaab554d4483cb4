"""Reads the WAV files that a user names on the command line."""

from pathlib import Path

from switchhook_devkit.errors import CommandError


def read_audio(path: Path) -> bytes:
    """As 16-bit samples at 8 kHz."""
    # Imported late, so that --help and typed calls work without the `local` extra.
    from switchhook.asr.wav import WavError, read_wav

    try:
        return read_wav(path.read_bytes())
    except WavError as error:
        raise CommandError(f"cannot read {path}: {error}") from None
