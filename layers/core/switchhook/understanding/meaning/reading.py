"""The values that a sentence gives to a form, judged by all of its words.

A value is withheld if it is denied, a bound, asked about, about something else, or only part of an expression. It is
tentative if its clause has a word that nothing explains. Otherwise it is sure.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..claims import Claim, Mentions, claim, mentions_in
from ..grammar.clauses import CONDITION, clauses_of, stretch
from ..grammar.day_parts import wanted_day_part
from ..grammar.repairs import is_negated
from ..results import Background, Context, Hypothesis, Miss, Reading, Tentative, Withheld
from ..sentence import BARE, NAMED, SHAPED, Mention, Sentence
from ..stems import stem_of
from ..tokens import split, within_limits
from ..values import Refused, weigh_alternatives
from .account import FRAMING, SET_ASIDE, VALUE, Account, Ledger
from .framing import explain_framing
from .naming import Fit, fit_of, unit_end
from .questions import Question, Questions
from .stance import Stance, Stances, inside_commands

# A value that needed more guessing than this is tentative.
_MAX_SURE_COST = 0.5
_NEAR = 2  # words
_MAX_FRAGMENT = 2  # words
_WHY = {
    "denied": "denied",
    "bound": "a bound",
    "question": "in a question",
    "partial": "part of something longer",
    "other_subject": "about something else",
}


class Findings(NamedTuple):
    values: dict[str, Reading | Miss]
    # By slot, the values that the sentence says are not wanted.
    denied: Mapping[str, Sequence[Any]]
    account: Account
    # The part of the day that the sentence asks for.
    day_part: str = ""


def read_values(
    questions: Questions,
    heard: Sequence[Hypothesis],
    context: Context,
    background: Background,
    expected: Sequence[str],
    rejected: Refused,
) -> Findings:
    """As `find_values`, whose rules hold here too. The account is of the best alternative."""
    readers: list[_Alternative] = []

    def read(text: str, refused: Refused) -> tuple[Sentence, dict[str, Claim], Mentions]:
        reader = _Alternative(Sentence(text, context, background), questions, expected)
        readers.append(reader)
        return reader.sentence, reader.claims(refused), reader.withdrawn

    values = weigh_alternatives(read, questions.kinds, heard, expected, rejected)
    for slot, result in values.items() if len(heard) > 1 else ():
        if isinstance(result, Reading) and _ends_differ(questions.by_slot[slot], result, heard, context):
            values[slot] = Tentative(*result)
    if not readers:
        return Findings({}, {}, Account())
    best = readers[0]
    day_part = questions.takes_day_part and wanted_day_part(best.sentence)
    return Findings(values, best.denied, best.ledger.account(), day_part[0] if day_part else "")


def _ends_differ(question: Question, reading: Reading, heard: Sequence[Hypothesis], context: Context) -> bool:
    """Whether a value may have been cut short, and the alternatives end in different figures."""
    if question.sensitive or not question.kind.may_be_cut_short(reading.value, context):
        return False
    figures = ([word for word in split(hypothesis.text) if word.isdigit()] for hypothesis in within_limits(heard))
    return len({own[-1] for own in figures if own}) > 1


class _Alternative:
    """Reads one alternative."""

    def __init__(self, sentence: Sentence, questions: Questions, expected: Sequence[str]) -> None:
        self.sentence = sentence
        self.ledger = Ledger(sentence)
        self.denied: dict[str, list[Any]] = {}
        self._questions = questions
        self._expected = expected
        self._standing, self.withdrawn = mentions_in(sentence, questions.kinds, expected)
        self._aside: list[tuple[str, Mention, Stance]] = []
        self._other_units: set[tuple[str, int]] = set()

    def claims(self, refused: Refused) -> dict[str, Claim]:
        by_slot = self._questions.by_slot
        judged = list(self.withdrawn)
        if judged:
            everything = [mention for slot in judged for mention in (*self._standing[slot], *self.withdrawn[slot])]
            stances = Stances(self.sentence, {mention.start for mention in everything if mention.mark >= BARE})
            commands = inside_commands(self.sentence)
            for slot in judged:
                self._standing[slot] = self._screened(slot, stances, commands)
        claims = claim(self.sentence, self._questions.kinds, self._standing, self._expected, refused)
        reasons = self._account_for_values(claims)
        if self.ledger.unexplained():
            last = max((mention.start for claimed in claims.values() for mention in claimed.mentions), default=0)
            in_play = [by_slot[slot] for slot in by_slot if slot in claims or slot in self._expected[:1]]
            explain_framing(self.ledger, in_play, self._questions.stems, last)
        results = {slot: self._judged(slot, claimed) for slot, claimed in claims.items()}
        withheld = {slot: Claim(Miss(reason)) for slot, reason in reasons.items() if slot in self._expected}
        return withheld | {slot: claimed for slot, claimed in results.items() if claimed}

    # Before the words are assigned to slots

    def _screened(self, slot: str, stances: Stances, commands: set[int]) -> list[Mention]:
        sentence, question, asked = self.sentence, self._questions.by_slot[slot], slot in self._expected
        kept: list[tuple[Mention, Fit]] = []
        negated = [
            mention for mention in self.withdrawn[slot] if is_negated(sentence, sentence.language.talk, mention.start)
        ]
        for mention, stance in stances.of(question, self._standing[slot], negated):
            fit = fit_of(sentence, question, mention, stances.value_starts)
            if fit != Fit.NAMED and commands.issuperset(range(mention.start, mention.end)):
                continue
            if stance or fit == Fit.OTHER or (fit == Fit.OTHER_UNIT and not (asked and self._is_alone(mention))):
                if asked or mention.mark >= SHAPED or question.kind.takes_any_number:
                    self._aside.append((slot, mention, stance or Stance("other_subject", range(0))))
            # An option is known by its name, and not guessed from its shape.
            elif asked or fit == Fit.NAMED or not question.sensitive or question.kind.options:
                kept.append((mention, fit))
                if fit == Fit.OTHER_UNIT:
                    self._other_units.add((slot, mention.start))
        return list(self._with_names(question, kept))

    def _is_alone(self, mention: Mention) -> bool:
        """Whether a count and its noun are all that the sentence says."""
        language, words = self.sentence.language, self.sentence.words
        rest = [*words[: mention.start], *words[unit_end(self.sentence, mention) :]]
        return sum(word not in language.framing.frames for word in rest) <= (not self._is_measure(mention))

    def _is_measure(self, mention: Mention) -> bool:
        numeral = self.sentence.ending.get(mention.end)
        people = self.sentence.language.framing.people.at(self.sentence, mention.end)
        return numeral is not None and self.sentence.is_measured(numeral) and not people

    def _with_names(self, question: Question, kept: list[tuple[Mention, Fit]]) -> Iterator[Mention]:
        """A name lifts a value over those of other slots, but not over a plainer one of its own."""
        plainest = max((mention.mark for mention, _ in kept), default=0)
        either, named_end = self.sentence.language.talk.conjunctions["or"], -1
        for mention, fit in kept:
            is_alternative = self.sentence.word(named_end) == either and mention.start <= named_end + _NEAR
            if is_alternative or (fit == Fit.NAMED and (mention.mark == plainest or question.direction)):
                named_end = mention.end
                # Only a choice's direction was in doubt.
                yield mention._replace(mark=NAMED, doubtful=mention.doubtful and not question.direction)
            else:
                yield mention

    # Accounting for the words

    def _account_for_values(self, claims: dict[str, Claim]) -> dict[str, Withheld]:
        """Returns why each slot that has no claim lost its value."""
        sentence, ledger = self.sentence, self.ledger
        for slot, claimed in claims.items():
            for mention in claimed.mentions:
                ledger.assign((*range(mention.start, mention.end), *mention.support), f"{VALUE}: {slot}".rstrip(": "))
        for slot, claimed in claims.items():
            kind = self._questions.kinds[slot]
            for mention in claimed.mentions if kind.counts_things else ():
                if sentence.following(mention.end) not in sentence.language.framing.kind_parts.get(kind.name, ()):
                    ledger.assign(range(mention.end, unit_end(sentence, mention)), FRAMING)
        reasons: dict[str, Withheld] = {}
        taken = {i for i, role in enumerate(ledger.roles) if role}
        for slot, mention, (reason, cue) in self._aside:
            if mention.start in taken:
                continue
            ledger.assign((*range(mention.start, mention.end), *cue), f"{SET_ASIDE}: {_WHY[reason]}")
            if not isinstance(mention.value, Miss) or reason != "question":
                reasons.setdefault(slot, reason)
            if reason == "denied":
                self.denied.setdefault(slot, []).append(mention.value)
            if slot not in claims:
                self.withdrawn.setdefault(slot, []).append(mention)
        for mentions in self.withdrawn.values():
            ledger.assign(
                (i for mention in mentions for i in range(mention.start, mention.end)), f"{SET_ASIDE}: taken back"
            )
        return reasons

    # After that

    def _judged(self, slot: str, claimed: Claim) -> Claim | None:
        question = self._questions.by_slot[slot]
        if question.kind.answer_only or isinstance(claimed.value, Miss):
            return claimed
        mention = next((mention for mention in claimed.mentions if mention.value == claimed.value), claimed.mentions[0])
        asked, loose = (
            slot in self._expected,
            self.ledger.unexplained(stretch(self.sentence, mention.start, mention.end)),
        )
        if self._is_partial(question, mention, loose):
            self._reassign(claimed, f"{SET_ASIDE}: {_WHY['partial']}")
            return Claim(Miss("partial")) if asked else None
        if not asked and mention.mark == BARE and not self._is_announced(mention, loose):
            self._reassign(claimed, "")
            return None
        is_tentative = (
            loose
            or claimed.cost > _MAX_SURE_COST
            or ((slot, mention.start) in self._other_units and not self._counts_what_is_asked(mention))
            or (asked and self._is_unfinished(question, mention))
            or self._is_disturbed(question, mention)
        )
        if not (is_tentative and question.sensitive):
            return claimed._replace(tentative=bool(is_tentative))
        # A sensitive value cannot be read back, so it is either the answer or it is asked for.
        return claimed if asked or mention.mark == NAMED else None

    def _counts_what_is_asked(self, mention: Mention) -> bool:
        """Whether the noun after a count is a word of the form's, or one for people."""
        sentence = self.sentence
        is_own = stem_of(sentence.word(mention.end), sentence.context.locale) in self._questions.stems
        is_known = is_own or sentence.language.framing.people.at(sentence, mention.end) is not None
        return is_known and not self._is_measure(mention)

    def _is_unfinished(self, question: Question, mention: Mention) -> bool:
        """Whether the caller breaks off after the value: "four five, um", "at five, hold on"."""
        sentence, language = self.sentence, self.sentence.language
        hesitates = question.kind.takes_any_number and sentence.words[mention.end :] == sentence.words[-1:]
        if hesitates and sentence.words[-1] in language.framing.hesitations:
            return True
        closing = language.talk.commands.before(sentence, len(sentence.words))
        return closing is not None and closing[0] >= mention.end and closing[1] == "hold"

    def _reassign(self, claimed: Claim, role: str) -> None:
        for mention in claimed.mentions:
            self.ledger.roles[mention.start : mention.end] = [role] * (mention.end - mention.start)

    def _is_partial(self, question: Question, mention: Mention, loose: list[int]) -> bool:
        """Whether a word that belongs to such values is left over beside this one."""
        sentence, kind = self.sentence, question.kind
        parts = sentence.language.framing.kind_parts.get(kind.name, ())
        for i in loose:
            is_beside = i in (mention.start - 1, mention.end)
            if sentence.words[i] in parts and mention.start - _NEAR - 1 <= i <= mention.end + _NEAR:
                return True
            if kind.numeric and is_beside and (i in sentence.starting or i + 1 in sentence.ending):
                return True
        return False

    def _is_announced(self, mention: Mention, loose: list[int]) -> bool:
        """A bare number that nobody asked for needs "for" before it, or a clause with nothing else in it."""
        language, before = self.sentence.language, self.sentence.preceding(mention.start)
        if before in language.times.leads and before not in language.framing.frames - language.framing.name_links:
            return False
        return not loose or (before in language.framing.count_leads and mention.end not in loose)

    def _is_disturbed(self, question: Question, mention: Mention) -> bool:
        """Whether another clause bears on the value: with a number, a denial, a condition, or as its garbled start."""
        sentence, clauses, loose = self.sentence, clauses_of(self.sentence), self.ledger.unexplained()
        talk, framing = sentence.language.talk, sentence.language.framing
        no = talk.answers.before(sentence, mention.start) if question.kind.options else None
        if no and no[1] == "no" and mention.start not in sentence.pauses:
            return True  # "no onions"
        if not loose:
            return False
        against = {start for start, _, side in framing.denials.scan(sentence) if side}
        against.update(start for start, _, cue in talk.answers.scan(sentence) if cue in ("no", "wrong", "cancel"))
        parts = framing.kind_parts.get(question.kind.name, ()) if question.kind.numeric else ()
        against.update(i for i in loose if sentence.words[i] in parts)
        for i in loose:
            if i in against or clauses[i].mood == CONDITION or (i in sentence.starting and question.kind.has_figures):
                return True
        before = clauses[mention.start - 1] if mention.start else None
        if not (before and before.end == mention.start and question.kind.has_figures):
            return False
        return before.end - before.start <= _MAX_FRAGMENT and mention.start - 1 in loose
