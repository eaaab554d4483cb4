"""Deleting a user's anonymization token, which here is the pseudonym that one bot knows them by.

The answer is the same whether or not the user ever called, so it tells a client nothing.
"""

from switchhook.aws import telemetry
from switchhook.aws.http import HttpError
from switchhook.aws.table import Item, Table
from switchhook.botmgmt import faults
from switchhook.botmgmt.identifiers import TOKENS_USER
from switchhook.botmgmt.tokens import Grant
from switchhook.conversations.callers import Callers, user_key
from switchhook.conversations.erasure import StillBusy, forget

# Longer than an action's lease, and shorter than API Gateway's patience.
_SECONDS = 20


def anonymize(table: Table, grant: Grant, user_id: str, bot: str | None) -> None:
    """`bot` is None for one that is not deployed here, and so knows nobody."""
    if link := _link(Callers(table), grant, user_id, bot):
        try:
            forget(table, link, _SECONDS)
        except StillBusy:
            raise HttpError(503, "The user is not forgotten yet. Ask again.", {"retry-after": "1"}) from None
        telemetry.count("CallersForgotten")


def _link(callers: Callers, grant: Grant, user_id: str, bot: str | None) -> Item | None:
    if user_id.lower() == TOKENS_USER:
        if grant.user is None:
            raise faults.invalid("userId", f"{TOKENS_USER} needs a token that was issued to a user.")
        return callers.by_key(bot, grant.user) if bot else None
    link = callers.find(bot, user_id) if bot else None
    # A pseudonym that is gone belongs to nobody, and repeating its deletion must still succeed.
    is_gone = link is None and user_id.lower().startswith("acr:")
    if grant.user and not is_gone and grant.user != (link["pk"] if link else user_key(user_id)):
        raise faults.denied("The token was issued to another user.")
    return link
