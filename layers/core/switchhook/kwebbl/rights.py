"""What the connection may see and do: everything for an admin, and for another user only what touches their calls.

A personal connection learns that other people's calls begin and end, but not that they are recorded.
"""

from typing import NamedTuple

from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.events import party
from switchhook.kwebbl.models import Extension, Party
from switchhook.kwebbl.records import Record, descriptions


class Rights(NamedTuple):
    is_personal: bool
    # None on a personal connection whose subscriptions have not been checked, which then has no rights.
    user: Extension | None = None

    def may_call_from(self, extension: Extension) -> bool:
        return not self.is_personal or (self.user is not None and extension.id == self.user.id)

    def may_manage(self, leg: Record) -> bool:
        return not self.is_personal or self._has_user(leg.caller, leg.callee)

    def sees_recording_of(self, leg: Record) -> bool:
        """The user must have been on the leg all along, or a recording may have started unreported."""
        if not self.is_personal:
            return True
        pairs = ((party(description, "from"), party(description, "to")) for description in descriptions(leg))
        return self.may_manage(leg) and all(self._has_user(*ends) for ends in pairs if any(ends))

    def _has_user(self, *ends: Party | None) -> bool:
        return self.user is not None and any(map(self.user.is_party, ends))


def rights_of(kwebbl: Deployment) -> Rights:
    if (name := kwebbl.connection.user()) is None:
        return Rights(is_personal=False)
    company = kwebbl.directory.read()
    return Rights(is_personal=True, user=company.find(name) if company and company.user == name else None)
