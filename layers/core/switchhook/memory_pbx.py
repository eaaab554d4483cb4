"""A PBX for authors' tests, which `switchhook.testing` exports."""

from collections.abc import Collection, Mapping, Sequence


class MemoryPbx:
    """`call.pbx` in memory. `extensions` maps names to internal numbers, and `busy` names those that are not free.

    With `linked=False` the PBX cannot tell which call is the bot's, so `transfer` fails.
    """

    def __init__(self, extensions: Mapping[str, str], *, busy: Collection[str] = (), linked: bool = True) -> None:
        self.busy = set(busy)
        self.transfers: list[str] = []
        """The names that calls were transferred to."""
        self.call_backs: list[str] = []
        """The numbers that are to be called."""
        self._extensions = dict(extensions)
        self._linked = linked
        self._done: set[tuple[str, str]] = set()

    def is_free(self, names: Sequence[str]) -> bool | None:
        if any(name in self._extensions and name not in self.busy for name in names):
            return True
        return False if all(name in self._extensions for name in names) else None

    def address(self, name: str) -> str | None:
        return f"tel:{self._extensions[name]}" if name in self._extensions else None

    def transfer(self, name: str, caller: str, key: str, *, attended: bool) -> bool:
        return self._linked and name in self._extensions and self._once(self.transfers, name, key)

    def call_back(self, names: Sequence[str], number: str, key: str) -> bool:
        return any(name in self._extensions for name in names) and self._once(self.call_backs, number, key)

    def _once(self, log: list[str], entry: str, key: str) -> bool:
        if (key, entry) not in self._done:
            self._done.add((key, entry))
            log.append(entry)
        return True
