"""The step for long lists of options and for identification, each against a choice among five."""

from collections.abc import Iterator, Mapping
from statistics import median
from types import MappingProxyType
from typing import NamedTuple

from bench.figures import Figure, ratio
from bench.processes import CORE_LAYER, HANDLERS, Process, WrongAnswer

_WARM_UP, _ROUNDS, _FIRST_USES = 2, 15, 3


class _Case(NamedTuple):
    """A call whose last turn is measured. A turn's alternatives are separated by a bar."""

    turns: tuple[str, ...]
    expected: str
    headers: Mapping[str, str] = MappingProxyType({})


_BOOKED = "Booked Pelwick Wellpel"
_IDENTIFICATION = (
    "my account",
    "n w one six b b|n w 16 p b|and w one six p b",
    "harriet quill|harriet will|harry at quill",
    "fourteenth of May 1971|fortieth of May 1971|14th of May 1971",
)
_PLAIN = _Case(("local journey", "to Pelwick Wellpel please"), _BOOKED)
_DECLARED = _Case(("national journey", "to Pelwick Wellpel please"), _BOOKED)
_CASES = {
    "A choice among 10,000 options": _DECLARED,
    "A word that 100 of them share": _Case(("national journey", "to Pelwick please"), "which station?"),
    "Looking up 10,000 options": _Case(("changing journey",), "To which station?"),
    "A choice among those": _Case(("changing journey", "to Pelwick Wellpel please"), _BOOKED),
    "Identifying one of 10,000 customers, by exact look-ups": _Case(_IDENTIFICATION, "customer-0"),
    "The same, given 2,000 candidates": _Case(_IDENTIFICATION, "customer-0", {"candidates": "most"}),
}


def measure() -> Iterator[Figure]:
    with _start() as function:
        rounds = [[_play(function, case)[-1] for case in (_PLAIN, *_CASES.values())] for _ in range(_WARM_UP + _ROUNDS)]
    plain, *others = map(median, zip(*rounds[_WARM_UP:], strict=True))
    for name, seconds in zip(_CASES, others, strict=True):
        yield ratio(f"{name}, against a choice among 5", seconds, plain, None)
    large, small = map(
        median, zip(*((_first_use(_DECLARED), _first_use(_PLAIN)) for _ in range(_FIRST_USES)), strict=True)
    )
    yield ratio("A process's first call with 10,000 options, against 5", large, small, None)


def _start() -> Process:
    return Process("switchhook_features", [HANDLERS, CORE_LAYER], {})


def _first_use(case: _Case) -> float:
    with _start() as function:
        return sum(_play(function, case))


def _play(function: Process, case: _Case) -> list[float]:
    """The seconds of each turn."""
    function.invoke(dict(case.headers))
    turns = [function.invoke(turn.split("|")) for turn in case.turns]
    if case.expected not in turns[-1].result:
        raise WrongAnswer(f"{case.turns} ended with {turns[-1].result}")
    return [turn.seconds for turn in turns]
