"""The company's extensions as of the last maintenance run, so that a turn finds a name without asking Kwebbl.

    pk, sk        pbx#directory, directory
    format        1
    extensions    zlib-compressed JSON
    subscription  our subscription's id
    user          on a personal connection, the `user` of the tokens that the subscriptions were checked with
    checked       epoch seconds
    ttl           four maintenance runs later

It is written only after the subscription has been checked. If it is missing, events may be too, so presence is unknown.
"""

import json
import re
import unicodedata
import zlib
from collections.abc import Callable, Sequence
from typing import NamedTuple

from switchhook.aws.table import Table, require_format
from switchhook.kwebbl.models import Extension

FORMAT = 1
_KEY = ("pbx#directory", "directory")
_LIFE_SECONDS = 1200


class Company(NamedTuple):
    extensions: Sequence[Extension]
    subscription: str
    checked: int
    user: str | None = None

    def find(self, name: str) -> Extension | None:
        return find_extension(self.extensions, name)


class Directory:
    def __init__(self, table: Table, clock: Callable[[], float]) -> None:
        self._table = table
        self._clock = clock

    def read(self) -> Company | None:
        item = self._table.get(*_KEY)
        if item is None or self._clock() >= item["ttl"]:
            return None
        require_format(item, FORMAT)
        extensions = [Extension(*extension) for extension in json.loads(zlib.decompress(item["extensions"]))]
        return Company(extensions, item["subscription"], item["checked"], item.get("user"))

    def extensions(self) -> Sequence[Extension]:
        """Empty while the directory is missing."""
        return company.extensions if (company := self.read()) else ()

    def write(self, extensions: Sequence[Extension], subscription: str, user: str | None = None) -> None:
        now = int(self._clock())
        self._table.put(
            {
                "pk": _KEY[0],
                "sk": _KEY[1],
                "format": FORMAT,
                "extensions": zlib.compress(json.dumps(extensions).encode()),
                "subscription": subscription,
                "user": user,
                "checked": now,
                "ttl": now + _LIFE_SECONDS,
            }
        )

    def delete(self) -> None:
        self._table.delete(*_KEY)


def find_extension(extensions: Sequence[Extension], name: str) -> Extension | None:
    """By number, id or whole name, or else by words of a name, ignoring case and accents. None unless just one fits."""
    wanted = _words(name)
    exact = [
        extension
        for extension in extensions
        if name.strip() in (extension.number, extension.id) or _words(extension.name) == wanted
    ]
    fitting = exact or [extension for extension in extensions if wanted <= _words(extension.name)]
    return fitting[0] if wanted and len(fitting) == 1 else None


def _words(name: str) -> frozenset[str]:
    letters = (letter for letter in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(letter))
    return frozenset(re.findall(r"\w+", "".join(letters)))
