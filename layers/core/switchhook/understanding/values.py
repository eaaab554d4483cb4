"""From a recognizer's alternatives, from keys or from typed text to values."""

from collections.abc import Callable, Collection, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

from .claims import Claim, Mentions, claim, mentions_in
from .kinds.base import Kind
from .results import INVALID, NOTHING, WITHHELD, Context, Hypothesis, Miss, Reading, Tentative
from .sentence import Sentence
from .tokens import MAX_CHARACTERS, within_limits
from .vote import Vote

_LOW_CONFIDENCE = 0.45
# What each step down the recognizer's list costs, on the scale of `Mention.cost`.
_RANK_COST = 0.25

Refused: TypeAlias = Mapping[str, Collection[Any]]
# From one alternative's text to its sentence, each slot's claim, and the mentions that the speaker withdrew.
Reader: TypeAlias = Callable[[str, Refused], tuple[Sentence, dict[str, Claim], Mentions]]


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

    def read(text: str, refused: Refused) -> tuple[Sentence, dict[str, Claim], Mentions]:
        sentence = Sentence(text, context)
        standing, withdrawn = mentions_in(sentence, kinds, expected)
        return sentence, claim(sentence, kinds, standing, expected, refused), withdrawn

    return weigh_alternatives(read, kinds, heard, expected, rejected)


def is_unsure(heard: Sequence[Hypothesis], rank: int = 0) -> bool:
    """Whether the recognizer has little confidence in an alternative. Some give one only for the first."""
    confidence = heard[0].confidence if heard[rank].confidence is None else heard[rank].confidence
    return confidence is not None and confidence < _LOW_CONFIDENCE


def weigh_alternatives(
    read: Reader, kinds: Mapping[str, Kind], heard: Sequence[Hypothesis], expected: Sequence[str], rejected: Refused
) -> dict[str, Reading | Miss]:
    best: dict[str, _Best] = {}
    votes: dict[str, Vote] = {}
    refused = dict(rejected)
    first: Sentence | None = None
    for rank, hypothesis in enumerate(within_limits(heard)):
        rank_cost = rank * _RANK_COST
        is_settled = all(found.cost <= rank_cost for found in best.values()) if best else not expected
        if rank and is_settled and not votes:
            break
        sentence, claims, withdrawn = read(hypothesis.text, refused)
        first = first or sentence
        for slot, mentions in withdrawn.items():
            # An alternative that lost the "not" must not bring the value back.
            refused[slot] = [*refused.get(slot, ()), *(mention.value for mention in mentions)]
        unsure = is_unsure(heard, rank)
        for slot in claims.keys() & (set(best) or (expected if rank else kinds)):
            kind, claimed = kinds[slot], claims[slot]
            has_value = not isinstance(claimed.value, Miss)
            # Once the caller has rejected a value, the best alternative is known to mishear.
            if has_value and rank and not refused.get(slot) and not kind.agrees_with(claimed.value, first):
                continue
            best[slot] = _better(kind, best.get(slot), claimed, rank_cost, unsure)
            if has_value and kind.needs_agreement and not _is_withheld(best[slot].result):
                vote = votes.setdefault(slot, Vote())
                vote.add(claimed, rank, heard, unsure)
    results = {slot: best[slot].result for slot in kinds if slot in best and best[slot].result != NOTHING}
    return results | {slot: vote.result() for slot, vote in votes.items()}


def _better(kind: Kind, earlier: _Best | None, claimed: Claim, rank_cost: float, unsure: bool) -> _Best:
    if isinstance(claimed.value, Miss):
        cost = 0.0 if claimed.value.reason in kind.final_misses or _is_withheld(claimed.value) else float("inf")
        return earlier or _Best(claimed.value, cost, claimed.conflicting or claimed.value.reason in kind.firm_misses)
    cost = claimed.cost + rank_cost
    if earlier and earlier.cost <= cost:
        return earlier
    disputed = earlier is not None and earlier.disputed
    reading = Tentative if claimed.tentative else Reading
    return _Best(reading(claimed.value, unsure or disputed or claimed.doubtful), cost, disputed)


def _is_withheld(result: Reading | Miss) -> bool:
    """A lesser alternative may lack the very words that withheld a value. It may also have all of a partial one."""
    return isinstance(result, Miss) and result.reason in WITHHELD and result.reason != "partial"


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
