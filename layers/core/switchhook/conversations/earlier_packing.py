"""Packs a conversation's contents as formats 1 and 2, for a conversation that an earlier release began.

It keeps its format to its end, because during a deployment a function of that release may serve its next request.

format       2 while it has `encrypted`, and otherwise 1
facts, progress, interrupted
             JSON
replies      zlib-compressed JSON
journal      JSON, compressed by zlib with the JSON of `replies` as its dictionary
encrypted    before its encryption, [words, replies, interrupted] as zlib-compressed JSON
"""

import json
import zlib
from collections.abc import Mapping
from typing import Any

from switchhook.aws.table import Item
from switchhook.conversations.contents import Contents, Hidden, StoredReply, to_json

_JOURNAL_DICTIONARY = b'[{"lines":[["caller","],["bot","]],"at":'


class EarlierPacking:
    def pack(self, contents: Contents) -> Item:
        facts, progress, replies, interrupted, journal = contents
        plain_replies = to_json(replies).encode() if replies else b""
        packer = zlib.compressobj(zdict=plain_replies + _JOURNAL_DICTIONARY)
        return {
            "facts": to_json(facts),
            "progress": to_json(progress) if progress else None,
            "replies": zlib.compress(plain_replies) if replies else None,
            "interrupted": interrupted and to_json(interrupted),
            "journal": packer.compress(to_json(journal).encode()) + packer.flush() if journal else None,
        }

    def unpack(self, item: Mapping[str, Any]) -> Contents:
        plain_replies = zlib.decompress(item["replies"]) if "replies" in item else b""
        unpacker = zlib.decompressobj(zdict=plain_replies + _JOURNAL_DICTIONARY)
        return Contents(
            facts=json.loads(item.get("facts", "{}")),
            progress=json.loads(item.get("progress", "{}")),
            replies=[StoredReply(*reply) for reply in json.loads(plain_replies or "[]")],
            interrupted=json.loads(item.get("interrupted", "null")),
            journal=json.loads(unpacker.decompress(item["journal"])) if "journal" in item else [],
        )

    def pack_hidden(self, hidden: Hidden) -> bytes:
        return zlib.compress(to_json(hidden).encode())

    def unpack_hidden(self, packed: bytes) -> Hidden:
        words, replies, interrupted = json.loads(zlib.decompress(packed))
        return Hidden(words, [StoredReply(*reply) for reply in replies], interrupted)
