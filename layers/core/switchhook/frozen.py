"""A base class that does what `@dataclass(frozen=True)` does, for the values that every turn loads.

A dataclass compiles six methods as it is defined, which takes about 1 ms, and a cold start defines dozens of these.
A `NamedTuple` would not do: it equals any tuple with the same members, and is false when it has none.
"""

from typing import Any, ClassVar, Self, dataclass_transform


@dataclass_transform(frozen_default=True)
class Frozen:
    """Annotate the fields in a subclass. A default is shared by all instances, so it must never be changed.

    `hidden` names the fields that the repr leaves out, and `uncompared` those that equality and the hash ignore.
    """

    _fields: ClassVar[tuple[str, ...]]
    _required: ClassVar[frozenset[str]]
    _known: ClassVar[frozenset[str]]
    _shown: ClassVar[tuple[str, ...]]
    _compared: ClassVar[tuple[str, ...]]

    def __init_subclass__(cls, hidden: tuple[str, ...] = (), uncompared: tuple[str, ...] = ()) -> None:
        cls._fields = cls.__match_args__ = tuple(cls.__annotations__)  # type: ignore[attr-defined, misc]
        cls._known = frozenset(cls._fields)
        if unknown := {*hidden, *uncompared} - cls._known:
            raise TypeError(f"{cls.__name__} has no field {unknown.pop()}.")
        cls._required = cls._known.difference(vars(cls))
        cls._shown = tuple(name for name in cls._fields if name not in hidden)
        cls._compared = tuple(name for name in cls._fields if name not in uncompared)

    def __init__(self, *values: Any, **named: Any) -> None:
        # A field that is not given is read from the class, which has its default.
        own = self.__dict__
        own.update(zip(self._fields, values))  # noqa: B905
        own.update(named)
        if len(own) < len(values) + len(named) or not self._required <= own.keys() <= self._known:
            raise TypeError(f"{type(self).__name__} takes these fields, once each: {', '.join(self._fields)}.")

    def replace(self, **changes: Any) -> Self:
        return type(self)(**self.__dict__ | changes)

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        shown = (f"{name}={getattr(self, name)!r}" for name in self._shown)
        return f"{type(self).__name__}({', '.join(shown)})"

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A {type(self).__name__} cannot be changed.")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"A {type(self).__name__} cannot be changed.")

    def _key(self) -> tuple[Any, ...]:
        return tuple(getattr(self, name) for name in self._compared)
