"""Packs a conversation's contents as format 3, which keeps an ordinary turn's item within one write unit of 1 KB.

Each attribute is JSON in UTF-8, as raw deflate with a dictionary from `dictionaries`:

facts      the facts, with FACTS
lines      the journal, with TURNS
progress   [progress, replies, interrupted], with TURNS followed by the JSON of the facts and of the journal
encrypted  before its encryption, [words, replies, interrupted], with TURNS

A reply is [how many inputs ago its digest was added to `seen`, request, sensitive, body]. In its body, a part has the
`id` 0 where that is the reply's `part_id`.
"""

import json
import zlib
from collections.abc import Mapping
from typing import Any

from switchhook.aws.table import Item
from switchhook.conversations.contents import DIGEST_BYTES, Contents, Hidden, StoredReply, has_id, offset_of
from switchhook.conversations.dictionaries import FACTS, TURNS

_ENCODER = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False, check_circular=False)


class Packing:
    def __init__(self, nonce: str, seen: bytes) -> None:
        self._nonce = nonce
        self._seen = seen

    def pack(self, contents: Contents) -> Item:
        facts, progress, replies, interrupted, journal = contents
        plain_facts, plain_journal = _dumps(facts), _dumps(journal)
        rest = _dumps([progress, self._shortened(replies), interrupted])
        return {
            "facts": _deflate(plain_facts, FACTS),
            "lines": _deflate(plain_journal, TURNS) if journal else None,
            "progress": _deflate(rest, TURNS + plain_facts + plain_journal),
        }

    def unpack(self, item: Mapping[str, Any]) -> Contents:
        plain_facts = _inflate(item["facts"], FACTS) if "facts" in item else b"{}"
        plain_journal = _inflate(item["lines"], TURNS) if "lines" in item else b"[]"
        progress, replies, interrupted = (
            _loads(_inflate(item["progress"], TURNS + plain_facts + plain_journal))
            if "progress" in item
            else ({}, [], None)
        )
        return Contents(_loads(plain_facts), progress, self._restored(replies), interrupted, _loads(plain_journal))

    def pack_hidden(self, hidden: Hidden) -> bytes:
        return _deflate(_dumps([hidden.words, self._shortened(hidden.replies), hidden.interrupted]), TURNS)

    def unpack_hidden(self, packed: bytes) -> Hidden:
        words, replies, interrupted = _loads(_inflate(packed, TURNS))
        return Hidden(words, self._restored(replies), interrupted)

    def _shortened(self, replies: list[StoredReply]) -> list[Any]:
        shortened = []
        for reply in replies:
            inputs_ago = (len(self._seen) - offset_of(bytes.fromhex(reply.digest), self._seen)) // DIGEST_BYTES
            body = [
                part | {"id": 0} if has_id(part) and part["id"] == reply.part_id(self._nonce, place) else part
                for place, part in enumerate(reply.body)
            ]
            shortened.append([inputs_ago, reply.request, reply.sensitive, body])
        return shortened

    def _restored(self, shortened: list[Any]) -> list[StoredReply]:
        replies = []
        for inputs_ago, *rest in shortened:
            offset = len(self._seen) - inputs_ago * DIGEST_BYTES
            replies.append(reply := StoredReply(self._seen[offset : offset + DIGEST_BYTES].hex(), *rest))
            for place, part in enumerate(reply.body):
                if has_id(part) and part["id"] == 0:
                    part["id"] = reply.part_id(self._nonce, place)
        return replies


def _dumps(value: Any) -> bytes:
    return _ENCODER.encode(value).encode(errors="surrogatepass")


def _loads(plain: bytes) -> Any:
    return json.loads(plain.decode(errors="surrogatepass"))


def _deflate(plain: bytes, dictionary: bytes) -> bytes:
    # For a few kilobytes, the default's larger tables only take longer to clear.
    packer = zlib.compressobj(wbits=-zlib.MAX_WBITS, memLevel=5, zdict=dictionary)
    return packer.compress(plain) + packer.flush()


def _inflate(packed: bytes, dictionary: bytes) -> bytes:
    return zlib.decompressobj(wbits=-zlib.MAX_WBITS, zdict=dictionary).decompress(packed)
