"""A measured figure beside its target, and the Markdown table that docs/how-it-works/performance.md holds."""

import operator
from collections.abc import Sequence
from typing import Literal, NamedTuple

_COMPARISONS = {"at most": operator.le, "at least": operator.ge, "under": operator.lt}


class Figure(NamedTuple):
    name: str
    # What the value was worked out from.
    measured: str
    value: float
    # Formats the value and the limit.
    number_format: str
    target: tuple[Literal["at most", "at least", "under"], float] | None = None

    @property
    def is_missed(self) -> bool:
        return self.target is not None and not _COMPARISONS[self.target[0]](self.value, self.target[1])

    def row(self) -> list[str]:
        target = f"{self.target[0]} {self.number_format.format(self.target[1])}" if self.target else ""
        result = "**missed**" if self.is_missed else "met" if self.target else ""
        return [self.name, self.measured, self.number_format.format(self.value), target, result]


def ratio(name: str, ours: float, theirs: float, most: float | None) -> Figure:
    """The ratio of two times in seconds."""
    return Figure(name, against(ours, theirs), ours / theirs, "{:.2f}x", ("at most", most) if most else None)


def against(ours: float, theirs: float) -> str:
    return f"{ours * 1000:.3g} ms against {theirs * 1000:.3g} ms"


def table(figures: Sequence[Figure]) -> str:
    rows = [["Measure", "Measured", "Figure", "Target", "Result"], *(figure.row() for figure in figures)]
    lines = [f"| {' | '.join(row)} |" for row in rows]
    return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])
