"""Divides a sentence into clauses, with or without its punctuation, and tells what each one does.

A language's table of openers has these cues:

    link       "but", "because": a new clause that stands by itself
    subject    "I", "let's": a new clause that goes on with the one before
    request    "can I", "how about": has the form of a question, and proposes something
    question   "why", "do you"
    inversion  "is", "does": a question, but only as a clause's first word
    condition  "if", "unless"
    ""         hides a cue that it contains: "that's what I want"
"""

from typing import NamedTuple

from ..sentence import Sentence

STATEMENT, QUESTION, CONDITION = "statement", "question", "condition"
# A question this short has not come to its verb: "what time can I".
_QUESTION_LEAD = 3


class Clause(NamedTuple):
    start: int
    end: int
    mood: str
    # Nothing but a pronoun or a question's opening words divides it from the clause before.
    runs_on: bool


def clauses_of(sentence: Sentence) -> list[Clause]:
    """The clause of each word, by its position."""
    if sentence.clauses is None:
        starts = _starts(sentence)
        ends = [*(start for start, _, _ in starts[1:]), len(sentence.words)]
        clauses = (
            Clause(start, end, _mood(sentence, start, end, cue), runs_on)
            for (start, cue, runs_on), end in zip(starts, ends, strict=True)
        )
        sentence.clauses = [clause for clause in clauses for _ in range(clause.start, clause.end)]
    return sentence.clauses


def stretch(sentence: Sentence, start: int, end: int) -> range:
    """The clauses that hold these words, with those that run on from them or into them."""
    clauses = clauses_of(sentence)
    start, end = clauses[start].start, clauses[end - 1].end
    while start and clauses[start].runs_on:
        start = clauses[start - 1].start
    while end < len(clauses) and clauses[end].runs_on:
        end = clauses[end].end
    return range(start, end)


def _starts(sentence: Sentence) -> list[tuple[int, str, bool]]:
    """Where each clause starts, the cue that opens it, and whether it runs on."""
    talk, framing = sentence.language.talk, sentence.language.framing
    cues = {start: cue for start, _, cue in framing.openers.scan(sentence)}
    starts = [(0, "", False)]
    has_content = False
    for i, word in enumerate(sentence.words):
        if i and i in sentence.pauses:
            starts.append((i, "", False))
            has_content = False
        start, opener, runs_on = starts[-1]
        cue = cues.get(i, "")
        if cue and not has_content and opener in ("", "link"):
            starts[-1] = start, cue, runs_on
        elif cue in ("link", "condition"):
            starts.append((i, cue, False))
            has_content = False
        elif cue in ("subject", "request", "question") and _opens(sentence, i, cue, start, opener):
            is_linked = sentence.words[i - 1] == talk.conjunctions["and"]
            starts.append((i - is_linked, cue, not is_linked) if i - is_linked > start else (i, cue, True))
        has_content = has_content or not (word in talk.fillers or cue == "link")
    return starts


def _opens(sentence: Sentence, i: int, cue: str, start: int, opener: str) -> bool:
    if opener == "question" and i - start <= _QUESTION_LEAD:
        return False
    return cue == "question" or sentence.words[i - 1] not in sentence.language.framing.subordinators


def _mood(sentence: Sentence, start: int, end: int, cue: str) -> str:
    if cue not in ("question", "inversion"):
        return CONDITION if cue == "condition" else STATEMENT
    framing, first = sentence.language.framing, sentence.skip(start, sentence.language.talk.fillers)
    is_yes_or_no = cue == "inversion" or sentence.word(first) in framing.copulas
    proposes = is_yes_or_no and not framing.approvals.isdisjoint(sentence.words[first:end])
    return STATEMENT if proposes else QUESTION


def has_denial(sentence: Sentence, i: int) -> bool:
    """Whether the clause of the word at `i` denies anything."""
    clause = clauses_of(sentence)[i]
    denials = sentence.language.framing.denials.scan(sentence)
    return any(side and clause.start <= start < clause.end for start, _, side in denials)
