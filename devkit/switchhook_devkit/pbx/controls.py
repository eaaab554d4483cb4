"""Controls a running simulator over HTTP: starts and ends calls, and injects faults."""

from typing import Any

import requests

from switchhook_devkit.errors import CommandError


def fetch(method: str, url: str, *, token: str | None = None, body: Any = None) -> Any:
    """The JSON response of a server on this machine, after any redirects."""
    with requests.Session() as session:
        session.trust_env = False
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        response = session.request(method, url, headers=headers, json=body, timeout=30)
    if not response.ok:
        raise CommandError(f"the answer was {response.status_code}: {response.text[:300]}")
    return response.json()


class Controls:
    def __init__(self, simulator_url: str) -> None:
        self._url = f"{simulator_url}/controls"

    def ring(self, origin: str, to: str, *, answered: bool = True) -> str:
        """Returns the new call's id."""
        body = {"from": origin, "to": to, "answered": answered}
        return str(fetch("POST", f"{self._url}/calls", body=body)["call_id"])

    def do(self, call_id: str, action: str) -> None:
        """An action of the API, such as "hangup" or "start-recording", done on a telephone."""
        fetch("POST", f"{self._url}/calls/{call_id}/{action}")

    def calls(self) -> list[dict[str, Any]]:
        return list(fetch("GET", f"{self._url}/calls"))

    def fail(self, path: str, **fault: Any) -> None:
        """Delay the next request whose path ends in `path` by `seconds`, or answer it with `status` and `body`.

        A request that gets `status` takes effect only with `carried_out=True`.
        """
        fetch("POST", f"{self._url}/faults", body={"path": path, **fault})

    def void_tokens(self, *, for_good: bool = False) -> None:
        fetch("POST", f"{self._url}/void", body={"for_good": for_good})
