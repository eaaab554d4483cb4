"""The sentences of a grammar, as an automaton over words. State 0 is the start, and no arc is empty."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

START = frozenset({0})

Parse = list[tuple[str, str]]
"""The words of a sentence that carry its meaning, as (tag, word)."""


class Arc(NamedTuple):
    source: int
    target: int
    word: str
    tag: str
    cost: float
    """A penalty on the word's log likelihood."""


@dataclass
class Network:
    arcs: list[Arc] = field(default_factory=list)
    complete: set[int] = field(default_factory=set)
    """Where a sentence may end."""
    partial: set[int] = field(default_factory=set)
    """Where a caller has begun an answer and not finished it."""
    excess: set[int] = field(default_factory=set)
    """Where a caller has said too much. Without these, five digits would be decoded as four."""
    size: int = 1

    def new_state(self) -> int:
        self.size += 1
        return self.size - 1

    def then(
        self, sources: Iterable[int], phrases: Iterable[str], tag: str = "", cost: float = 0, target: int | None = None
    ) -> frozenset[int]:
        """Let any of the phrases follow any of the states. Returns the state that they lead to."""
        target = self.new_state() if target is None else target
        for phrase in phrases:
            words = phrase.split()
            stops = [*(self.new_state() for _ in words[1:]), target]
            self.arcs += [Arc(source, stops[0], words[0], tag, cost) for source in sorted(sources)]
            self.arcs += [Arc(*step, tag, 0) for step in zip(stops, stops[1:], words[1:], strict=False)]
        return frozenset({target})

    def maybe(self, sources: frozenset[int], phrases: Iterable[str], cost: float = 0) -> frozenset[int]:
        return sources | self.then(sources, phrases, cost=cost)

    def read(self, words: Sequence[str]) -> dict[int, Parse]:
        """The states that these words lead to, each with one parse."""
        reached: dict[int, Parse] = {0: []}
        for word in words:
            reached = {
                arc.target: reached[arc.source] + [(arc.tag, word)] * bool(arc.tag)
                for arc in self.arcs
                if arc.word == word and arc.source in reached
            }
        return reached

    def without(self, sentence: Sequence[str]) -> "Network":
        """A copy that rejects this one sentence, so that a search finds the next best."""
        rest = Network(size=self.size, complete=set(self.complete), partial=set(self.partial), excess=set(self.excess))
        # The sentence gets a path of its own, whose last state is not final. Any other word leaves that path.
        here, states = 0, {0}
        rest.arcs = [arc for arc in self.arcs if arc.source]
        for word in [*sentence, None]:
            leaving = [arc for arc in self.arcs if arc.source in states]
            rest.arcs += [arc._replace(source=here) for arc in leaving if arc.word != word]
            if following := [arc for arc in leaving if arc.word == word]:
                rest.arcs.append(min(following, key=lambda arc: arc.cost)._replace(source=here, target=rest.size))
                here, states = rest.new_state(), {arc.target for arc in following}
                if states & self.complete:
                    rest.complete.add(here)
        rest.complete.discard(here)
        return rest


def union_of(networks: Iterable[Network]) -> Network:
    union = Network()
    for network in networks:
        shift = union.size - 1
        union.arcs += [
            arc._replace(source=arc.source and arc.source + shift, target=arc.target + shift) for arc in network.arcs
        ]
        union.complete |= {state + shift for state in network.complete}
        union.partial |= {state + shift for state in network.partial}
        union.excess |= {state + shift for state in network.excess}
        union.size += network.size - 1
    return union
