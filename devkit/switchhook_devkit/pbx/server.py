"""The simulator's HTTP side: the API under /v100, and the routes of `Controls` under /controls."""

import json
import threading
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

from switchhook_devkit.http_handler import QuietHandler
from switchhook_devkit.http_server import BackgroundServer
from switchhook_devkit.pbx.company import CALLER_IDS, EXTENSIONS, USER, Json, SimulatedCompany, resolve
from switchhook_devkit.pbx.oauth import AuthorizationServer
from switchhook_devkit.pbx.responses import PbxResponse, api_error, fault_response, json_response, oauth_error
from switchhook_devkit.pbx.subscriptions import EventSubscriptions
from switchhook_devkit.pbx.validation import MISSING_SCOPE, PbxApiError, checked_object, require

_StatusAndBody = tuple[int, Any]
_MAX_BODY_BYTES = 65_536
_SCOPES = {
    "extensions": {"company.users", "company.dialplans"},
    "subscriptions": {"calls.events", "calls.events.personal", "calls.events.presence"},
}


class Simulator(BackgroundServer):
    """Serves from its creation until `close`."""

    def __init__(self, redirect_uri: str, *, seed: int = 0) -> None:
        super().__init__(_PbxHandler)
        self.api_url = f"{self.url}/v100"
        self.oauth = AuthorizationServer(redirect_uri)
        self.subscriptions = EventSubscriptions(seed)
        self.company = SimulatedCompany(self.subscriptions.publish)
        self._faults: list[Json] = []
        self._lock = threading.Lock()
        self.start()

    def close(self) -> None:
        self.server_close()
        self.subscriptions.close()

    def answer(self, method: str, target: str, header: str, read: Callable[[], Any]) -> PbxResponse:
        address = urlsplit(target)
        path = [unquote(part) for part in address.path.split("/")[1:]]
        with self._lock:
            fault = next((fault for fault in self._faults if address.path.endswith(fault["path"])), {})
            if fault:
                self._faults.remove(fault)
            try:
                body = read()
                is_dropped = fault.get("status") and not fault.get("carried_out")
                status, document = (0, None) if is_dropped else self._route(method, path, address.query, header, body)
                # Encoded under the lock, so that later events cannot change a delayed response.
                is_redirect = status == 302
                answer = (
                    PbxResponse(status, headers=(("Location", str(document)),))
                    if is_redirect
                    else json_response(status, document)
                )
            except PbxApiError as error:
                is_oauth = path[-1:] in (["token"], ["authorize"])
                answer = oauth_error(error, had_authorization_header=bool(header)) if is_oauth else api_error(error)
        time.sleep(fault.get("seconds", 0))
        return fault_response(fault) if fault.get("status") else answer

    def _route(self, method: str, path: list[str], query: str, header: str, body: Any) -> _StatusAndBody:
        match method, path:
            case _, ["controls", *rest]:
                return 200, self._control(method, rest, body)
            case "GET", ["v100", "authorize"]:
                return 302, self.oauth.authorize(dict(parse_qsl(query)))
            case "POST", ["v100", "token"]:
                return 200, self.oauth.token(header, body)
            case _, ["v100", "extensions" | "subscriptions" as resource, *rest]:
                scopes = self.oauth.scopes(header)
                require(scopes & _SCOPES[resource], "A scope is missing", MISSING_SCOPE)
                serve = self._extensions if resource == "extensions" else self._subscriptions
                return serve(method, rest, body, scopes)
            case "POST", ["v100", "calls"]:
                self.company.place(body, personal=self._is_personal(header, "calls.create"))
                return 202, None
            case "POST", ["v100", "calls", call_id, action]:
                self.company.act(call_id, action, body, personal=self._is_personal(header, "calls.manage"))
                return 202, None
        raise _not_found()

    def _is_personal(self, header: str, scope: str) -> bool:
        scopes = self.oauth.scopes(header)
        require(scopes & {scope, f"{scope}.personal"}, "A scope is missing", MISSING_SCOPE)
        return scope not in scopes

    def _extensions(self, method: str, path: list[str], body: Any, scopes: frozenset[str]) -> _StatusAndBody:
        visible = {
            extension["id"]: _as_listed(extension)
            for extension in EXTENSIONS
            if f"company.{extension['type']}s" in scopes
        }
        match method, path:
            case "GET", []:
                return 200, list(visible.values())
            case "GET", [wanted] if wanted in visible:
                return 200, visible[wanted]
            case "GET", [wanted, "multiple_caller_ids"] if wanted in visible:
                return 200, CALLER_IDS
            case "PUT", [wanted, "caller_id"] if wanted in visible:
                chosen = checked_object(body, ["caller_id"]).get("caller_id")
                require(chosen in [option["caller_id"] for option in CALLER_IDS], "That caller id is not available")
                require(self.oauth.user_is_admin or wanted == USER["id"], "Only your own", "access_denied")
                self.company.caller_ids[wanted] = str(chosen)
                return 200, {"extension_id": wanted, "caller_id": chosen}
        raise _not_found()

    def _subscriptions(self, method: str, path: list[str], body: Any, scopes: frozenset[str]) -> _StatusAndBody:
        by_id = self.subscriptions.by_id
        match method, path:
            case "GET", []:
                # The list still has the name from before the document's sixteenth revision.
                return 200, [
                    {"events" if name == "event_types" else name: value for name, value in subscription.items()}
                    for subscription in by_id.values()
                ]
            case "POST", []:
                return 201, self.subscriptions.create(body, scopes, USER)
            case "GET", [wanted] if wanted in by_id:
                return 200, by_id[wanted]
            case "DELETE", [wanted] if wanted in by_id:
                del by_id[wanted]
                return 200, {"ok": True}
        raise _not_found()

    def _control(self, method: str, path: list[str], body: Any) -> Any:
        match method, path:
            case "GET", ["calls"]:
                return list(self.company.calls.values())
            case "POST", ["calls"]:
                body = checked_object(body, ("from", "to", "answered", "ringing", "shown_as", "age"))
                origin, to = (resolve({"number": body.get(end)}) for end in ("from", "to"))
                if body.get("shown_as") is not None:
                    origin = checked_object(body["shown_as"], ("number", "extension_id", "caller_id"))
                age = body.get("age", 0)
                require(isinstance(age, int | float) and 0 <= age <= 86_400, "age is in seconds, up to a day")
                answered, ringing = (bool(body.get(stage, True)) for stage in ("answered", "ringing"))
                return self.company.start(origin, to, answered=answered, ringing=ringing, age=age)
            case "POST", ["calls", call_id, action]:
                self.company.act(call_id, action, body)
            case "POST", ["faults"]:
                fault = checked_object(body, ("path", "status", "body", "headers", "seconds", "carried_out"))
                require(isinstance(fault.get("headers", {}), dict), "headers must be an object")
                self._faults.append({"path": ""} | fault)
            case "POST", ["user"]:
                self.oauth.user_is_admin = bool(checked_object(body, ["admin"]).get("admin"))
            case "POST", ["void"]:
                self.oauth.revoke(refresh_token_too=bool(checked_object(body, ["for_good"]).get("for_good")))
            case _:
                raise _not_found()
        return {}


def _as_listed(extension: Json) -> Json:
    """The document's examples give numbers as integers, which only works without a leading zero."""
    number = extension["number"]
    return extension | {"number": number if number.startswith("0") else int(number)}


def _not_found() -> PbxApiError:
    return PbxApiError("entity_not_exist", "There is no such resource")


class _PbxHandler(QuietHandler):
    server: Simulator
    disable_nagle_algorithm = True

    def _handle(self) -> None:
        length = self.headers.get("Content-Length", "0")
        raw = self.rfile.read(min(int(length), _MAX_BODY_BYTES)) if length.isdecimal() else b""
        header = self.headers.get("Authorization", "")
        answer = self.server.answer(self.command, self.path, header, lambda: self._parse(raw))
        self.respond(answer.status, answer.headers, answer.body)

    do_DELETE = do_GET = do_POST = do_PUT = _handle  # noqa: N815

    def _parse(self, raw: bytes) -> Any:
        if not raw:
            return None
        require(self.headers.get_content_type() == "application/json", "The body must be application/json")
        try:
            return json.loads(raw)
        except (ValueError, RecursionError):
            raise PbxApiError("validation", "The body is not JSON") from None
