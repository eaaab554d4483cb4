"""Which side of a day or a time a caller wants: "after three", "not before ten", "I'm at work until five"."""

from ..sentence import Sentence
from .clauses import clauses_of

BEFORE, AT, AFTER = -1, 0, 1
_SIDES = {
    "": {AT},
    "after": {AFTER},
    "from": {AT, AFTER},
    "before": {BEFORE},
    "until": {BEFORE, AT},
    "too early": {AFTER},
    "too late": {BEFORE},
}


def wanted_sides(sentence: Sentence, start: int, end: int) -> set[int]:
    """For the value in these words."""
    language, clause = sentence.language, clauses_of(sentence)[start]
    limits = language.options.limits
    verdict = limits.at(sentence, sentence.skip(end, language.talk.function_words - limits.starts))
    if verdict and verdict[1].startswith("too"):
        return _SIDES[verdict[1]]
    lead = sentence.skip_back(start, language.talk.determiners, 1)
    first, limit = limits.before(sentence, lead) or (lead, "")
    denials = (i for i, _, side in language.framing.denials.scan(sentence) if side)
    if not any(clause.start <= i < clause.end and not first <= i < lead for i in denials):
        return _SIDES[limit]
    return {BEFORE, AT, AFTER} - _SIDES[limit] | ({AT} if limit == "until" else set())
