"""Requests to hear other options than those just offered."""

from collections.abc import Sequence

from ..kinds.choice import PAGE, Choice
from ..sentence import CLEAR, Sentence
from .account import FRAMING, Ledger

MORE = "more"


def move_in(sentence: Sentence, kind: Choice) -> str:
    """One of the language's `moves`, if the sentence says nothing else."""
    language, ledger = sentence.language, Ledger(sentence)
    moves = language.options.moves.scan(sentence)
    if not moves or language.options.picks.scan(sentence):
        return ""
    ledger.assign((i for start, end, _ in moves for i in range(start, end)), FRAMING)
    ledger.assign_words(language.talk.function_words | language.options.frames, FRAMING)
    if ledger.unexplained() or any(mention.mark == CLEAR for mention in kind.find(sentence, False)):
        return ""
    return next((move for _, _, move in moves if move != MORE), MORE)


def moved(kind: Choice, move: str) -> Sequence[str]:
    """The stored values of the options to offer next. Empty if there are no others that way."""
    is_in_time = kind.ordered and move in ("sooner", "afterwards")
    every = sorted(kind.options, key=kind.load) if is_in_time else list(kind.options)
    places = [every.index(value) for value in kind.offered]
    if not places:
        return ()
    if move in ("previous", "sooner"):
        return every[max(0, min(places) - PAGE) : min(places)]
    return every[max(places) + 1 :][:PAGE]
