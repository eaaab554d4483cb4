"""JSON from another party's server, within a time and a size. Errors quote neither the request nor the answer."""

import json
import time
from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from switchhook.dialog.authoring.errors import BotError

if TYPE_CHECKING:
    import requests

MAX_BYTES = 262_144
_LOOPBACK = ("127.0.0.1", "::1", "localhost")


class BadAnswer(Exception):
    """The server could not be reached, took too long, or did not keep to its protocol."""


def require_url(url: str, owner: str) -> str:
    parts = urlsplit(url)
    if not parts.hostname or not (parts.scheme == "https" or (parts.scheme == "http" and parts.hostname in _LOOPBACK)):
        raise BotError(f"{owner} needs a URL that starts with https://. Plain http:// is for this machine only.")
    return url


def fetch(url: str, seconds: float, headers: Mapping[str, str] | None = None, body: object = None) -> dict[str, Any]:
    """GET, or POST a body. A redirect is not followed, because the headers hold secrets."""
    from switchhook.conversations.watchdog import Overrun, run_within
    from switchhook.dialog.host import BotFault

    session, deadline = _session(urlsplit(url).hostname in _LOOPBACK), time.monotonic() + seconds

    def read() -> bytes:
        method = "GET" if body is None else "POST"
        with session.request(
            method, url, json=body, headers=headers, timeout=seconds, allow_redirects=False, stream=True
        ) as response:
            if response.status_code != 200:
                raise BadAnswer(f"The server answered {response.status_code}.")
            content = b""
            while chunk := response.raw.read1(MAX_BYTES, decode_content=True):
                content += chunk
                if len(content) > MAX_BYTES:
                    raise BadAnswer(f"The answer is larger than {MAX_BYTES} bytes.")
                if time.monotonic() > deadline:
                    raise Overrun
            return content

    try:
        # A socket's timeout starts anew with each byte, and does not cover looking up the name.
        answer = json.loads(run_within(seconds, read))
    except BotFault as fault:
        if isinstance(cause := fault.__cause__, BadAnswer):
            raise cause from None
        raise BadAnswer(f"The server did not answer within {seconds:g} s ({type(cause).__name__}).") from None
    except (ValueError, RecursionError):
        raise BadAnswer("The answer is not JSON.") from None
    if not isinstance(answer, dict):
        raise BadAnswer("The answer is not a JSON object.")
    return answer


@cache
def _session(is_local: bool) -> "requests.Session":
    from http.cookiejar import DefaultCookiePolicy

    import requests

    session = requests.Session()
    session.trust_env = not is_local
    # Connections are shared between callers. Cookies must not be.
    session.cookies.set_policy(DefaultCookiePolicy(allowed_domains=()))
    return session
