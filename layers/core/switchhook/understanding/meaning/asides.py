"""Speech that answers nothing: a recognizer's notes, a listener's noises, a call for time, a piece of a number."""

import re
from collections.abc import Sequence

from ..grammar.clauses import CONDITION, QUESTION, clauses_of
from ..grammar.clock import read_times
from ..grammar.digit_runs import read_digit_runs
from ..locales import locale_of
from ..redaction import redact
from ..results import Context
from ..sentence import BARE, Sentence
from ..stems import content_stems
from ..tokens import MAX_CHARACTERS, split
from .account import FRAMING, Ledger

# "[BLANK_AUDIO]" anywhere. Other brackets are a note only where they hold all that was heard.
_NOTE = re.compile(r"\[[A-Za-z_ ]{3,30}\]|♪|^\s*[(<*][^\W\d][^\d()<>*]{2,30}[)>*][\s.]*$")


def _sentence(text: str, context: Context) -> Sentence:
    return Sentence(text[:MAX_CHARACTERS], context)


def without_notes(text: str) -> str:
    """What was said, without what a recognizer writes for noise."""
    return _NOTE.sub("", text).strip() if len(text) <= MAX_CHARACTERS and _NOTE.search(text) else text


def is_backchannel(text: str, context: Context, *, free_text: bool = False) -> bool:
    """Whether the caller only shows that they are listening, or thinking. "Okay" can be an answer in `free_text`."""
    ledger = Ledger(_sentence(text, context))
    framing = ledger.sentence.language.framing
    ledger.assign_phrases(framing.backchannels, FRAMING, (True,) if free_text else (True, False))
    ledger.assign_words(framing.hesitations, FRAMING)
    return bool(ledger.roles) and not ledger.unexplained()


def is_hesitation(text: str, context: Context) -> bool:
    return locale_of(context.locale).language.framing.hesitations.issuperset(split(text))


def opens_with_hold(text: str, context: Context) -> bool:
    """Whether the first clause asks for time, whatever reason follows: "hang on, it's in the kitchen"."""
    sentence = _sentence(text, context)
    talk = sentence.language.talk
    for start, end, cue in talk.commands.scan(sentence):
        is_whole = sentence.skip(end, talk.courtesies) >= clauses_of(sentence)[end - 1].end
        return cue == "hold" and is_whole and talk.padding.issuperset(sentence.words[:start])
    return False


def opening_command(text: str, context: Context) -> str:
    """The command of two words or more that a sentence begins with. One word is too often the start of an answer."""
    sentence = _sentence(text, context)
    start = sentence.skip(0, sentence.language.talk.fillers)
    end, cue = sentence.language.talk.commands.at(sentence, start) or (start, "")
    return cue if end - start > 1 else ""


def is_question(text: str, context: Context) -> bool:
    """Whether a sentence opens as a question does."""
    sentence = _sentence(text, context)
    first = sentence.skip(0, sentence.language.talk.fillers)
    return first < len(sentence.words) and clauses_of(sentence)[first].mood == QUESTION


def has_condition(text: str, context: Context) -> bool:
    return any(clause.mood == CONDITION for clause in clauses_of(_sentence(text, context)))


def is_complaint(text: str, context: Context, labels: Sequence[str]) -> bool:
    """Whether a sentence says that a slot with these labels is wrong, and nothing else."""
    ledger = Ledger(_sentence(text, context))
    talk = ledger.sentence.language.talk
    ledger.assign_phrases(talk.corrections, FRAMING, (True, False))
    ledger.assign_words(talk.function_words | talk.complaints, FRAMING)
    ledger.assign_stems(content_stems(labels, context.locale), FRAMING)
    return not ledger.unexplained()


def is_resizing(text: str, context: Context) -> bool:
    """Whether a correction is worded as one of an amount: "make it 100"."""
    sentence = _sentence(text, context)
    return bool(sentence.language.framing.resizings.scan(sentence))


def asks_for_everything(text: str, context: Context) -> bool:
    """Whether a sentence says "all of it", and nothing else."""
    ledger = Ledger(_sentence(text, context))
    language = ledger.sentence.language
    ledger.assign_phrases(language.options.everything, FRAMING)
    is_said = any(ledger.roles)
    ledger.assign_words(language.framing.frames, FRAMING)
    return is_said and not ledger.unexplained()


def without_long_numbers(text: str, context: Context) -> str:
    """What may be kept of a sentence for a later turn. A time of day is the only run of digits that stays."""
    sentence = _sentence(text, context)
    spans, pieces, position = sentence.places(), [], 0
    for said in read_times(sentence):
        is_in_run = said.start in sentence.ending or said.end in sentence.starting
        if said.mark > BARE and not is_in_run:
            start, end = spans[said.start][0], spans[said.end - 1][1]
            pieces += [redact(text[position:start], context.locale), text[start:end]]
            position = end
    return "".join(pieces) + redact(text[position:], context.locale)


def digits_alone(text: str, context: Context, kind_name: str) -> str:
    """The digits of a sentence that says nothing else, with a star for a leading plus."""
    sentence = _sentence(text, context)
    language, runs = sentence.language, read_digit_runs(sentence)
    if len(runs) != 1:
        return ""
    start, end, readings = runs[0]
    around = (
        language.framing.frames | language.numbers.labels | language.framing.kind_frames.get(kind_name, frozenset())
    )
    if not around.issuperset([*sentence.words[:start], *sentence.words[end:]]):
        return ""
    has_plus = "+" in sentence.gaps[start] or sentence.preceding(start) in language.numbers.plus
    return "*" * has_plus + readings[0]
