"""Explains the words around a value that change nothing about it."""

from collections.abc import Container, Iterator, Sequence

from .account import CORRECTION, FILLER, FRAMING, OWN_WORDS, VALUE, Ledger
from .questions import Question

# A "no" this near the end of a sentence corrects nothing that follows.
_LAST_WORDS = 3


def explain_framing(ledger: Ledger, questions: Sequence[Question], own_stems: Container[str], last_value: int) -> None:
    """`questions` are those of the slots in play, and `last_value` is where the last value starts."""
    sentence = ledger.sentence
    talk, framing = sentence.language.talk, sentence.language.framing
    ledger.assign_fillers()
    ledger.assign_phrases(framing.frame_phrases, FRAMING)
    ledger.assign_phrases(talk.answers, FRAMING, ("yes", "fine", "true"))
    ledger.assign_phrases(talk.commands, FILLER, ("hello", "hold", "goodbye"))
    refusals = [(start, end) for start, end, cue in talk.answers.scan(sentence) if cue in ("no", "wrong")]
    repairs = [(start, end) for table in (talk.retractions, talk.corrections) for start, end, _ in table.scan(sentence)]
    repairs = [(start, end) for start, end in repairs if talk.negating_words.isdisjoint(sentence.words[start:end])]
    for start, end in (*refusals, *repairs):
        if end <= last_value:
            ledger.assign(range(start, end), CORRECTION)
    # After the last value, a "no" may take it back.
    late = ledger.unexplained(
        start for start, _ in refusals if start > last_value or len(sentence.words) - start <= _LAST_WORDS
    )
    ledger.assign_words(framing.frames, FRAMING)
    ledger.assign_stems(own_stems, OWN_WORDS)
    for question in questions:
        if ledger.unexplained():
            _explain_for(ledger, question)
    for i in (*late, *_remarks(ledger, questions)):
        ledger.roles[i] = ""


def _remarks(ledger: Ledger, questions: Sequence[Question]) -> Iterator[int]:
    """Where "I have" or "I am" leads to a value, which may then be no answer: "I have 500", "soy Domingo"."""
    sentence, roles = ledger.sentence, ledger.roles
    for question in questions:
        for start, end, is_remark in question.remarks.scan(sentence) if question.remarks else ():
            value = sentence.skip(end, sentence.language.talk.determiners, 1)
            if is_remark and roles[start] == FRAMING and any(role.startswith(VALUE) for role in roles[end : value + 1]):
                yield start


def _explain_for(ledger: Ledger, question: Question) -> None:
    sentence, kind = ledger.sentence, question.kind
    numbers, framing = sentence.language.numbers, sentence.language.framing
    ledger.assign_words(framing.kind_frames.get(kind.name, ()), FRAMING)
    ledger.assign_words(question.words & framing.bounds_before.last_words, OWN_WORDS)
    if kind.unmarked:
        ledger.assign_words(numbers.labels, FRAMING)
        for start, end, *_ in sentence.numerals:
            if sentence.preceding(start) in numbers.lengths or sentence.following(end) in numbers.lengths:
                ledger.assign(range(start, end), FRAMING)  # "the last four"
    if question.wants_birth or kind.is_historic(sentence.context):
        ledger.assign_phrases(framing.births, FRAMING)
    if question.wants_problem:
        ledger.assign_phrases(framing.denials, FRAMING, ("both", "back"))
        ledger.assign_words(framing.denial_verbs | framing.problems, FRAMING)
    if question.direction:
        ledger.assign_phrases(framing.directions, FRAMING, ("from", "to"))
        ledger.assign_words(sentence.language.dates.range_links, FRAMING)
    ledger.assign(kind.related(sentence), FRAMING)
