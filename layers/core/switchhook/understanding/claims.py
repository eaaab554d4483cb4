"""Assigns the words of one sentence to the slots of a form.

Each word goes to at most one slot. Named values are assigned first, then clear marks, then the slots that were asked
for, then values that merely have the right shape. Within each of these, a valid value comes before an
invalid one, and a longer stretch before a shorter.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from .grammar.repairs import apply_repairs
from .kinds.base import Kind
from .results import AMBIGUOUS, REJECTED, Miss
from .sentence import BARE, CLEAR, FAINT, NAMED, SHAPED, Mention, Sentence

_DICTATION, _NAMED, _MARKED, _ASKED, _ASKED_FAINTLY, _SHAPED, _UNASKED_NUMBER, _LEFTOVER = range(8)

Mentions: TypeAlias = dict[str, list[Mention]]


class Claim(NamedTuple):
    """What one sentence says about one slot."""

    value: Any  # or a Miss
    cost: float = 0.0
    doubtful: bool = False
    conflicting: bool = False  # it names several valid values
    tentative: bool = False
    mentions: tuple[Mention, ...] = ()


class _Candidate(NamedTuple):
    # Candidates are assigned in the order of these fields.
    tier: int
    invalid: bool
    shortness: int
    priority: int
    start: int
    slot: str
    mention: Mention


def mentions_in(sentence: Sentence, kinds: Mapping[str, Kind], expected: Sequence[str]) -> tuple[Mentions, Mentions]:
    """Each slot's mentions that stand, and those that the speaker withdrew."""
    standing: Mentions = {}
    withdrawn: Mentions = {}
    for slot, kind in kinds.items():
        standing[slot] = kind.find(sentence, slot in expected)
        if standing[slot] and not kind.answer_only:
            standing[slot], withdrawn[slot] = apply_repairs(sentence, standing[slot])
    return standing, withdrawn


def claim(
    sentence: Sentence,
    kinds: Mapping[str, Kind],
    mentions: Mentions,
    expected: Sequence[str],
    refused: Mapping[str, Collection[Any]],
) -> dict[str, Claim]:
    candidates: list[_Candidate] = []
    unasked_number = None if expected else _only_numeric(kinds)
    for slot, kind in kinds.items():
        asked = slot in expected
        priority = expected.index(slot) if asked else len(expected)
        for mention in mentions[slot]:
            tier = _tier(kind, mention, priority if asked else None, slot == unasked_number)
            if tier is None:
                continue
            if not isinstance(mention.value, Miss) and (miss := kind.check(mention.value, sentence.context)):
                mention = mention._replace(value=miss)
            invalid = isinstance(mention.value, Miss) and mention.mark < CLEAR
            candidates.append(
                _Candidate(tier, invalid, mention.start - mention.end, priority, mention.start, slot, mention)
            )
    won = _assign(candidates, len(expected))
    return {slot: _claim_of(own, refused.get(slot, ()))._replace(mentions=tuple(own)) for slot, own in won.items()}


def _only_numeric(kinds: Mapping[str, Kind]) -> str | None:
    """The slot that a number must be meant for, though nothing was asked."""
    numeric = [slot for slot, kind in kinds.items() if kind.numeric]
    return numeric[0] if len(numeric) == 1 and kinds[numeric[0]].takes_any_number else None


def _tier(kind: Kind, mention: Mention, priority: int | None, unasked_number: bool) -> int | None:
    """When a mention is assigned, if at all. Only a slot that was asked for has a priority."""
    if kind.takes_everything:
        return _DICTATION if priority == 0 else _LEFTOVER
    if mention.mark >= CLEAR:
        return _NAMED if mention.mark == NAMED else _MARKED
    if priority is not None:
        return _ASKED_FAINTLY if mention.mark == FAINT else _ASKED
    if mention.mark == SHAPED:
        return _SHAPED
    return _UNASKED_NUMBER if unasked_number and mention.mark == BARE else None


def _assign(candidates: list[_Candidate], unasked: int) -> dict[str, list[Mention]]:
    if len(candidates) > 1:
        candidates.sort(key=lambda candidate: candidate[:5])
    won: dict[str, list[Mention]] = {}
    tiers: dict[str, int] = {}
    taken: set[int] = set()
    for number, candidate in enumerate(candidates):
        if won and (candidate.tier == _LEFTOVER or candidates[0].tier == _DICTATION):
            break  # free text takes all of a sentence or none of it
        span = range(candidate.start, candidate.mention.end)
        if tiers.get(candidate.slot, candidate.tier) < candidate.tier or not taken.isdisjoint(span):
            continue
        taken.update(span)
        # Two slots with the same right to the same words, and neither was asked for.
        rival = candidates[number + 1] if number + 1 < len(candidates) else None
        is_tied = rival and rival[:5] == candidate[:5] and tiers.get(rival.slot, rival.tier) == rival.tier
        if is_tied and candidate.priority == unasked:
            continue
        tiers[candidate.slot] = candidate.tier
        won.setdefault(candidate.slot, []).append(candidate.mention)
    return won


def _claim_of(mentions: list[Mention], refused: Collection[Any]) -> Claim:
    if len(mentions) > 1:
        mark = max(mention.mark for mention in mentions)
        mentions = [mention for mention in mentions if mention.mark == mark]
    valid = [mention for mention in mentions if not isinstance(mention.value, Miss)]
    if not valid:
        return Claim(mentions[0].value)
    fresh = [mention for mention in valid if mention.value not in refused]
    if not fresh:
        return Claim(REJECTED)
    first = fresh[0]
    if any(mention.value != first.value for mention in fresh):
        return Claim(AMBIGUOUS, conflicting=True)
    # The slot's range chose between two plain statements; the caller may have meant the other one.
    overruled = first.mark >= CLEAR and len(valid) < len(mentions)
    return Claim(first.value, first.cost, first.doubtful or overruled)
