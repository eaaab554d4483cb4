"""Refusals as OMA's `requestError`. A text keeps its %1, and `variables` holds what goes there."""

from collections.abc import Mapping
from typing import Any

from switchhook.aws.http import HttpError


class OmaFault(HttpError):
    """Its `reason` is the text filled in, which is what the admin API says."""

    def __init__(
        self, status: int, message_id: str, text: str, *variables: str, headers: Mapping[str, str] | None = None
    ) -> None:
        reason = text
        for position, variable in enumerate(variables, start=1):
            reason = reason.replace(f"%{position}", variable)
        super().__init__(status, reason, headers)
        kind = "policyException" if message_id.startswith("POL") else "serviceException"
        self.content: dict[str, Any] = {kind: {"messageId": message_id, "text": text, "variables": list(variables)}}


def invalid(part: str, why: str, status: int = 400) -> OmaFault:
    return OmaFault(status, "SVC0002", f"Invalid input value for message part %1. {why}", part)


def not_one_of(status: int, part: str, valid: str, headers: Mapping[str, str] | None = None) -> OmaFault:
    text = "Invalid input value for message part %1, valid values are %2"
    return OmaFault(status, "SVC0003", text, part, valid, headers=headers)


def missing(part: str) -> OmaFault:
    return OmaFault(400, "SVC2006", "Mandatory input %1 %2 is missing from request", "element", part)


def not_found() -> OmaFault:
    return OmaFault(404, "SVC0004", "No valid addresses provided in message part %1", "Request-URI")


def denied(why: str) -> OmaFault:
    return OmaFault(403, "POL2003", f"Access denied. {why}")


def as_fault(error: HttpError) -> OmaFault:
    if isinstance(error, OmaFault):
        return error
    if error.status < 500:
        return invalid("body", error.reason, error.status)
    text = "A service error occurred. Error code is %1"
    return OmaFault(error.status, "SVC0001", text, error.reason, headers=error.headers)
