"""API Gateway's payload format 2.0: a request becomes an event, and a function's result a response."""

import base64
import json
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any
from urllib.parse import parse_qsl, unquote

from switchhook_devkit.stack.account import ACCOUNT_ID, API_ID, HOST
from switchhook_devkit.stack.template import as_text

_TEXT_TYPE = re.compile(r"text/|application/(json|xml|javascript)\b", re.IGNORECASE)
_HOP_BY_HOP = frozenset({"connection", "expect", "keep-alive", "transfer-encoding"})


@dataclass(frozen=True)
class HttpApiRequest:
    id: str
    method: str
    target: str
    headers: Sequence[tuple[str, str]]
    body: bytes

    @property
    def path(self) -> str:
        """An HTTP API decodes the path before it routes, and hands it over decoded, even as `rawPath`."""
        return unquote(self.target.partition("?")[0])


@dataclass(frozen=True)
class HttpApiResponse:
    status: int
    headers: Sequence[tuple[str, str]]
    body: bytes


def gateway_error(status: int, message: str) -> HttpApiResponse:
    """A response that API Gateway makes itself."""
    body = json.dumps({"message": message}, separators=(",", ":"))
    return HttpApiResponse(status, [("content-type", "application/json")], body.encode())


def to_event(request: HttpApiRequest, route_key: str, path_parameters: dict[str, str], port: int) -> dict[str, Any]:
    sent = [(name.lower(), value.strip()) for name, value in request.headers]
    cookies = [cookie.strip() for name, value in sent if name == "cookie" for cookie in value.split(";")]
    headers = _joined([pair for pair in sent if pair[0] not in {"cookie", *_HOP_BY_HOP}])
    headers |= {
        "content-length": str(len(request.body)),
        "x-forwarded-for": ", ".join(filter(None, [headers.get("x-forwarded-for"), HOST])),
        "x-forwarded-port": str(port),
        "x-forwarded-proto": "http",
    }
    query = request.target.partition("?")[2]
    domain = headers.get("host", f"{HOST}:{port}")
    body, encoded = _body(request.body, headers.get("content-type", ""))
    now = datetime.now(UTC)
    absent_when_empty = {
        "cookies": cookies,
        "queryStringParameters": _joined(parse_qsl(query, keep_blank_values=True)),
        "pathParameters": path_parameters,
        "body": body,
    }
    return {
        "version": "2.0",
        "routeKey": route_key,
        "rawPath": request.path,
        "rawQueryString": query,
        "headers": headers,
        "requestContext": {
            "accountId": ACCOUNT_ID,
            "apiId": API_ID,
            "domainName": domain,
            "domainPrefix": domain.partition(".")[0],
            "http": {
                "method": request.method,
                "path": request.path,
                "protocol": "HTTP/1.1",
                "sourceIp": HOST,
                "userAgent": headers.get("user-agent", ""),
            },
            "requestId": request.id,
            "routeKey": route_key,
            "stage": "$default",
            "time": now.strftime("%d/%b/%Y:%H:%M:%S +0000"),
            "timeEpoch": int(now.timestamp() * 1000),
        },
        **{name: value for name, value in absent_when_empty.items() if value},
        "isBase64Encoded": encoded,
    }


def to_response(result: Any) -> HttpApiResponse:
    """Raises ValueError for a result that API Gateway would not accept."""
    if not isinstance(result, dict) or "statusCode" not in result:
        text = result if isinstance(result, str) else json.dumps(result)
        return HttpApiResponse(200, [("content-type", "application/json")], text.encode())
    status, body = int(as_text(result["statusCode"])), result.get("body")
    body = "" if body is None else body
    given = result.get("headers") or {}
    if not 200 <= status <= 599 or not isinstance(body, str) or not isinstance(given, dict):
        raise ValueError("statusCode must be from 200 to 599, body a string and headers an object")
    headers = {name.lower(): as_text(value) for name, value in given.items()}
    headers.setdefault("content-type", "text/plain; charset=utf-8")
    lines = [pair for pair in headers.items() if pair[0] not in {"content-length", *_HOP_BY_HOP}]
    lines += [("set-cookie", as_text(cookie)) for cookie in result.get("cookies") or []]
    if any(re.search(r"[\r\n]", name + value) for name, value in lines):
        raise ValueError("a header holds a line break")
    return HttpApiResponse(status, lines, base64.b64decode(body) if result.get("isBase64Encoded") else body.encode())


def _joined(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    joined: dict[str, str] = {}
    for name, value in pairs:
        joined[name] = f"{joined[name]},{value}" if name in joined else value
    return joined


def _body(content: bytes, content_type: str) -> tuple[str, bool]:
    """The event's body, and whether it is in base64. Forms and bodies of no stated type are."""
    if not content or _TEXT_TYPE.match(content_type):
        with suppress(UnicodeDecodeError):
            return content.decode(), False
    return base64.b64encode(content).decode(), True
