"""Requests to subscribers and carriers: to public addresses only, without a proxy, and within five seconds."""

from collections.abc import Mapping

from switchhook.aws import settings
from switchhook.aws.address_guard import AddressGuard
from switchhook.aws.outgoing import AnswerTooLarge, HttpAnswer, HttpClient


class Outbound:
    def __init__(self, *, allow_loopback: bool = False, seconds: float = 5) -> None:
        guard = AddressGuard(allow_loopback)
        self.target = guard.target
        self._client = HttpClient(guard=guard, system_roots=True)
        self._seconds = seconds

    @classmethod
    def from_settings(cls) -> "Outbound":
        return cls(allow_loopback=settings.choice("BOTMGMT_LOOPBACK", "refuse", "allow") == "allow")

    def send(
        self, method: str, url: str, headers: Mapping[str, str], body: bytes | None = None, *, read: bool = True
    ) -> HttpAnswer:
        headers = {"User-Agent": "Switchhook", **headers}
        try:
            return self._client.send(method, url, headers, body, seconds=self._seconds, read=read)
        except AnswerTooLarge as error:
            # Its status and Location still count. `wire.read` refuses the body.
            return error.truncated
