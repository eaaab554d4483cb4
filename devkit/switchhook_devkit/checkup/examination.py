"""Sends the doctor's requests and prints a line for each. No credential, and no path that holds one, is printed."""

import json
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

import requests

from switchhook_devkit.loopback import session_for

_TIMEOUT_SECONDS = 30
_MAX_BODY = 2**20


class NoAnswer(Exception):
    """The request got no HTTP response."""


@dataclass(frozen=True)
class Answer:
    status: int
    text: str

    def field(self, name: str) -> Any:
        """A member of the JSON object in the body, or None."""
        try:
            return json.loads(self.text).get(name)
        except (ValueError, AttributeError):
            return None


def send(url: str, headers: Mapping[str, str] | None = None, body: object = None) -> Answer:
    """A POST if there is a body, and otherwise a GET. A redirect is not followed, as it would take the secrets."""
    with session_for(url) as session:
        try:
            response = session.request(
                "GET" if body is None else "POST",
                url,
                headers=headers,
                json=body,
                timeout=_TIMEOUT_SECONDS,
                allow_redirects=False,
                stream=True,
                # Otherwise a password from ~/.netrc would replace the Authorization header.
                auth=lambda request: request,
            )
            with response:
                content = b"" if response.status_code == 101 else next(response.iter_content(_MAX_BODY), b"")
        # The errors' own texts quote the URL.
        except requests.exceptions.SSLError:
            raise NoAnswer("TLS failed") from None
        except requests.Timeout:
            raise NoAnswer(f"no answer within {_TIMEOUT_SECONDS} s") from None
        except requests.RequestException:
            raise NoAnswer("no connection") from None
    return Answer(response.status_code, content.decode(errors="replace"))


class Examination:
    def __init__(self, url: str, given: Mapping[str, str]) -> None:
        self.url = url
        self.tally: Counter[str] = Counter()
        self._given = given

    def has(self, name: str) -> bool:
        return name in self._given

    def need(self, name: str, check: str) -> str | None:
        """A credential or an address. Without it, `check` is reported as skipped."""
        if name not in self._given:
            self.note("skipped", check, f"needs --{name.replace('_', '-')}")
        return self._given.get(name)

    def expect(
        self,
        check: str,
        statuses: Collection[int],
        url: str,
        headers: Mapping[str, str] | None = None,
        body: object = None,
        *,
        holds: Callable[[Answer], object] = lambda _: True,
        excuses: Mapping[int, str] | None = None,
    ) -> Answer | None:
        """The answer, if it is as expected. `excuses` explains the statuses that mean the check does not apply."""
        try:
            answer = send(url if "://" in url else self.url + url, headers, body)
        except NoAnswer as reason:
            self.note("FAILED", check, str(reason))
            return None
        if excuses and answer.status in excuses:
            self.note("skipped", check, excuses[answer.status])
        elif answer.status == 404 and 404 not in statuses and answer.field("message") == "Not Found":
            self.note("FAILED", check, "not found: the route is not deployed, or a secret in its path is wrong")
        elif answer.status not in statuses:
            self.note("FAILED", check, f"expected {' or '.join(map(str, statuses))}, got {answer.status}")
        elif not holds(answer):
            self.note("FAILED", check, f"got {answer.status}, but not the expected body")
        else:
            self.note("ok", check)
            return answer
        return None

    def note(self, verdict: str, check: str, detail: str = "") -> None:
        self.tally[verdict] += 1
        print(f"  {verdict:8}{check}{': ' if detail else ''}{detail}", flush=True)
