"""A record of the business's own, for an identification form's `candidates`."""

from types import MappingProxyType

from switchhook.dialog.authoring.errors import BotError


class Customer:
    """An id, and a value for each of the form's slots. A value that is None agrees with nothing."""

    __slots__ = ("facts", "id")

    def __init__(self, id: str | int, /, **facts: object) -> None:
        if isinstance(id, bool) or not isinstance(id, str | int) or id == "":
            raise BotError("A Customer needs its id first, as a string that is not empty.")
        self.id = str(id)
        self.facts = MappingProxyType(facts)

    def __repr__(self) -> str:
        return f"Customer({self.id!r}, ...)"
