"""What a slot's look-ups found, as the one string that a conversation keeps.

It is a JSON object of the arguments of the slot's kind: "options", "min" and "max". A long one is compressed, after
a "z". After a "~", it has only the option that was chosen.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

# A longer one is kept only while its question is open, since each turn pays for the whole item that it writes.
SMALL = 4_000
# A longer one is not kept at all, and is looked up again for each answer.
LARGEST = 120_000


def pack(found: Mapping[str, Any]) -> str:
    text = json.dumps(found, separators=(",", ":"))
    return text if len(text) <= SMALL else "z" + base64.b64encode(zlib.compress(text.encode())).decode()


def unpack(packed: str) -> dict[str, Any]:
    text = zlib.decompress(base64.b64decode(packed[1:])) if packed.startswith("z") else packed.removeprefix("~")
    return dict(json.loads(text))


def is_cut(packed: str) -> bool:
    return packed.startswith("~")


def cut(packed: str, stored: str, synonyms: tuple[str, ...]) -> str:
    """Only what it takes to read and say the value `stored`."""
    found = unpack(packed)
    if "options" not in found:
        return packed
    return "~" + json.dumps({"options": [stored] if isinstance(found["options"], list) else {stored: synonyms}})
