"""Whether a request may be carried out at once, must be offered first, or was never made."""

from collections.abc import Container, Sequence
from typing import NamedTuple

from ..grammar.clauses import CONDITION, QUESTION, clauses_of
from ..grammar.repairs import is_negated
from ..locales import locale_of
from ..results import Context, Hypothesis
from ..sentence import Sentence
from ..stems import content_stems, stem_of
from ..tokens import split
from ..values import is_unsure
from .account import FILLER, FRAMING, SET_ASIDE, Account, Ledger
from .consent import UNSURE

REQUEST, COMMAND = "request", "command"


class Wish(NamedTuple):
    # Why it is not enough to act on, or "" if it is.
    doubt: str
    account: Account
    denied: bool = False
    is_question: bool = False
    # The position of its first word.
    start: int = 0


def judge_request(heard: Sequence[Hypothesis], context: Context, examples: Sequence[str], rest: Account) -> Wish:
    """`examples` are those of the topic that the sentence resembles. `rest` explains what else it says."""
    sentence, locale = Sentence(heard[0].text, context), context.locale
    talk, framing = sentence.language.talk, sentence.language.framing
    stems = ["" if word in talk.function_words else stem_of(word, locale) for word in sentence.words]
    said = {*stems, *(stem_of(word, locale) for word in framing.light_verbs)}
    has_negation = any(side for _, _, side in framing.denials.scan(sentence))

    def likeness(example: str) -> tuple[bool, int, bool, int]:
        own = content_stems([example], locale)
        shared = len(set(split(example)).intersection(sentence.words))
        return own <= said, len(own.intersection(stems)), _is_negative(example, context) == has_negation, shared

    example = max(examples, key=likeness)
    own, words = content_stems([example], locale), set(split(example))
    matched = [i for i, stem in enumerate(stems) if stem in own]
    ledger = Ledger(sentence)
    standing = {stems[i] for i in matched if not is_negated(sentence, talk, i)}
    if not _is_negative(example, context) and standing != {stems[i] for i in matched}:
        ledger.assign(matched, f"{SET_ASIDE}: denied")
        return Wish("it is denied", ledger.account(), denied=True)
    for i, origin in enumerate(sentence.origins if rest.roles else ()):
        ledger.roles[i] = rest.roles[origin]
    _explain(ledger, examples, words)
    clauses = [clauses_of(sentence)[i] for i in matched] or clauses_of(sentence)[:1]
    is_question = any(clause.mood == QUESTION for clause in clauses)
    verbs = _verbs(examples, context)
    if ledger.unexplained():
        doubt = "some words are unexplained"
    elif _is_report(sentence, verbs) and not _is_report(Sentence(example, context), verbs):
        doubt = "it tells what happens, and does not ask for it"
    elif _ends_talk(sentence, own) and not _ends_talk(Sentence(example, context), own):
        doubt = "it may only end the talk"
    elif not own <= said or (_is_negative(example, context) and not has_negation):
        doubt = "it has only part of an example"
    elif is_question and not _asks_for_it(sentence, examples, is_action=bool(verbs)):
        doubt = "it is a question"
    else:
        doubt = UNSURE if is_unsure(heard) else ""
    return Wish(doubt, ledger.account(), is_question=is_question, start=sentence.origins[matched[0]] if matched else 0)


def _ends_talk(sentence: Sentence, stems: Container[str]) -> bool:
    """ "Leave it" and "I'm leaving" do not ask to leave."""
    framing, locale = sentence.language.framing, sentence.context.locale
    words = {i for i, word in enumerate(sentence.words) if stem_of(word, locale) in stems}
    if any(
        cue == "end" and not words.isdisjoint(range(start, end))
        for start, end, cue in framing.consent_phrases.scan(sentence)
    ):
        return True
    leads = (framing.report_leads.before(sentence, i) for i in words)
    return any(lead and lead[1] for lead in leads) and len(words) == 1


def _is_negative(example: str, context: Context) -> bool:
    sentence = Sentence(example, context)
    return any(side in ("next", "both") for _, _, side in sentence.language.framing.denials.scan(sentence))


def _verbs(examples: Sequence[str], context: Context) -> frozenset[str]:
    """The stems of the words that take an object, as "block" does in "block my card". Looking up is no action."""
    language = locale_of(context.locale).language
    talk, verbs = language.talk, []
    for words in map(split, examples):
        first = next((i for i, word in enumerate(words) if word not in talk.function_words), len(words))
        rest = words[first + 1 : first + 3]
        objects = (word for word in rest if word in talk.function_words)
        if next(objects, "") in talk.determiners - language.framing.directions.starts:
            verbs += [words[first]] if words[first] not in language.framing.light_verbs else []
    return content_stems(verbs, context.locale)


def _is_report(sentence: Sentence, verbs: frozenset[str]) -> bool:
    talk, leads = sentence.language.talk, sentence.language.framing.report_leads
    places = (i for i, word in enumerate(sentence.words) if stem_of(word, sentence.context.locale) in verbs)
    found = (leads.before(sentence, sentence.skip_back(i, talk.courtesies)) for i in places)
    return any(lead and lead[1] for lead in found)


def _explain(ledger: Ledger, examples: Sequence[str], nearest: set[str]) -> None:
    sentence = ledger.sentence
    talk, framing, locale = sentence.language.talk, sentence.language.framing, sentence.context.locale
    ledger.assign_words(nearest, REQUEST)
    ledger.assign_words({word for example in examples for word in split(example)} - talk.function_words, REQUEST)
    stems = content_stems(examples, locale)
    # "You blocked my card" has the stem of "block my card".
    inflected = [i for i in ledger.unexplained() if stem_of(sentence.words[i], locale) in stems]
    ledger.assign([i for i in inflected if not sentence.words[i].endswith(framing.past_endings)], REQUEST)
    ledger.assign_fillers()
    ledger.assign_phrases(framing.request_phrases, FRAMING)
    ledger.assign_phrases(framing.consent_phrases, FILLER, ("frame",))
    ledger.assign_words(framing.request_words | framing.light_verbs, FRAMING)


def _asks_for_it(sentence: Sentence, examples: Sequence[str], *, is_action: bool) -> bool:
    """Whether each question opens as an example does, or is a way to ask for information: "what is my balance"."""
    framing = sentence.language.framing
    asking = {i for start, end, _ in framing.request_phrases.scan(sentence) for i in range(start, end)}
    asking = set() if is_action else asking
    openings = {tuple(split(example)[:2]) for example in examples}
    for clause in set(clauses_of(sentence)):
        start = sentence.skip(clause.start, sentence.language.talk.fillers)
        if clause.mood == QUESTION and start not in asking and tuple(sentence.words[start : start + 2]) not in openings:
            return False
    return True


def judge_command(heard: Sequence[Hypothesis], context: Context, name: str) -> Wish:
    sentence = Sentence(heard[0].text, context)
    talk, framing = sentence.language.talk, sentence.language.framing
    ledger, clauses = Ledger(sentence), clauses_of(sentence)
    spans = [range(start, end) for start, end, cue in talk.commands.scan(sentence) if cue.rstrip("!?") == name]
    ledger.assign((i for span in spans for i in span), f"{COMMAND}: {name}")
    ledger.assign_fillers()
    for start, end, _ in talk.commands.scan(sentence):
        ledger.assign(range(start, end), FRAMING)
    ledger.assign_words(talk.padding, FRAMING)
    own = {clauses[span.start] for span in spans}
    denials = (start for start, _, side in framing.denials.scan(sentence) if side and not ledger.roles[start])
    if any(clauses[start] in own for start in denials):
        doubt = "it may be denied"
    elif any(
        clause.mood == CONDITION and ledger.unexplained(range(clause.start, clause.end)) for clause in set(clauses)
    ):
        doubt = "it has a condition"
    elif any(clause.mood == QUESTION for clause in own):
        doubt = "it is a question"
    else:
        doubt = UNSURE if is_unsure(heard) else ""
    return Wish(doubt, ledger.account())
