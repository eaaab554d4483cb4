"""All outgoing HTTP. It loads `requests`, so code that a turn imports must import this only where it sends.

- One deadline covers the look-up, the connection and the whole answer. After it, nothing more is sent or read.
- An answer's body has a size limit, which applies after decompression.
- No redirect is followed and no cookie is kept, because requests carry secrets and clients are shared.
- An error never quotes the URL, a header or a body.
"""

import socket
import ssl
import threading
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, cached_property
from http.cookiejar import DefaultCookiePolicy
from json import loads
from typing import TYPE_CHECKING, Any, NamedTuple
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter
from urllib3.connection import HTTPConnection, HTTPSConnection
from urllib3.exceptions import ConnectTimeoutError, HTTPError

from switchhook.aws.time_limit import Overrun, call_within, seconds_left

if TYPE_CHECKING:
    from switchhook.aws.address_guard import AddressGuard


class HttpAnswer(NamedTuple):
    status: int
    headers: Mapping[str, str]
    body: bytes

    def json(self) -> Any:
        """None if the body is not JSON."""
        with suppress(ValueError, RecursionError):
            return loads(self.body)
        return None


class RequestFailed(Exception):
    """No usable answer came. Unless `may_have_been_sent`, the server has seen nothing of the request."""

    def __init__(self, message: str, *, may_have_been_sent: bool = False) -> None:
        super().__init__(message)
        self.may_have_been_sent = may_have_been_sent


class RequestTimedOut(RequestFailed):
    """The deadline passed."""


class AnswerTooLarge(RequestFailed):
    def __init__(self, truncated: HttpAnswer, max_bytes: int) -> None:
        super().__init__(f"The answer is larger than {max_bytes} bytes.", may_have_been_sent=True)
        self.truncated = truncated


@dataclass(frozen=True, kw_only=True)
class HttpClient:
    max_bytes: int = 262_144
    connect_seconds: float = float("inf")
    keep_alive: bool = False
    # Whether the proxy variables and REQUESTS_CA_BUNDLE apply.
    trust_env: bool = False
    # Whether to trust the operating system's root certificates instead of certifi's.
    system_roots: bool = False
    # For URLs that someone else chose. Not for use with `trust_env`, where it would check only the proxy.
    guard: "AddressGuard | None" = None

    def send(
        self,
        method: str,
        url: str,
        headers: Mapping[str, str],
        body: bytes | Mapping[str, str] | None = None,
        *,
        seconds: float,
        json: object = None,
        read: bool = True,
    ) -> HttpAnswer:
        """A mapping as `body` is sent as a form. Without `read`, the answer's body is not waited for."""
        attempt, request = _Attempt(self), requests.Request(method, url, headers, data=body, json=json)
        try:
            return call_within(seconds, lambda: self._exchange(attempt, request, seconds, read))
        except (Overrun, OSError, HTTPError, ValueError) as error:
            was_sent, cause = attempt.stop(cut_off=True), _root_cause(error)
            if isinstance(error, Overrun) or isinstance(cause, TimeoutError):
                raise RequestTimedOut("The request failed: no answer in time.", may_have_been_sent=was_sent) from None
            raise RequestFailed(f"The request failed: {type(cause).__name__}.", may_have_been_sent=was_sent) from None
        finally:
            attempt.stop()

    def _exchange(self, attempt: "_Attempt", request: requests.Request, seconds: float, read: bool) -> HttpAnswer:
        _attempt.set(attempt)
        path = self.guard.target(request.url).path if self.guard else None
        with nullcontext(self._shared_session) if self.keep_alive else _HttpSession(self.trust_env) as session:
            prepared = session.prepare_request(request)
            if path:
                # `requests` would rewrite escapes and dot segments, which a signed URL does not survive.
                prepared.url = "{}://{}{}".format(*urlsplit(str(prepared.url))[:2], path)
            options = session.merge_environment_settings(prepared.url, {}, stream=True, verify=None, cert=None)
            with session.send(prepared, timeout=(min(seconds, self.connect_seconds), seconds), **options) as response:
                content = response.raw.read(self.max_bytes + 1, decode_content=True) if read else b""
        answer = HttpAnswer(response.status_code, response.headers, content)
        if len(content) > self.max_bytes:
            raise AnswerTooLarge(answer, self.max_bytes)
        return answer

    @cached_property
    def _shared_session(self) -> requests.Session:
        return _HttpSession(self.trust_env)


@dataclass
class _Attempt:
    """What the thread that sends a request shares with the thread that waits for it."""

    client: HttpClient
    _lock: threading.Lock = field(default_factory=threading.Lock)
    _socket: socket.socket | None = None
    _is_stopped: bool = False

    def start_sending(self, descriptor: int) -> None:
        with self._lock:
            if self._is_stopped:
                raise TimeoutError
            # A duplicate, so that the waiting thread can shut it down without touching the TLS state.
            self._socket = socket.fromfd(descriptor, socket.AF_INET, socket.SOCK_STREAM)

    def stop(self, *, cut_off: bool = False) -> bool:
        """Returns whether sending had started. From now on it cannot start."""
        with self._lock:
            self._is_stopped = True
        if self._socket:
            with suppress(OSError), self._socket:
                if cut_off:
                    self._socket.shutdown(socket.SHUT_RDWR)
        return self._socket is not None


_attempt: ContextVar[_Attempt] = ContextVar("attempt")
_system_tls = cache(ssl.create_default_context)


class _PlainConnection(HTTPConnection):
    def connect(self) -> None:
        if (guard := _attempt.get().client.guard) is None:
            return super().connect()
        # The socket goes to a checked address. The name is put back for the Host header.
        name = self.host
        *others, last = guard.resolve(name, self.port)
        try:
            for address in others:
                self.host, self.timeout = address, max(seconds_left() / 2, 0.001)
                with suppress(ConnectTimeoutError):
                    return super().connect()
            self.host, self.timeout = last, max(seconds_left(), 0.001)
            return super().connect()
        finally:
            self.host = name

    def request(self, *arguments: Any, **options: Any) -> None:
        if self.sock is None:
            self.connect()
        _attempt.get().start_sending(self.sock.fileno())
        super().request(*arguments, **options)


class _TlsConnection(_PlainConnection, HTTPSConnection):
    def connect(self) -> None:
        client = _attempt.get().client
        if client.guard:
            self.server_hostname = self.host
        if client.system_roots:
            self.ssl_context, self.ca_certs = _system_tls(), None
        super().connect()


class _HttpAdapter(HTTPAdapter):
    def get_connection_with_tls_context(self, *arguments: Any, **options: Any) -> Any:
        pool: Any = super().get_connection_with_tls_context(*arguments, **options)
        pool.ConnectionCls = _TlsConnection if pool.scheme == "https" else _PlainConnection
        return pool


class _HttpSession(requests.Session):
    def __init__(self, trust_env: bool) -> None:
        super().__init__()
        self.trust_env = trust_env
        self.cookies.set_policy(DefaultCookiePolicy(allowed_domains=()))
        for prefix in ("http://", "https://"):
            self.mount(prefix, _HttpAdapter())

    def get_redirect_target(self, resp: requests.Response) -> None:
        """With only `allow_redirects=False`, `requests` would still read a redirect's body, without a size limit."""


def _root_cause(error: BaseException) -> BaseException:
    while (earlier := error.__cause__ or error.__context__) is not None:
        error = earlier
    return error
