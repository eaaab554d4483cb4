"""Kwebbl's Realtime API: live call state and call control. Nothing here is loaded until it is configured."""

from typing import TYPE_CHECKING

from switchhook.aws import settings

if TYPE_CHECKING:
    from switchhook.conversations.pbx import PbxProvider


def is_configured() -> bool:
    return settings.optional("KWEBBL_CLIENT_ID") is not None


def pbx_provider() -> "PbxProvider | None":
    """For `Runtime.from_settings`."""
    if not is_configured():
        return None
    from switchhook.kwebbl.deployment import Deployment
    from switchhook.kwebbl.provider import KwebblProvider

    return KwebblProvider(Deployment())
