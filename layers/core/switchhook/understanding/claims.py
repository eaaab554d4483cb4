"""Assigns the words of one sentence to the slots of a form.

Each word goes to at most one slot. Clear marks are assigned first, then the slots that were asked for,
then values that merely have the right shape. Within each of these, a valid value comes before an invalid
one, and a longer stretch before a shorter.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from .grammar.repairs import apply_repairs
from .kinds.base import Kind
from .results import AMBIGUOUS, REJECTED, Miss
from .sentence import BARE, CLEAR, FAINT, SHAPED, Mention, Sentence

_DICTATION, _MARKED, _ASKED, _ASKED_FAINTLY, _SHAPED, _UNASKED_NUMBER, _LEFTOVER = range(7)


class Claim(NamedTuple):
    """What one sentence says about one slot."""

    value: Any  # or a Miss
    cost: float = 0.0
    doubtful: bool = False
    conflicting: bool = False  # it names several valid values


class _Candidate(NamedTuple):
    # Candidates are assigned in the order of these fields.
    tier: int
    invalid: bool
    shortness: int
    priority: int
    start: int
    slot: str
    mention: Mention


def claim(
    sentence: Sentence,
    kinds: Mapping[str, Kind],
    expected: Sequence[str],
    refused: Mapping[str, Collection[Any]],
) -> tuple[dict[str, Claim], dict[str, list[Any]]]:
    """Each slot's claim, and the values that the speaker withdrew."""
    candidates: list[_Candidate] = []
    withdrawn: dict[str, list[Any]] = {}
    unasked_number = None if expected else _only_numeric(kinds)
    for slot, kind in kinds.items():
        asked = slot in expected
        mentions = kind.find(sentence, asked)
        if mentions and not kind.answer_only:
            mentions, dropped = apply_repairs(sentence, mentions)
            if dropped:
                withdrawn[slot] = [mention.value for mention in dropped]
        priority = expected.index(slot) if asked else len(expected)
        for mention in mentions:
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
    return {slot: _claim_of(mentions, refused.get(slot, ())) for slot, mentions in won.items()}, withdrawn


def _only_numeric(kinds: Mapping[str, Kind]) -> str | None:
    """The slot that a number must be meant for, though nothing was asked."""
    numeric = [slot for slot, kind in kinds.items() if kind.numeric]
    return numeric[0] if len(numeric) == 1 and kinds[numeric[0]].takes_any_number else None


def _tier(kind: Kind, mention: Mention, priority: int | None, unasked_number: bool) -> int | None:
    """When a mention is assigned, if at all. Only a slot that was asked for has a priority."""
    if kind.takes_everything:
        return _DICTATION if priority == 0 else _LEFTOVER
    if mention.mark == CLEAR:
        return _MARKED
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
        if (
            candidate.priority == unasked
            and number + 1 < len(candidates)
            and candidates[number + 1][:5] == candidate[:5]
        ):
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
    overruled = first.mark == CLEAR and len(valid) < len(mentions)
    return Claim(first.value, first.cost, first.doubtful or overruled)
