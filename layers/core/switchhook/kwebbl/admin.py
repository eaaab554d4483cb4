"""The admin API's view of the PBX: calls, presence and the connection."""

from collections.abc import Callable
from datetime import datetime
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from switchhook.aws.http import HttpError, public_root
from switchhook.kwebbl import authorization, is_configured, maintenance
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.events import CALL_ID
from switchhook.kwebbl.presence import Presence, calls_of, presences

_Limit = Annotated[int, Query(ge=1, le=100)]
_User = Annotated[
    str | None,
    Query(min_length=1, max_length=200, description="For a personal connection: the extension of who signs in"),
]


class _FromAttributes(BaseModel):
    model_config = ConfigDict(from_attributes=True, populate_by_name=True)


class PbxParty(_FromAttributes):
    number: str | None
    extension_id: str | None
    caller_id: str | None


class _TwoParties(_FromAttributes):
    caller: PbxParty | None = Field(alias="from")
    callee: PbxParty | None = Field(alias="to")


class PbxTransfer(_TwoParties):
    time: str | None
    type: str | None
    initiator: PbxParty | None


class PbxCallSummary(_TwoParties):
    call_id: str
    state: str
    direction: str | None
    via: PbxParty | None
    on_hold: bool
    recording: bool
    bridged_with: list[str]
    transfers: list[PbxTransfer]
    started_at: str | None
    answered_at: str | None
    ended_at: str | None
    reason: str | None


class PbxCall(PbxCallSummary):
    events: list[dict[str, Any]]


class PbxCalls(BaseModel):
    items: list[PbxCallSummary]
    next_cursor: str | None


class StrayEvents(BaseModel):
    items: list[dict[str, Any]]
    next_cursor: str | None


class ExtensionPresence(BaseModel):
    extension_id: str
    name: str
    number: str
    type: str
    state: Presence
    call_ids: list[str]


class Presences(BaseModel):
    items: list[ExtensionPresence]
    next_cursor: str | None


class KwebblStatus(_FromAttributes):
    state: maintenance.State
    reason: str | None
    subscription_id: str | None
    checked_at: datetime | None
    token_expires_at: datetime | None
    user: str | None


class Authorization(BaseModel):
    url: str
    redirect_uri: str
    expires_in: int


def router(kwebbl: Callable[[], Deployment]) -> APIRouter:
    routes = APIRouter(tags=["Kwebbl"])

    @routes.get("/calls")
    def list_calls(limit: _Limit = 50, cursor: str | None = None) -> PbxCalls:
        records, next_cursor = kwebbl().calls.page(limit, cursor)
        return PbxCalls.model_validate({"items": records, "next_cursor": next_cursor})

    @routes.get("/calls/{call_id:path}")
    def get_call(call_id: str) -> PbxCall:
        if not CALL_ID.fullmatch(call_id) or (record := kwebbl().calls.get(call_id)) is None:
            raise HttpError(404, "There is no such call.")
        return PbxCall.model_validate(record)

    @routes.get("/presence")
    def list_presence(limit: Annotated[int, Query(ge=1, le=1000)] = 1000, cursor: str | None = None) -> Presences:
        return _presences(kwebbl(), limit, cursor or "")

    @routes.get("/kwebbl/stray-events")
    def list_stray_events(limit: _Limit = 50, cursor: str | None = None) -> StrayEvents:
        records, next_cursor = kwebbl().calls.page(limit, cursor, strays=True)
        return StrayEvents(items=[call.events[0] for call in records], next_cursor=next_cursor)

    @routes.get("/kwebbl/status")
    def get_kwebbl_status() -> KwebblStatus:
        absent = maintenance.Status("not_configured", "The parameter KwebblClientId is not set.")
        return KwebblStatus.model_validate(maintenance.status(kwebbl()) if is_configured() else absent)

    @routes.post("/kwebbl/authorization")
    def begin_kwebbl_authorization(request: Request, user: _User = None) -> Authorization:
        if not is_configured():
            raise HttpError(409, "Deploy with KwebblClientId and KwebblClientSecret first.")
        # Taken from the request, because a setting that names the API would make the template circular.
        redirect_uri = public_root(request.scope["aws.event"], "/admin/") + "/kwebbl/oauth/callback"
        url = authorization.begin(kwebbl(), redirect_uri, user)
        return Authorization(url=url, redirect_uri=redirect_uri, expires_in=authorization.STATE_SECONDS)

    return routes


def _presences(kwebbl: Deployment, limit: int, after: str) -> Presences:
    remaining = sorted(extension for extension in kwebbl.directory.extensions() if extension.id > after)
    live = kwebbl.calls.live()
    states = presences(kwebbl.calls, remaining[:limit], live)
    items = [
        ExtensionPresence(
            extension_id=extension.id,
            name=extension.name,
            number=extension.number,
            type=extension.type,
            state=states[extension.id],
            call_ids=[call.call_id for call in calls_of(extension, live)],
        )
        for extension in remaining[:limit]
    ]
    return Presences(items=items, next_cursor=remaining[limit - 1].id if len(remaining) > limit else None)
