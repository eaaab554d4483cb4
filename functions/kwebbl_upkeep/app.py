"""The scheduled maintenance that keeps Kwebbl's tokens, our subscription and the directory current."""

from functools import cache
from typing import Any

from switchhook.aws import telemetry
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.maintenance import maintain, status

_kwebbl = cache(Deployment)


def handler(event: dict[str, Any], context: Any) -> dict[str, Any]:
    with telemetry.scope(context):
        kwebbl = _kwebbl(refreshes=True)
        maintain(kwebbl)
        return status(kwebbl)._asdict()
