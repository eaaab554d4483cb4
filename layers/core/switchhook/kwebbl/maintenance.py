"""The scheduled maintenance: keeps the tokens fresh, our subscriptions in place, and the directory current.

pk, sk    pbx#connection, problem
format    1
problem   why the latest run failed; the next run that succeeds deletes the item
"""

from typing import Literal, NamedTuple

from switchhook.aws import settings, telemetry
from switchhook.aws.table import require_format
from switchhook.kwebbl.connection import PARTITION
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.directory import find_extension
from switchhook.kwebbl.errors import AccessDenied, Invalid, KwebblError, NotConnected
from switchhook.kwebbl.subscriptions import needs_of, reconcile

FORMAT = 1
_KEY = (PARTITION, "problem")
# The timeout of the functions that run it.
_CLAIM_SECONDS = 170
_IF_DENIED = "If this lasts, authorize again as an admin, or with `user` as the extension of whoever signs in."

State = Literal["not_configured", "not_connected", "connecting", "connected", "failing", "lost"]


class Status(NamedTuple):
    state: State
    reason: str | None = None
    subscription_id: str | None = None
    checked_at: int | None = None
    token_expires_at: int | None = None
    user: str | None = None


def status(kwebbl: Deployment) -> Status:
    tokens = kwebbl.connection.stored()
    if tokens is None:
        return Status("not_connected", "Nobody has authorized this deployment yet.")
    if "lost" in tokens:
        return Status("lost", f"{tokens['lost']} Authorize again.", user=tokens.get("user"))
    company = kwebbl.directory.read()
    known = Status("connected", token_expires_at=tokens["expires"], user=tokens.get("user"))
    if company:
        known = known._replace(subscription_id=company.subscription, checked_at=company.checked)
    if failure := kwebbl.table.get(*_KEY):
        require_format(failure, FORMAT)
        return known._replace(state="failing", reason=failure["problem"])
    if company is None or company.user != known.user:
        return known._replace(state="connecting", reason="The subscription has yet to be checked.")
    return known


def maintain(kwebbl: Deployment) -> bool:
    """False if another run is in progress."""
    if kwebbl.connection.stored() is None:
        return True
    # Two runs at once would each find no subscription, and each make one.
    if not kwebbl.claims.take("upkeep", _CLAIM_SECONDS):
        return False
    try:
        _maintain(kwebbl)
    finally:
        kwebbl.claims.release("upkeep")
    return True


def _maintain(kwebbl: Deployment) -> None:
    try:
        kwebbl.connection.keep_alive()
        _check(kwebbl)
    except KwebblError as error:
        telemetry.failure("The maintenance of the connection to Kwebbl failed", error)
        telemetry.count("KwebblDisconnected" if isinstance(error, NotConnected) else "KwebblFailures")
        if isinstance(error, NotConnected):
            kwebbl.directory.delete()
        problem = f"{error} {_IF_DENIED}" if isinstance(error, AccessDenied) else str(error)
        kwebbl.table.put({"pk": _KEY[0], "sk": _KEY[1], "format": FORMAT, "problem": problem})
    else:
        kwebbl.table.delete(*_KEY)


def _check(kwebbl: Deployment) -> None:
    client, name, user = kwebbl.client(), kwebbl.connection.user(), None
    if name is not None and (user := find_extension(client.extensions(), name)) is None:
        raise Invalid("The authorization's `user` fits no extension, or several. Authorize again.")
    prefix = f"{settings.text('KWEBBL_OWN_URL')}/kwebbl/events/"
    detailed, *_ = reconcile(client, needs_of(user), prefix, kwebbl.path_secret.current())
    kwebbl.directory.write(client.extensions(), detailed.id, name)
