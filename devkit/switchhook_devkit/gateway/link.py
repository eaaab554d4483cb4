"""The gateway's HTTP rules: JSON both ways, 20 s to answer, only 200, and a retry on a lost connection."""

import json
import time
from typing import Any

import requests

from switchhook_devkit.errors import CommandError
from switchhook_devkit.loopback import session_for

_TIMEOUT_SECONDS = 20
_PAUSES_BEFORE_ATTEMPTS = (0, 0.1, 0.4)


class CallDropped(CommandError):
    """The bot could not be reached or broke the Bot API, so a real gateway would have cut the caller off."""


class Link:
    def __init__(self, bot_url: str, token: str | None) -> None:
        self._token = token
        self._session = session_for(bot_url)

    def post(self, url: str, body: dict[str, Any]) -> dict[str, Any]:
        response = self._send(url, body)
        try:
            answer = json.loads(response.content.decode())
        except ValueError:
            answer = None
        if response.status_code != 200:
            reason = (answer.get("reason") or answer.get("message")) if isinstance(answer, dict) else None
            raise CallDropped(f"{url} answered {response.status_code}: {reason or response.reason}")
        if not isinstance(answer, dict):
            raise CallDropped(f"{url} did not answer with a JSON object in UTF-8")
        if response.headers.get("Content-Type", "").partition(";")[0].strip().lower() != "application/json":
            raise CallDropped(f"{url} answered without Content-Type: application/json")
        return answer

    def close(self) -> None:
        self._session.close()

    def _send(self, url: str, body: dict[str, Any]) -> requests.Response:
        for pause in _PAUSES_BEFORE_ATTEMPTS:
            time.sleep(pause)
            try:
                return self._session.post(
                    url, json=body, auth=self._authorize, timeout=_TIMEOUT_SECONDS, allow_redirects=False
                )
            except requests.Timeout as error:
                raise CallDropped(f"{url} did not answer within {_TIMEOUT_SECONDS} s") from error
            except requests.exceptions.SSLError as error:
                raise CallDropped(f"TLS failed for {url}: {error}") from error
            except (requests.ConnectionError, requests.exceptions.ChunkedEncodingError):
                continue
            except (requests.RequestException, ValueError) as error:
                # The error's own text may quote the token.
                raise CallDropped(f"cannot send to {url} ({type(error).__name__}): check URL and token") from error
        raise CallDropped(f"cannot reach {url}")

    def _authorize(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        """An auth hook, because requests would replace a plain header with a password from ~/.netrc."""
        if self._token:
            request.headers["Authorization"] = f"Bearer {self._token}"
        return request
