"""Lets a recognizer's alternatives vote on a spelled code.

For ordinary speech the first alternative is much the best. For letters, no grammar helps the recognizer to
tell B from D, and its first guess is hardly better than its second.
"""

from collections.abc import Sequence
from typing import Any

from .claims import Claim
from .results import AMBIGUOUS, Hypothesis, Miss, Reading, Tentative

_NEXT_RANK = 0.85  # an alternative's weight, relative to the one above it
_PER_COST = 0.02  # what is left of a weight after one whole unit of guessing
_CLEAR_LEAD = 0.05  # in confidence
_TRAILING = 0.5  # what is left of the weight of an alternative that trails by more
_REPEATED = 0.25  # what a further vote for a value counts: most only space the same letters differently
_QUORUM = 0.3
_MAJORITY = 1.6  # times the runner-up


class Vote:
    def __init__(self) -> None:
        self._votes: dict[Any, float] = {}
        self._readings: dict[Any, Reading] = {}

    def add(self, claimed: Claim, rank: int, heard: Sequence[Hypothesis], doubtful: bool) -> None:
        weight = _NEXT_RANK**rank * _PER_COST**claimed.cost
        first, own = heard[0].confidence, heard[rank].confidence
        if first is not None and own is not None and first - own > _CLEAR_LEAD:
            weight *= _TRAILING
        earlier = self._votes.get(claimed.value, 0.0)
        self._votes[claimed.value] = max(earlier, weight) + _REPEATED * min(earlier, weight)
        self._readings.setdefault(claimed.value, (Tentative if claimed.tentative else Reading)(claimed.value, doubtful))

    def result(self) -> Reading | Miss:
        winner, *others = sorted(self._votes, key=self._votes.__getitem__, reverse=True)
        leads = not others or self._votes[winner] >= _MAJORITY * self._votes[others[0]]
        return self._readings[winner] if leads and self._votes[winner] >= _QUORUM else AMBIGUOUS
