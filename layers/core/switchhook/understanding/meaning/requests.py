"""Whether a request may be carried out at once, must be offered first, or was never made."""

from collections.abc import Container, Iterator, Sequence
from datetime import date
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


class RequestVerdict(NamedTuple):
    # Why it is not enough to act on, or "" if it is.
    doubt: str
    account: Account
    is_question: bool = False
    # The position of its first word.
    start: int = 0


class _ReadExample:
    """What a topic's example says, whatever the caller does."""

    def __init__(self, text: str, locale: str, verbs: frozenset[str]) -> None:
        sentence = Sentence(text, Context(locale, date.min))
        self.words = frozenset(split(text))
        self.stems = content_stems([text], locale)
        self.is_negative = any(
            side in ("next", "both") for _, _, side in sentence.language.framing.denials.scan(sentence)
        )
        self.is_report = _is_report(sentence, verbs)
        self.ends_talk = _ends_talk(sentence, self.stems)


class TopicExamples:
    """A topic's examples, read once."""

    def __init__(self, examples: Sequence[str], locale: str) -> None:
        language = locale_of(locale).language
        self.verbs = _verbs(examples, locale)
        self.examples = [_ReadExample(example, locale, self.verbs) for example in examples]
        self.content_words = {
            word for example in self.examples for word in example.words
        } - language.talk.function_words
        self.stems = content_stems(examples, locale)
        self.openings = {tuple(split(example)[:2]) for example in examples}
        self.light_stems = {stem_of(word, locale) for word in language.framing.light_verbs}


class TopicMatch:
    """A sentence beside the nearest example of the topic that it resembles."""

    def __init__(self, text: str, context: Context, topic: TopicExamples) -> None:
        self.sentence = sentence = Sentence(text, context)
        self.topic = topic
        talk, locale = sentence.language.talk, context.locale
        stems = ["" if word in talk.function_words else stem_of(word, locale) for word in sentence.words]
        self.said = said = topic.light_stems.union(stems)
        self.has_negation = any(side for _, _, side in sentence.language.framing.denials.scan(sentence))

        def likeness(example: _ReadExample) -> tuple[bool, int, bool, int]:
            own, agrees = example.stems, example.is_negative == self.has_negation
            return own <= said, len(own.intersection(stems)), agrees, len(example.words.intersection(sentence.words))

        self.example = example = max(topic.examples, key=likeness)
        self.matched = matched = [i for i, stem in enumerate(stems) if stem in example.stems]
        standing = {stems[i] for i in matched if not is_negated(sentence, talk, i)}
        self.is_denied = not example.is_negative and standing != {stems[i] for i in matched}


def judge_request(request: TopicMatch, heard: Sequence[Hypothesis], rest: Account) -> RequestVerdict:
    """`rest` explains what else the sentence says."""
    sentence, topic, example, matched = request.sentence, request.topic, request.example, request.matched
    if request.is_denied:
        ledger = Ledger(sentence)
        ledger.assign(matched, f"{SET_ASIDE}: denied")
        return RequestVerdict("it is denied", ledger.account())
    ledger = Ledger(sentence, rest)
    _explain(ledger, topic, example.words)
    for i in _doubtful_noes(request):
        ledger.roles[i] = ""
    clauses = [clauses_of(sentence)[i] for i in matched] or clauses_of(sentence)[:1]
    is_question = any(clause.mood == QUESTION for clause in clauses)
    if ledger.unexplained():
        doubt = "some words are unexplained"
    elif not example.is_report and _is_report(sentence, topic.verbs):
        doubt = "it tells what happens, and does not ask for it"
    elif not example.ends_talk and _ends_talk(sentence, example.stems):
        doubt = "it may only end the talk"
    elif not example.stems <= request.said or (example.is_negative and not request.has_negation):
        doubt = "it has only part of an example"
    elif is_question and not _asks_for_it(sentence, topic):
        doubt = "it is a question"
    else:
        doubt = UNSURE if is_unsure(heard) else ""
    return RequestVerdict(
        doubt, ledger.account(), is_question=is_question, start=sentence.origins[matched[0]] if matched else 0
    )


def _doubtful_noes(request: TopicMatch) -> Iterator[int]:
    """The "no" of "no, Spanish" and "no I want Spanish" is about something else. In "no Spanish" it may deny it."""
    sentence, talk = request.sentence, request.sentence.language.talk
    if talk.no not in sentence.words or talk.no in request.example.words:
        return
    for i, word in enumerate(sentence.words):
        after = sentence.following(i + 1)
        comes_first = any(i < matched for matched in request.matched)
        if word == talk.no and not (comes_first and (not after or after in talk.function_words)):
            yield i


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


def _verbs(examples: Sequence[str], locale: str) -> frozenset[str]:
    """The stems of the words that take an object, as "block" does in "block my card". Looking up is no action."""
    language = locale_of(locale).language
    talk, verbs = language.talk, []
    for words in map(split, examples):
        first = next((i for i, word in enumerate(words) if word not in talk.function_words), len(words))
        rest = words[first + 1 : first + 3]
        objects = (word for word in rest if word in talk.function_words)
        if next(objects, "") in talk.determiners - language.framing.directions.starts:
            verbs += [words[first]] if words[first] not in language.framing.light_verbs else []
    return content_stems(verbs, locale)


def _is_report(sentence: Sentence, verbs: frozenset[str]) -> bool:
    talk, leads = sentence.language.talk, sentence.language.framing.report_leads
    places = (i for i, word in enumerate(sentence.words) if stem_of(word, sentence.context.locale) in verbs)
    found = (leads.before(sentence, sentence.skip_back(i, talk.courtesies)) for i in places)
    return any(lead and lead[1] for lead in found)


def _explain(ledger: Ledger, topic: TopicExamples, nearest: Container[str]) -> None:
    sentence = ledger.sentence
    framing, locale = sentence.language.framing, sentence.context.locale
    ledger.assign_words(nearest, REQUEST)
    ledger.assign_words(topic.content_words, REQUEST)
    if not (unexplained := ledger.unexplained()):
        return
    # "You blocked my card" has the stem of "block my card".
    inflected = [i for i in unexplained if stem_of(sentence.words[i], locale) in topic.stems]
    ledger.assign([i for i in inflected if not sentence.words[i].endswith(framing.past_endings)], REQUEST)
    ledger.assign_fillers()
    ledger.assign_phrases(framing.request_phrases, FRAMING)
    ledger.assign_phrases(framing.consent_phrases, FILLER, ("frame", "hedge"))
    ledger.assign_words(framing.request_words, FRAMING)
    ledger.assign_words(framing.light_verbs, FRAMING)


def _asks_for_it(sentence: Sentence, topic: TopicExamples) -> bool:
    """Whether each question opens as an example does, or is a way to ask for information: "what is my balance"."""
    framing = sentence.language.framing
    asking = set() if topic.verbs else framing.request_phrases.positions(sentence)
    for clause in set(clauses_of(sentence)):
        start = sentence.skip(clause.start, sentence.language.talk.fillers)
        if (
            clause.mood == QUESTION
            and start not in asking
            and tuple(sentence.words[start : start + 2]) not in topic.openings
        ):
            return False
    return True


def judge_command(heard: Sequence[Hypothesis], context: Context, name: str) -> RequestVerdict:
    sentence = Sentence(heard[0].text, context)
    talk, framing = sentence.language.talk, sentence.language.framing
    ledger, clauses = Ledger(sentence), clauses_of(sentence)
    spans = [range(start, end) for start, end, cue in talk.commands.scan(sentence) if cue.rstrip("!?") == name]
    ledger.assign((i for span in spans for i in span), f"{COMMAND}: {name}")
    ledger.assign_fillers()
    ledger.assign(talk.commands.positions(sentence), FRAMING)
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
    return RequestVerdict(doubt, ledger.account())
