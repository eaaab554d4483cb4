"""The client role: requests to a carrier's Bot Management server.

Carriers are a JSON object in Secrets Manager:

    {"<name>": {"url": "https://.../botmgmt/v1", "token": ..., "format": "XML" or "JSON"}}
"""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from ipaddress import ip_address
from typing import NamedTuple
from urllib.parse import urljoin

from switchhook.aws.clients import client
from switchhook.aws.http import HttpError
from switchhook.aws.outgoing import HttpAnswer, RequestFailed
from switchhook.botmgmt import wire
from switchhook.botmgmt.identifiers import in_global_form
from switchhook.botmgmt.outbound import Outbound
from switchhook.botmgmt.paths import AnonymizationPath, SubscriptionsPath, path_of
from switchhook.botmgmt.subscriptions import MAX_URL, Terms, read_duration

_GONE = (404, 410)


class CarrierError(HttpError):
    """The carrier, or its entry in the secret, is at fault. A 5xx would mean that this service failed."""

    def __init__(self, reason: str) -> None:
        super().__init__(424, reason)


class RemoteSubscription(NamedTuple):
    """A subscription as a carrier describes it. What it did not say is None."""

    url: str
    seconds: int | None = None
    notify_url: str | None = None
    list_id: str | None = None
    correlator: str | None = None


class Carrier:
    def __init__(self, url: str, token: str, encoding: wire.Format, outbound: Outbound) -> None:
        self._url = url.rstrip("/")
        self._token = token
        self._outbound = outbound
        self.format = encoding

    @classmethod
    def named(cls, name: str, secret_id: str, outbound: Outbound) -> "Carrier":
        stored = client("secretsmanager").get_secret_value(SecretId=secret_id).get("SecretString", "")
        try:
            entry = json.loads(stored.removeprefix("\ufeff")).get(name)
            if entry is not None:
                url, token = entry["url"].strip(), entry["token"].strip()
                carrier = cls(url, token, wire.format_named(entry.get("format", "XML"), "format"), outbound)
                target = outbound.target(url)
        except (ValueError, LookupError, TypeError, AttributeError, HttpError):
            raise CarrierError("The carriers' secret must be JSON, with each one's url, token and format.") from None
        except RequestFailed as error:
            raise CarrierError(f"The carrier's url is refused. {error}") from None
        if entry is None:
            raise HttpError(404, "The carriers' secret has no carrier of that name.")
        if not target.secure and not _is_loopback(target.host):
            raise CarrierError("The carrier's url must be https, because the token goes there.")
        return carrier

    def anonymize(self, user_id: str, bot_id: str) -> None:
        url = f"{self._url}/{path_of(AnonymizationPath(user_id, in_global_form(bot_id)))}"
        _require_success(self._send("POST", url, wire.write("empty", {}, self.format)))

    def subscribe(self, bot_id: str, terms: Terms) -> RemoteSubscription:
        """`terms` needs a correlator, which makes the request safe to repeat."""
        collection = self._collection(bot_id)
        answer = self._send("POST", collection, wire.write("botSubscription", terms.tree(), self.format))
        # A server may refuse a repeat as a duplicate, when its first answer has been lost.
        if answer.status == 409 and (existing := self._with_correlator(bot_id, terms)):
            return existing
        _require_success(answer)
        named, seconds = answer.headers.get("location"), None
        with suppress(HttpError):
            document = _read(answer, "botSubscription", "resourceReference")
            named = _stripped(document, "resourceURL") or named
            seconds = read_duration(document) or None
        if not named:
            if existing := self._with_correlator(bot_id, terms):
                return existing
            raise CarrierError("The carrier's answer does not say where the subscription is.")
        url = self._on_configured_server(named, collection)
        if seconds is None:
            # A reference does not say how long was granted. The subscription stands even if this fails.
            with suppress(CarrierError):
                if found := self.find(bot_id, url):
                    return found
        return RemoteSubscription(url, seconds)

    def find(self, bot_id: str, url: str) -> RemoteSubscription | None:
        url = self._on_configured_server(url, self._collection(bot_id))
        answer = self._send("GET", url)
        if answer.status in _GONE:
            return None
        _require_success(answer)
        with _as_carrier_error():
            return _subscription(_read(answer, "botSubscription"), url)

    def subscriptions(self, bot_id: str) -> list[RemoteSubscription]:
        collection = self._collection(bot_id)
        answer = self._send("GET", collection)
        _require_success(answer)
        if answer.status == 204:
            return []
        with _as_carrier_error():
            return [
                _subscription(entry, self._on_configured_server(entry.required("resourceURL", MAX_URL), collection))
                for entry in _read(answer, "botSubscriptionList").children("subscription")
            ]

    def cancel(self, bot_id: str, url: str) -> None:
        answer = self._send("DELETE", self._on_configured_server(url, self._collection(bot_id)))
        if answer.status not in _GONE:
            _require_success(answer)

    def _with_correlator(self, bot_id: str, terms: Terms) -> RemoteSubscription | None:
        with suppress(CarrierError):
            return next((found for found in self.subscriptions(bot_id) if found.correlator == terms.correlator), None)
        return None

    def _collection(self, bot_id: str) -> str:
        return f"{self._url}/{path_of(SubscriptionsPath(in_global_form(bot_id)))}"

    def _on_configured_server(self, url: str, collection: str) -> str:
        """The token must go only to the configured server, which behind a proxy may report another host."""
        with suppress(RequestFailed, ValueError):
            absolute = urljoin(collection, url)
            if self._outbound.target(absolute)[:3] == self._outbound.target(self._url)[:3]:
                return absolute
        return f"{collection}/{url.rstrip('/').rpartition('/')[2]}"

    def _send(self, method: str, url: str, body: bytes | None = None) -> HttpAnswer:
        """Every request here is idempotent, so one that fails is tried a second time."""
        media_type = wire.MEDIA_TYPES[self.format]
        headers = {"Authorization": f"Bearer {self._token}", "Accept": media_type}
        if body:
            headers["Content-Type"] = media_type
        with suppress(RequestFailed):
            if (answer := self._outbound.send(method, url, headers, body)).status < 500:
                return answer
        try:
            return self._outbound.send(method, url, headers, body)
        except RequestFailed as error:
            raise CarrierError(f"The carrier cannot be reached. {error}") from None


def _is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host == "localhost"


def _read(answer: HttpAnswer, *roots: str) -> wire.Members:
    return wire.read(answer.body, answer.headers.get("content-type", ""), *roots)


def _subscription(subscription: wire.Members, url: str) -> RemoteSubscription:
    callbacks = subscription.children("callbackReference")
    return RemoteSubscription(
        url,
        read_duration(subscription) or None,
        _stripped(callbacks[0], "notifyURL") if callbacks else None,
        _stripped(subscription, "listId"),
        _stripped(subscription, "clientCorrelator"),
    )


def _stripped(members: wire.Members, name: str) -> str | None:
    return (members.text(name, MAX_URL) or "").strip() or None


@contextmanager
def _as_carrier_error() -> Iterator[None]:
    try:
        yield
    except HttpError as error:
        raise CarrierError(f"The carrier's answer is refused. {error.reason}") from None


def _require_success(answer: HttpAnswer) -> None:
    if not 200 <= answer.status < 300:
        # Only the code: the text may quote a user's number.
        code = re.search(rb"\b(?:SVC|POL)[0-9]{4}\b", answer.body)
        raise CarrierError(f"The carrier answered {answer.status}{f' ({code[0].decode()})' if code else ''}.")
