"""The dialog without AWS: against botbuilder-dialogs, and as a bot grows."""

from collections.abc import Iterator, Sequence
from statistics import median

from bench.figures import Figure, against, ratio
from bench.processes import BOTBUILDER, CORE_LAYER, HANDLERS, Process, WrongAnswer

_WARM_UP, _ROUNDS = 5, 60
# Inputs that both sides understand, with the account, the amount and the date that they must find.
_FORMS = (
    (["transfer money", "savings", "two hundred and fifty dollars", "March 3rd, 2031"], "savings 250 2031-03-03"),
    (["transfer money", "from my checking account", "75", "June 5, 2032"], "checking 75 2032-06-05"),
    (["transfer money", "checking please", "twelve hundred", "5/1/2031"], "checking 1200 2031-05-01"),
)


def measure() -> Iterator[Figure]:
    with _ours(1) as ours, Process("botbuilder_form", [HANDLERS, BOTBUILDER], {}) as theirs:
        step, peer = _seconds_a_turn([ours, theirs])
    yield Figure(
        "Dialog step, against botbuilder-dialogs", against(step, peer), peer / step, "{:.1f}x faster", ("at least", 13)
    )
    with _ours(100) as large, _ours(10) as small:
        hundred, ten = _seconds_a_turn([large, small])
    yield ratio("Dialog step with 100 forms, against 10", hundred, ten, 1.5)


def _ours(forms: int) -> Process:
    return Process("switchhook_form", [HANDLERS, CORE_LAYER], {"FORMS": str(forms)})


def _seconds_a_turn(sides: Sequence[Process]) -> list[float]:
    """For each side, the median over rounds of the mean turn. The sides alternate, so both run under the same load."""
    rounds = [[_round(side) for side in sides] for _ in range(_WARM_UP + _ROUNDS)]
    return [median(own) for own in zip(*rounds[_WARM_UP:], strict=True)]


def _round(side: Process) -> float:
    invocation = side.invoke([said for said, _ in _FORMS])
    if invocation.result != [f"Booked {values}" for _, values in _FORMS]:
        raise WrongAnswer(f"The forms ended with {invocation.result}")
    return invocation.seconds / sum(len(said) for said, _ in _FORMS)
