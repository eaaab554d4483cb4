"""A record of the business's own, for an identification form's `candidates`."""

from types import MappingProxyType

from switchhook.dialog.authoring.errors import BotError


class Customer:
    """An id, and a value for each of the identification form's slots.

    Give a date as a `date` or in ISO form, and digits as a string. None, or a value that the slot cannot hold, agrees
    with nothing. For a customer with two addresses, return two with the same id.
    """

    __slots__ = ("facts", "id")

    def __init__(self, id: str | int, /, **facts: object) -> None:
        if isinstance(id, bool) or not isinstance(id, str | int) or id == "":
            raise BotError("A Customer needs its id first, as a string that is not empty.")
        self.id = str(id)
        self.facts = MappingProxyType(facts)

    def __repr__(self) -> str:
        return f"Customer({self.id!r}, ...)"
