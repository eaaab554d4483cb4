"""Yes or no, alone or inside a longer sentence.

A language's table of answers has these cues:

    yes, no      say so outright
    fine, wrong  a judgement, which counts near the start of a clause and which a negator turns round
    true         "correct": like fine, but it also contradicts a no, which "fine" does not
    echo         "I do", "it is": agrees only as a clause of its own
    denial       "I don't", "it isn't": no, unless it goes on to deny something else
    done         "that's all": no, unless something else has answered
    unsure       "I don't know": neither
    halt         "wait", "but": puts a yes in doubt
    cancel       puts anything but an outright yes in doubt
    neutral      hides a cue that it contains: "right now"
"""

from ..commands import corrects
from ..locales import locale_of
from ..results import AMBIGUOUS, INVALID, NOTHING, Context, Keypad, Miss
from ..sentence import BARE, Mention, Sentence
from .base import InputType, Kind

_Cue = tuple[int, int, str]
_REACH = 7  # words from the start of a clause


class YesNo(Kind):
    name = "yes_no"
    input_type = InputType.YES_NO
    keypad_wording = "keypad_yes_no"
    hint_wording = "hint_yes_no"
    answer_only = True
    final_misses = ("nothing", "ambiguous")

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        if not asked:
            return []
        cues = _cues(sentence)
        value = _verdict(sentence, cues)
        if value is None:
            return []
        # It claims no words: the "no" in "no, sixty" is in nobody's way.
        return [Mention(0, 0, value, BARE)]

    def dump(self, value: bool) -> str:
        return "true" if value else "false"

    def load(self, text: str) -> bool:
        if text not in ("true", "false"):
            raise ValueError('Expected "true" or "false".')
        return text == "true"

    def write(self, value: bool, locale: str) -> str:
        talk = locale_of(locale).language.talk
        return talk.yes if value else talk.no

    def keypad(self, locale: str) -> Keypad:
        return Keypad(1, submit=False)

    def from_keys(self, keys: str, context: Context) -> bool | Miss:
        return keys == "1" if keys in ("1", "2") else INVALID

    def from_typed(self, text: str, context: Context) -> bool:
        return self.load(text.lower())


def _cues(sentence: Sentence) -> list[_Cue]:
    """The cues that count where they stand, with negation applied."""
    talk = sentence.language.talk
    cues: list[_Cue] = []
    floor = 0
    for start, end, cue in talk.answers.scan(sentence):
        opening = start
        while opening > max(floor, start - _REACH) and opening not in sentence.pauses:
            opening -= 1
        lead = sentence.words[opening:start]
        if counted := _in_place(sentence, lead, end, cue):
            cues.append((start, end, counted))
            if cue != "denial":  # its negator also governs the "right" in "that's not right"
                floor = end
    return cues


def _in_place(sentence: Sentence, lead: list[str], end: int, cue: str) -> str | None:
    """What a cue amounts to, given the words of its clause before it."""
    talk = sentence.language.talk
    after = sentence.following(end)
    if cue in ("unsure", "halt", "cancel"):
        return cue
    if cue == "yes":
        return (
            "wrong"
            if not talk.negating_words.isdisjoint(lead)
            else cue
            if talk.padding.issuperset(lead) or not after
            else None
        )
    if cue == "no":
        # "I have no card" holds no answer, but "I said no" does.
        return cue if talk.fillers.issuperset(lead) or not after or after in talk.clause_openers else None
    is_plain = len(lead) < _REACH and talk.function_words.issuperset(lead)
    if cue == "neutral" or not is_plain or (lead and lead[0] in talk.questions):
        return None
    if cue == "echo":
        alone = not after or after in talk.courtesies
        return "fine" if alone and talk.padding.issuperset(lead) else None
    if cue == "denial":
        is_bare = not after or talk.function_words.issuperset(sentence.words[end : end + _REACH])
        return "wrong" if is_bare else "halt" if talk.fillers.issuperset(lead) else None
    return _judgement(sentence, lead, end, cue)


def _judgement(sentence: Sentence, lead: list[str], end: int, cue: str) -> str | None:
    talk = sentence.language.talk
    after = sentence.following(end)
    if lead and after and after not in talk.function_words and not talk.answers.at(sentence, end):
        return None  # "a good time"
    if talk.negating_words.isdisjoint(lead):
        return cue
    return "wrong" if cue in ("fine", "true") else cue if cue == "done" else "unsure"


def _verdict(sentence: Sentence, cues: list[_Cue]) -> bool | Miss | None:
    said = [cue for _, _, cue in cues]
    answers = [cue for cue in said if cue in ("yes", "no", "fine", "true", "wrong")]
    if "unsure" in said[:2] and (said[0] != "yes" or cues[1][0] - cues[0][1] <= 2):
        return NOTHING
    if said in (["fine"], ["true"]) and _opens_question(sentence, cues[0]):
        return None
    if not answers:
        return False if "done" in said or corrects(sentence, sentence.language.talk) else None
    if answers[0] in ("no", "wrong"):
        return _after_no(sentence, cues, answers)
    return _after_yes(sentence, cues, answers)


def _opens_question(sentence: Sentence, cue: _Cue) -> bool:
    """The "okay" of "okay, so what is the fee?" agrees to nothing."""
    talk = sentence.language.talk
    start, end, _ = cue
    if start or sentence.words[start] not in talk.fillers:
        return False
    question = sentence.skip(end, talk.fillers)
    return question not in sentence.pauses and sentence.word(question) in talk.questions


def _after_no(sentence: Sentence, cues: list[_Cue], answers: list[str]) -> bool | Miss:
    if "yes" in answers:
        return True if answers[-1] != "no" and _is_change_of_mind(sentence, cues, "yes") else AMBIGUOUS
    return AMBIGUOUS if answers[-1] == "true" and cues[-1][1] == len(sentence.words) else False


def _after_yes(sentence: Sentence, cues: list[_Cue], answers: list[str]) -> bool | Miss:
    """Agreement sets things in motion, so anything that speaks against it counts."""
    if "no" in answers or "wrong" in answers:
        # "okay, no" opens with a filler, not with agreement.
        settled = "yes" not in answers or _is_change_of_mind(sentence, cues, "no")
        return False if settled and answers[-1] in ("no", "wrong") else AMBIGUOUS
    doubts = ("halt",) if "yes" in answers else ("halt", "cancel")
    return AMBIGUOUS if any(cue in doubts for _, _, cue in cues) else True


def _is_change_of_mind(sentence: Sentence, cues: list[_Cue], to: str) -> bool:
    """ "yes, I mean no". A bare "no" retracts a value, but "no, yes" is only confusing."""
    retractions = sentence.language.talk.retractions
    answer_ends = {end for _, end, cue in cues if cue in ("yes", "no")}
    return any(cue == to and start not in answer_ends and retractions.before(sentence, start) for start, _, cue in cues)
