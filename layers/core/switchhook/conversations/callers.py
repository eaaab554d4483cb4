"""The pseudonym by which a bot knows a caller: random, and stable for that caller and bot.

    pk, sk             caller#<SHA-256 of the normalised address>, bot#<name>
    format             1
    pseudonym          acr:<random>
    list_pk, list_sk   caller#<pseudonym>, bot#<name>: finds the item by its pseudonym
    calls              the ids of the latest conversations, which hold the pseudonym too
    version            raised by each call

This item is the only lasting link between a number and its pseudonym, so one write creates it and one deletes it.
Older ids move out of it, since their conversations may still be going on:

    pk, sk             caller#<the same>, earlier#<name>#<the link's version>
    format             1
    calls, ttl
"""

import hashlib
import os
import time
from collections.abc import Iterator

from switchhook.aws.table import ConditionFailed, Item, Table, require_format
from switchhook.characters import utf8
from switchhook.conversations.addresses import is_placeholder, normalise

FORMAT = 1
CALLS_KEPT = 16
# Several at a time, so that most calls need no second write.
_CALLS_DROPPED = 8
# Highest first, because the local DynamoDB renumbers the list after each one.
_DROP = "REMOVE " + ", ".join(f"#calls[{index}]" for index in reversed(range(_CALLS_DROPPED)))
_STILL_OLDEST = " AND ".join(f"#calls[{index}] = :call{index}" for index in range(_CALLS_DROPPED))
# Longer than any call, with the hour that its item lingers and the days by which TTL can be late.
_EARLIER_SECONDS = 7 * 86_400
_ENROL = (
    "SET "
    + "".join(f"#{name} = if_not_exists(#{name}, :{name}), " for name in ("format", "pseudonym", "list_pk", "list_sk"))
    + "#calls = list_append(if_not_exists(#calls, :none), :call) ADD #version :one"
)


def new_pseudonym() -> str:
    return f"acr:{os.urandom(16).hex()}"


def user_key(address: str | int) -> str | None:
    """A user's key in the table, the same for every spelling of the address. None for a withheld number."""
    user = normalise(address)
    return user and f"caller#{hashlib.sha256(utf8(user)).hexdigest()}"


class Callers:
    def __init__(self, table: Table) -> None:
        self._table = table

    def pseudonym(self, bot: str, address: str | int, conversation_id: str) -> str | None:
        """The caller's pseudonym, made if need be. The same write notes the conversation that is about to hold it."""
        if is_placeholder(str(address)) or (pk := user_key(address)) is None:
            return None
        sk, pseudonym = f"bot#{bot}", new_pseudonym()
        first = {"format": FORMAT, "pseudonym": pseudonym, "list_pk": f"caller#{pseudonym}", "list_sk": sk}
        known = "attribute_not_exists(#pk) OR #format <= :format"
        try:
            link = self._table.update(
                pk, sk, _ENROL, condition=known, fetch=True, none=[], call=[conversation_id], one=1, **first
            )
        except ConditionFailed as refused:
            link = refused.item or {}
        require_format(link, FORMAT)
        if len(link["calls"]) >= CALLS_KEPT + _CALLS_DROPPED:
            self._move_oldest_calls(bot, link)
        return str(link["pseudonym"])

    def find(self, bot: str, address: str) -> Item | None:
        """The link of a number, a SIP address or a pseudonym. It never creates one."""
        if address.lower().startswith("acr:") and (link := self.by_pseudonym(bot, address)):
            return link
        # A carrier that hides its users presents an `acr:` of its own as the caller's address.
        pk = user_key(address)
        return self.by_key(bot, pk) if pk else None

    def by_key(self, bot: str, key: str) -> Item | None:
        if link := self._table.get(key, f"bot#{bot}"):
            require_format(link, FORMAT)
        return link

    def by_pseudonym(self, bot: str, pseudonym: str) -> Item | None:
        pseudonym = pseudonym.lower()
        keys = "#list_pk = :pk AND #list_sk = :sk"
        entry = next(self._table.query(keys, index="lists", pk=f"caller#{pseudonym}", sk=f"bot#{bot}"), None)
        # The index lags, and may show a pseudonym that has since been replaced.
        link = entry and self.by_key(bot, entry["pk"])
        return link if link and link["pseudonym"] == pseudonym else None

    def earlier(self, bot: str, key: str) -> Iterator[Item]:
        """The items that hold the ids for which the link had no room. One past its `ttl` is still to be erased."""
        for item in self._table.query("#pk = :pk AND begins_with(#sk, :sk)", pk=key, sk=f"earlier#{bot}#"):
            require_format(item, FORMAT)
            yield item

    def _move_oldest_calls(self, bot: str, link: Item) -> None:
        """Copies before it removes, so that every id is always in one place at least."""
        pk, sk, oldest = link["pk"], f"earlier#{bot}#{link['version']}", link["calls"][:_CALLS_DROPPED]
        ttl = int(time.time()) + _EARLIER_SECONDS
        self._table.put({"pk": pk, "sk": sk, "format": FORMAT, "calls": oldest, "ttl": ttl})
        copied = {f"call{index}": call_id for index, call_id in enumerate(oldest)}
        try:
            self._table.update(pk, link["sk"], _DROP, condition=_STILL_OLDEST, fetch=False, **copied)
        except ConditionFailed as refused:
            if (refused.item or {}).get("pseudonym") != link["pseudonym"]:
                # The caller was erased meanwhile.
                self._table.delete(pk, sk)
