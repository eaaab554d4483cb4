"""A transcript's entries as the admin API shows them."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, Field

from switchhook.characters import without_surrogates
from switchhook.dialog.transcript.notes import read_notes


class WordsView(BaseModel):
    text: str
    role: str = Field(description="What they were taken for. Empty for words that nothing explains.")


class ExplanationView(BaseModel):
    words: list[WordsView] = Field(description="Empty for keys, a chat's exact values and a line that is masked whole")
    meant: list[str]
    doubt: str = Field(description="Why a yes or a request was not enough")
    confidence: float | None = Field(None, description="The recognizer's, where it was low enough to matter")
    did: list[str]


class TranscriptLine(BaseModel):
    at: datetime
    speaker: Literal["caller", "keys", "bot", "event"]
    text: str
    explanation: ExplanationView | None = Field(
        None, description="For a caller's words and keys, unless the release that stored them kept none"
    )


def lines_of(entry: Mapping[str, Any], at: datetime) -> Iterator[TranscriptLine]:
    """The inputs that a chat sent together share their explanation."""
    for speaker, text in entry["lines"]:
        explanation = None
        if speaker in ("caller", "keys") and "why" in entry:
            read = read_notes(entry["why"], text)
            words = [WordsView(text=without_surrogates(words.text), role=words.role) for words in read.words]
            explanation = ExplanationView.model_validate(read._asdict() | {"words": words})
        yield TranscriptLine(at=at, speaker=speaker, text=without_surrogates(text), explanation=explanation)
