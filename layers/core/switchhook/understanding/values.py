"""From a recognizer's alternatives, from keys or from typed text to values."""

from collections.abc import Collection, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from .claims import Claim, claim
from .kinds.base import Kind
from .results import INVALID, NOTHING, Context, Hypothesis, Miss, Reading
from .sentence import Sentence
from .tokens import MAX_CHARACTERS, within_limits
from .vote import Vote

_LOW_CONFIDENCE = 0.45
# What each step down the recognizer's list costs, on the scale of `Mention.cost`.
_RANK_COST = 0.25


class _Best(NamedTuple):
    result: Reading | Miss
    cost: float  # a later alternative must beat this
    disputed: bool = False  # a value from a later alternative contradicts what this one plainly says


def understand(
    kind: Kind, heard: Sequence[Hypothesis], context: Context, rejected: Collection[Any] = ()
) -> Reading | Miss:
    """The answer to a question about one slot. A value in `rejected` is never returned."""
    return find_values({"": kind}, heard, context, ("",), {"": rejected}).get("", NOTHING)


def find_values(
    kinds: Mapping[str, Kind],
    heard: Sequence[Hypothesis],
    context: Context,
    expected: Sequence[str] = (),
    rejected: Mapping[str, Collection[Any]] = MappingProxyType({}),
) -> dict[str, Reading | Miss]:
    """What one utterance says about any of these slots. Slots of which it says nothing are absent.

    The slots in `expected` may take a bare value, in that order of priority; the others need a clear mark.
    Later alternatives only supply what the best one left missing or invalid.
    """
    best: dict[str, _Best] = {}
    votes: dict[str, Vote] = {}
    refused = dict(rejected)
    first: Sentence | None = None
    for rank, hypothesis in enumerate(within_limits(heard)):
        rank_cost = rank * _RANK_COST
        is_settled = all(found.cost <= rank_cost for found in best.values()) if best else not expected
        if rank and is_settled and not votes:
            break
        sentence = Sentence(hypothesis.text, context)
        first = first or sentence
        claims, withdrawn = claim(sentence, kinds, expected, refused)
        for slot, values in withdrawn.items():
            # An alternative that lost the "not" must not bring the value back.
            refused[slot] = [*refused.get(slot, ()), *values]
        confidence = heard[0].confidence if hypothesis.confidence is None else hypothesis.confidence
        unsure = confidence is not None and confidence < _LOW_CONFIDENCE
        for slot in claims.keys() & (set(best) or (expected if rank else kinds)):
            kind, claimed = kinds[slot], claims[slot]
            has_value = not isinstance(claimed.value, Miss)
            # Once the caller has rejected a value, the best alternative is known to mishear.
            if has_value and rank and not refused.get(slot) and not kind.agrees_with(claimed.value, first):
                continue
            best[slot] = _better(kind, best.get(slot), claimed, rank_cost, unsure)
            if has_value and kind.needs_agreement:
                vote = votes.setdefault(slot, Vote())
                vote.add(claimed, rank, heard, unsure)
    results = {slot: best[slot].result for slot in kinds if slot in best and best[slot].result != NOTHING}
    return results | {slot: vote.result() for slot, vote in votes.items()}


def _better(kind: Kind, earlier: _Best | None, claimed: Claim, rank_cost: float, unsure: bool) -> _Best:
    if isinstance(claimed.value, Miss):
        cost = 0.0 if claimed.value.reason in kind.final_misses else float("inf")
        return earlier or _Best(claimed.value, cost, claimed.conflicting or claimed.value.reason in kind.firm_misses)
    cost = claimed.cost + rank_cost
    if earlier and earlier.cost <= cost:
        return earlier
    disputed = earlier is not None and earlier.disputed
    return _Best(Reading(claimed.value, unsure or disputed or claimed.doubtful), cost, disputed)


def understand_keys(kind: Kind, keys: str, context: Context) -> Reading | Miss:
    """The value of what was pressed on a phone's keypad, with or without the closing #."""
    keys = keys.strip().removesuffix("#")
    if not keys:
        return NOTHING
    if len(keys) > MAX_CHARACTERS or keys.strip("0123456789*"):
        return INVALID
    return _checked(kind, kind.from_keys(keys, context), context)


def understand_typed(kind: Kind, text: str, context: Context) -> Reading | Miss:
    """A value handed over by a program: its canonical form if it has one, else as if it had been said."""
    if len(text) > MAX_CHARACTERS:
        return INVALID
    try:
        value = kind.from_typed(text.strip(), context)
    except ValueError:
        return understand(kind, [Hypothesis(text)], context)
    return _checked(kind, value, context)


def _checked(kind: Kind, value: Any, context: Context) -> Reading | Miss:
    return value if isinstance(value, Miss) else kind.check(value, context) or Reading(value)
