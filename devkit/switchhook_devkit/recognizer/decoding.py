"""The request that a recognition sends to a decoding process, and the result that it gets."""

from dataclasses import dataclass
from typing import Literal

Match = Literal["complete", "partial", "none"]


@dataclass(frozen=True)
class DecodeRequest:
    audio: bytes
    grammars: tuple[str, ...]
    """Built-in URIs, by priority."""
    threshold: float
    count: int


@dataclass(frozen=True)
class Candidate:
    transcript: str
    confidence: float
    grammar: int | None = None
    """An index into the request's grammars."""
    value: object = None


@dataclass(frozen=True)
class DecodeResult:
    match: Match
    candidates: tuple[Candidate, ...] = ()
    """The best first. Noise has none."""
