"""The scheduled maintenance: keeps the tokens fresh, our one subscription in place, and the directory current.

pk, sk    pbx#connection, problem
format    1
problem   why the latest run failed; the next run that succeeds deletes the item
"""

from contextlib import suppress
from typing import Literal, NamedTuple

from switchhook.aws import settings, telemetry
from switchhook.aws.table import require_format
from switchhook.kwebbl.client import Client
from switchhook.kwebbl.connection import PARTITION
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.errors import KwebblError, NotConnected, NotFound
from switchhook.kwebbl.models import EVENT_TYPES, AgentFilter, Subscription

FORMAT = 1
_KEY = (PARTITION, "problem")
# The timeout of the functions that run it.
_CLAIM_SECONDS = 170

State = Literal["not_configured", "not_connected", "connecting", "connected", "failing", "lost"]


class Status(NamedTuple):
    state: State
    reason: str | None = None
    subscription_id: str | None = None
    checked_at: int | None = None
    token_expires_at: int | None = None


def status(kwebbl: Deployment) -> Status:
    tokens = kwebbl.connection.stored()
    if tokens is None:
        return Status("not_connected", "No admin has authorized this deployment yet.")
    if "lost" in tokens:
        return Status("lost", f"{tokens['lost']} Authorize again.")
    company = kwebbl.directory.read()
    known = Status("connected", token_expires_at=tokens["expires"])
    if company:
        known = known._replace(subscription_id=company.subscription, checked_at=company.checked)
    if failure := kwebbl.table.get(*_KEY):
        require_format(failure, FORMAT)
        return known._replace(state="failing", reason=failure["problem"])
    if company is None:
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
        client = kwebbl.client()
        prefix = f"{settings.text('KWEBBL_OWN_URL')}/kwebbl/events/"
        subscription = _reconcile(client, prefix, prefix + kwebbl.path_secret.current())
        kwebbl.directory.write(client.extensions(), subscription.id)
    except KwebblError as error:
        telemetry.failure("The maintenance of the connection to Kwebbl failed", error)
        telemetry.count("KwebblDisconnected" if isinstance(error, NotConnected) else "KwebblFailures")
        if isinstance(error, NotConnected):
            kwebbl.directory.delete()
        kwebbl.table.put({"pk": _KEY[0], "sk": _KEY[1], "format": FORMAT, "problem": str(error)})
    else:
        kwebbl.table.delete(*_KEY)


def _reconcile(client: Client, prefix: str, url: str) -> Subscription:
    ours = sorted(found for found in client.subscriptions() if found.callback_url.startswith(prefix))
    kept = next((found for found in ours if found.callback_url == url and _reports_everything(found)), None)
    # Subscribe before unsubscribing: repeated events do no harm, but missed events do.
    kept = kept or client.subscribe(url, event_types=["*"], mode="detailed")
    for other in ours:
        if other.id != kept.id:
            with suppress(NotFound):
                client.unsubscribe(other.id)
    return kept


def _reports_everything(subscription: Subscription) -> bool:
    every_type = "*" in subscription.event_types or set(EVENT_TYPES) <= set(subscription.event_types)
    return every_type and subscription.mode == "detailed" and AgentFilter() in subscription.agents
