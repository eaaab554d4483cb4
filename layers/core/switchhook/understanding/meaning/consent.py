"""Whether a yes or a no may be acted on: only if every word of it is explained.

The words that may surround one are few, and do not combine into an objection. A language's consent phrases have these
cues:

    frame      may surround a yes or a no
    yes        agrees
    hedge      "I think": may follow an outright yes, and leaves any other in doubt
    go         tells the bot to carry out what it has proposed: "book it"
    declining  approves of a proposal, but declines an offer: "that's okay"
    end        may surround a no: "that's all I needed"
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..commands import mentions_command
from ..grammar.clauses import CONDITION, clauses_of
from ..locales import locale_of
from ..results import Context, Hypothesis
from ..sentence import Sentence
from ..stems import stem_of
from ..tokens import split, within_limits
from ..values import is_unsure
from .account import FILLER, FRAMING, OWN_WORDS, Account, Ledger

YES, NO = "yes", "no"
UNSURE = "the recognizer is not sure of it"
_AGREEING = ("yes", "fine", "true", "echo")
# A shorter word is too often one slip away from another word.
_MIN_SLIP_LENGTH = 7
_MIN_SWAP_LENGTH = 5
_MAX_MODIFIERS = 5


class Verdict(NamedTuple):
    # Why it is not enough to act on, or "" if it is.
    doubt: str
    account: Account


def judge_yes(
    heard: Sequence[Hypothesis], context: Context, asked: Sequence[str], values: Account, *, proposal: bool
) -> Verdict:
    """`asked` has the bot's own words, and `values` the words that repeat what it holds.

    With `proposal`, the question proposes an action, so that "book it" is a yes.
    """
    if not (ledger := _ledger(heard, context, values)):
        return Verdict("it is too long", Account())
    sentence = ledger.sentence
    talk, framing = sentence.language.talk, sentence.language.framing
    # "Book it" is no yes to "Shall I cancel your appointment?".
    may_go = proposal and not any(mentions_command(text, "cancel", context.locale) for text in asked)
    cues = [(start, end, cue) for start, end, cue in talk.answers.scan(sentence) if cue in _AGREEING]
    for start, end, _ in cues:
        ledger.assign(range(start, end), YES)
    ledger.assign_phrases(framing.consent_phrases, YES, ("yes", "go") if may_go else ("yes",))
    slips = _slips(context.locale)
    for i in ledger.unexplained():
        ledger.assign([i], slips.get(sentence.words[i], ""))
    has_yes = any(cue == "yes" for _, _, cue in cues)
    ifs = [i for i, end, _ in cues if end == i + 1 and _may_be_if(sentence, i, is_first=i == cues[0][0])]
    outright = [start for start, _, cue in cues if cue == "yes" and start not in ifs]
    _explain_nouns(ledger, framing.consent_nouns | framing.consent_parts if outright else framing.consent_nouns)
    if any(cue in ("yes", "true") for _, _, cue in cues):
        # "Okay, bye" is as likely to be giving up.
        ledger.assign_phrases(talk.commands, FILLER, ("goodbye",))
    _explain_rest(ledger, asked)
    for i in ifs:
        # What follows must agree by itself: "si es correcto" does, and "si eso" does not. After a yes, it is "if".
        is_condition = i > cues[0][0] or clauses_of(sentence)[i].mood == CONDITION
        ledger.roles[i] = "" if is_condition else FRAMING
    for start, end, cue in framing.consent_phrases.scan(sentence):
        # To a question of fact, "I think so" is as good an answer as there is.
        if cue == "hedge" and proposal and not any(yes < start for yes in outright):
            ledger.roles[start:end] = [""] * (end - start)
        if cue == "go" and proposal and not may_go:
            ledger.roles[start] = ""
        if cue == "declining" and not (proposal or has_yes) and not _asks_for_approval(sentence, asked):
            ledger.roles[end - 1] = ""
    return _verdict(heard, ledger, YES)


def _may_be_if(sentence: Sentence, i: int, *, is_first: bool) -> bool:
    """Whether a yes is written as the word for "if" is, and a clause goes on from it."""
    talk, framing = sentence.language.talk, sentence.language.framing
    if sentence.words[i] not in framing.conditional_yeses or not sentence.written(i, i + 1).isascii():
        return False
    after = sentence.following(i + 1)
    if after in ("", *framing.conditional_yeses, *talk.courtesies):
        return False
    return not is_first or (after in framing.consent_words | framing.consent_links and after not in talk.fillers)


def _explain_nouns(ledger: Ledger, nouns: frozenset[str]) -> None:
    """A noun is harmless as the thing that is judged. As an object it asks for something: "I need the details"."""
    sentence, roles = ledger.sentence, ledger.roles
    framing = sentence.language.framing
    for i in (i for i, word in enumerate(sentence.words) if word in nouns):
        start = i
        while (before := sentence.preceding(start)) and i - start < _MAX_MODIFIERS:
            is_praise = roles[start - 1] == YES and before not in framing.consent_anchors
            if not (is_praise or before in framing.consent_modifiers or before in nouns):
                break
            start -= 1
        is_subject = sentence.following(i + 1) in framing.consent_anchors and not before
        if is_subject or before in framing.consent_anchors or (not before and YES in roles[start:i]):
            ledger.assign(range(start, i + 1), FRAMING)


def _asks_for_approval(sentence: Sentence, asked: Sequence[str]) -> bool:
    """As "Is that okay?" does, and "Do you need a receipt?" does not."""
    language = sentence.language
    words = {word for text in asked for word in split(text)}
    return not words.isdisjoint(language.framing.approvals | language.talk.answers.single_words().keys())


def contradicts_itself(text: str, context: Context, asked: Sequence[str]) -> bool:
    """Whether a no goes on to affirm what was asked: "no, I do agree"."""
    sentence = Sentence(text, context)
    talk, framing = sentence.language.talk, sentence.language.framing
    subject = next((i for i, word in enumerate(sentence.words) if word in framing.subjects), None)
    if subject is None or any(side for _, _, side in framing.denials.scan(sentence)):
        return False
    rest, own = set(sentence.words[subject + 1 :]), {word for text in asked for word in split(text)}
    return rest <= own | talk.function_words and bool(rest & own - talk.determiners - framing.name_links)


def judge_no(heard: Sequence[Hypothesis], context: Context, asked: Sequence[str]) -> Verdict:
    if not (ledger := _ledger(heard, context, Account())):
        return Verdict("it is too long", Account())
    talk, framing = ledger.sentence.language.talk, ledger.sentence.language.framing
    ledger.assign_phrases(talk.answers, NO, ("no", "denial", "done", "wrong", "cancel"))
    ledger.assign_phrases(framing.consent_phrases, NO, ("end", "declining"))
    ledger.assign_phrases(talk.commands, NO, ("goodbye", "cancel", "skip"))
    sentence = ledger.sentence
    for start, end, cue in talk.answers.scan(sentence):
        negator = sentence.skip_back(start, framing.consent_words) - 1
        if cue in ("fine", "true") and sentence.preceding(negator + 1) in talk.negating_words:
            ledger.assign(range(negator, end), NO)  # "isn't quite right"
    ledger.assign_phrases(talk.answers, FRAMING, ("fine", "true"))
    _explain_rest(ledger, asked)
    return _verdict(heard, ledger, NO)


def _ledger(heard: Sequence[Hypothesis], context: Context, values: Account) -> Ledger | None:
    return Ledger(Sentence(heard[0].text, context), values) if within_limits(heard) else None


def _explain_rest(ledger: Ledger, asked: Iterable[str]) -> None:
    sentence = ledger.sentence
    talk, framing, locale = sentence.language.talk, sentence.language.framing, sentence.context.locale
    ledger.assign_fillers()
    ledger.assign_phrases(framing.consent_phrases, FRAMING, ("frame", "hedge"))
    ledger.assign_words(framing.consent_words, FRAMING)
    # No question makes "not" or "if" harmless.
    risky = framing.denials.single_words().keys() | framing.openers.single_words().keys() | framing.consent_links
    own = {word for text in asked for word in split(text)} - risky - talk.complaints - {talk.conjunctions["or"]}
    ledger.assign_words(own, OWN_WORDS)
    ledger.assign_stems({stem_of(word, locale) for word in own - talk.function_words}, OWN_WORDS)
    for i in reversed(ledger.unexplained()):
        is_followed = sentence.following(i + 1) and ledger.roles[i + 1] not in ("", YES, NO, FILLER)
        if (
            sentence.words[i] in framing.consent_links
            and is_followed
            and sentence.words[i + 1] not in framing.consent_words
        ):
            ledger.assign([i], FRAMING)
    # "Yes, and" is not finished.
    if sentence.words and sentence.words[-1] in {
        *talk.conjunctions.values(),
        *framing.subjects,
        *framing.openers.single_words(),
    }:
        ledger.roles[-1] = ledger.roles[-1] if ledger.roles[-1] in (YES, NO) else ""


def _verdict(heard: Sequence[Hypothesis], ledger: Ledger, answer: str) -> Verdict:
    sentence = ledger.sentence
    openers = sentence.language.framing.openers.scan(sentence)
    asks = any(cue == "question" and _opens_clause(sentence, start) for start, _, cue in openers)
    if ledger.unexplained():
        doubt = "some words are unexplained"
    elif answer not in ledger.roles:
        doubt = f"it has no {answer}"
    elif asks or (("?" in sentence.text or "¿" in sentence.text) and not _is_request(sentence)):
        doubt = "it is a question"
    else:
        doubt = UNSURE if is_unsure(heard) else ""
    return Verdict(doubt, ledger.account())


def _opens_clause(sentence: Sentence, i: int) -> bool:
    """The "is it" of "yes, is it correct" does. That of "that is it" does not."""
    return not sentence.preceding(i) or sentence.preceding(i) in sentence.language.talk.fillers


def _is_request(sentence: Sentence) -> bool:
    """ "Yes, can you book it?" asks nothing."""
    return any(cue == "request" for _, _, cue in sentence.language.framing.openers.scan(sentence))


@lru_cache(maxsize=8)
def _slips(locale: str) -> dict[str, str]:
    """Typing errors, each with its role: a letter left out ("corect"), two swapped ("rigth"), a space left out."""
    language = locale_of(locale).language
    cues = language.talk.answers.single_words()
    roles = dict.fromkeys(language.talk.courtesies, FILLER) | {
        word: YES for word, cue in cues.items() if cue in _AGREEING
    }
    slips: dict[str, str] = {}
    for word, role in roles.items():
        typed = []
        if len(word) >= _MIN_SLIP_LENGTH:
            typed += [word[:i] + word[i + 1 :] for i in range(1, len(word) - 1)]
        if len(word) >= _MIN_SWAP_LENGTH:
            typed += [word[:i] + word[i + 1] + word[i] + word[i + 2 :] for i in range(1, len(word) - 1)]
        if len(word) >= _MIN_SWAP_LENGTH - 1:
            typed += [before + word for before in language.framing.consent_anchors]
        slips |= dict.fromkeys(typed, role)
    return slips
