"""Deleting a user's anonymization token, which here is the pseudonym that one bot knows them by.

The answer is the same whether or not the user ever called, so it tells a client nothing. A request that names a
pseudonym finds it through an index, which may miss one that is only a moment old.
"""

from switchhook.aws import telemetry
from switchhook.aws.http import HttpError
from switchhook.aws.table import Item, Table
from switchhook.botmgmt import faults
from switchhook.botmgmt.identifiers import AUTHENTICATED_USER
from switchhook.botmgmt.tokens import TokenRights
from switchhook.conversations.callers import Callers
from switchhook.conversations.erasure import ErasureTimedOut, erase_caller

# Longer than an action's lease, and shorter than API Gateway's timeout.
_SECONDS = 20


def anonymize(table: Table, rights: TokenRights, user_id: str, bot: str | None) -> None:
    """`bot` is None if it is not deployed here. Then there is nothing to erase."""
    callers = Callers(table)
    link = _link(callers, rights, user_id, bot)
    if not (link and bot):
        return
    # After a rollback, a user can have a link under the unkeyed key and another under the keyed one.
    keyed = callers.keyed(link["pk"])
    other = callers.by_key(bot, keyed) if keyed != link["pk"] else None
    try:
        # The one that a repeated request would find goes last.
        for found in filter(None, (other, link)):
            erase_caller(table, callers, found, _SECONDS)
    except ErasureTimedOut:
        raise HttpError(503, "The user is not forgotten yet. Ask again.", {"retry-after": "1"}) from None
    telemetry.count("CallersForgotten")


def _link(callers: Callers, rights: TokenRights, user_id: str, bot: str | None) -> Item | None:
    if user_id.lower() == AUTHENTICATED_USER:
        if rights.user is None:
            raise faults.invalid("userId", f"{AUTHENTICATED_USER} needs a token that was issued to a user.")
        return callers.of_user(bot, rights.user) if bot else None
    link = callers.find(bot, user_id) if bot else None
    # A deleted pseudonym has no user to compare with, and repeating its deletion must still succeed.
    is_gone = link is None and user_id.lower().startswith("acr:")
    if rights.user and not is_gone:
        named = callers.keyed(link["pk"]) if link else callers.key_of(user_id)
        if named != callers.keyed(rights.user):
            raise faults.denied("The token was issued to another user.")
    return link
