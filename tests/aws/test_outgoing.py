"""The deadline, the size limit and the errors of outgoing HTTP, against servers on loopback."""

import gzip
import socket
import threading
import time
from contextlib import ExitStack, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from switchhook.asr import errors as asr_errors
from switchhook.asr.endpoint import Endpoint
from switchhook.aws.address_guard import AddressGuard
from switchhook.aws.outgoing import AnswerTooLarge, HttpClient, RequestFailed, RequestTimedOut
from switchhook.botmgmt.outbound import Outbound
from switchhook.conversations.watchdog import run_within
from switchhook.dialog.host import BotFault
from switchhook.kasisto.fetching import BadAnswer, fetch
from switchhook.kwebbl import errors, transport

OK = b"HTTP/1.1 200 OK\r\n"


class _RawHandler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_GET(self):
        server = self.server
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        server.seen.append(self)
        server.paths.append(self.path)
        with suppress(OSError):
            self.wfile.write(server.start)
            while server.endless and not server.closing.wait(server.pause):
                self.wfile.write(server.endless)
        server.finished.set()

    do_POST = do_CONNECT = do_GET  # noqa: N815


@pytest.fixture
def serve():
    """Starts a server that answers with `start`, and then repeats `endless` until the client hangs up."""
    with ExitStack() as cleanup:

        def start_server(start, endless=b"", pause=0):
            server = cleanup.enter_context(ThreadingHTTPServer(("127.0.0.1", 0), _RawHandler))
            server.start, server.endless, server.pause, server.seen, server.paths = start, endless, pause, [], []
            server.closing, server.finished = threading.Event(), threading.Event()
            server.url = f"http://127.0.0.1:{server.server_port}"
            threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
            cleanup.callback(server.shutdown)
            cleanup.callback(server.closing.set)
            return server

        yield start_server


def whole(body, headers=b""):
    return OK + headers + b"Content-Length: %d\r\n\r\n" % len(body) + body


def get(url, seconds=20, **options):
    return HttpClient(**options).send("GET", url, {}, seconds=seconds)


def test_the_size_limit_is_exact(serve):
    url = serve(whole(b"a" * 1000)).url
    assert get(url, max_bytes=1000).body == b"a" * 1000
    with pytest.raises(AnswerTooLarge):
        get(url, max_bytes=999)


@pytest.mark.parametrize(
    ("start", "endless"),
    [
        (OK + b"\r\n", b"a" * 4096),
        (OK + b"Transfer-Encoding: chunked\r\n\r\n", b"1000\r\n" + b"a" * 4096 + b"\r\n"),
        (b"HTTP/1.1 307 Moved\r\nLocation: /next\r\n\r\n", b"a" * 4096),
        (whole(gzip.compress(b"a" * 10**7), b"Content-Encoding: gzip\r\n"), b""),
    ],
    ids=["no length", "chunked", "a redirect's body", "compressed"],
)
def test_reading_stops_at_the_size_limit(serve, start, endless):
    server = serve(start, endless, 0.001)
    with pytest.raises(AnswerTooLarge):
        get(server.url, max_bytes=20_000)
    assert server.finished.wait(10)


@pytest.mark.parametrize("start", [OK + b"X-Slow: ", OK + b"\r\n"], ids=["headers", "body"])
def test_a_server_that_trickles_is_disconnected_at_the_deadline(serve, start):
    server, began = serve(start, b"a", 0.02), time.monotonic()
    with pytest.raises(RequestTimedOut) as raised:
        get(server.url, 0.5)
    assert time.monotonic() - began < 5
    assert raised.value.may_have_been_sent
    assert server.finished.wait(10)


def test_a_request_is_not_sent_after_a_look_up_that_outlasts_the_deadline(serve, monkeypatch):
    server, resolve, answer_now = serve(whole(b"")), socket.getaddrinfo, threading.Event()
    monkeypatch.setattr(socket, "getaddrinfo", lambda *given: answer_now.wait(20) and resolve(*given))
    with pytest.raises(RequestTimedOut) as raised:
        get(server.url, 0.1)
    assert not raised.value.may_have_been_sent
    answer_now.set()
    assert not server.finished.wait(0.5)


def test_errors_quote_no_secret_and_say_that_nothing_was_sent(serve):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        refused = (f"http://127.0.0.1:{not_listening.getsockname()[1]}/s3cret", {})
        for url, headers in (refused, (serve(b"").url, {"token": "s3cret\n"}), ("s3cret", {})):
            with pytest.raises(RequestFailed) as raised:
                HttpClient().send("GET", url, headers, seconds=20)
            assert "s3cret" not in str(raised.value)
            assert not raised.value.may_have_been_sent


def test_a_redirect_is_the_answer(serve):
    server = serve(b"HTTP/1.1 307 Moved\r\nLocation: /next\r\nContent-Length: 0\r\n\r\n")
    assert get(server.url).status == 307
    assert server.paths == ["/"]


@pytest.mark.parametrize(("keep_alive", "connections"), [(True, 1), (False, 2)])
def test_a_connection_is_kept_only_on_request_and_a_cookie_never(serve, keep_alive, connections):
    server, client = serve(whole(b"{}", b"Set-Cookie: user=ann\r\n")), HttpClient(keep_alive=keep_alive)
    for _ in range(2):
        client.send("GET", server.url, {}, seconds=20)
    assert len(set(server.seen)) == connections
    assert "Cookie" not in server.seen[1].headers


def test_a_proxy_is_used_only_on_request(serve, monkeypatch):
    server, proxy = serve(whole(b"direct")), serve(whole(b"proxied"))
    for name, value in {"http_proxy": proxy.url, "no_proxy": "", "NO_PROXY": ""}.items():
        monkeypatch.setenv(name, value)
    assert get(server.url).body == b"direct"
    assert get(server.url, trust_env=True).body == b"proxied"


def test_a_tunnel_that_the_proxy_refuses_has_sent_nothing(serve, monkeypatch):
    server, proxy = serve(b""), serve(b"HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n")
    for name, value in {"https_proxy": proxy.url, "no_proxy": "", "NO_PROXY": ""}.items():
        monkeypatch.setenv(name, value)
    with pytest.raises(RequestFailed) as raised:
        get(server.url.replace("http:", "https:"), trust_env=True)
    assert proxy.paths == [f"127.0.0.1:{server.server_port}"]
    assert not raised.value.may_have_been_sent


def test_a_guarded_request_tries_each_address_and_keeps_its_path(serve, monkeypatch):
    server = serve(whole(b"ok"))
    with socket.socket() as not_listening:
        try:
            not_listening.bind(("127.0.0.2", server.server_port))
        except OSError:
            pytest.skip("This system has one loopback address.")
        monkeypatch.setattr(AddressGuard, "resolve", lambda *_: ["127.0.0.2", "127.0.0.1"])
        assert get(f"{server.url}/a/../%7E?b=%41", guard=AddressGuard(allow_loopback=True)).body == b"ok"
    assert server.paths == ["/a/../%7E?b=%41"]


def test_every_caller_has_a_size_limit(serve):
    url = serve(OK + b"\r\n", b" " * 65_536).url
    with pytest.raises(errors.OutcomeUnknown, match="larger than"):
        transport.exchange("POST", url, "Bearer t", {}, 20)
    with pytest.raises(asr_errors.Unavailable, match="larger than"):
        Endpoint("ws://unused", url, "id", "secret").new_token(20)
    with pytest.raises(BadAnswer, match="larger than"):
        fetch(url, 20)
    assert len(Outbound(allow_loopback=True, seconds=20).send("GET", url, {}).body) == 262_145


def test_every_caller_has_a_deadline_for_the_whole_answer(serve):
    url = serve(OK + b"\r\n", b" ", 0.02).url
    with pytest.raises(errors.OutcomeUnknown, match="in time"):
        transport.exchange("POST", url, "Bearer t", {}, 0.5)
    with pytest.raises(asr_errors.Unavailable, match="in time"):
        Endpoint("ws://unused", url, "id", "secret").new_token(0.2)
    with pytest.raises(BadAnswer, match="in time"):
        fetch(url, 0.2)


def test_a_slow_webhook_does_not_become_the_bots_own_timeout(serve, monkeypatch):
    monkeypatch.setattr("switchhook.kasisto.fetching._MARGIN_SECONDS", 4.8)
    url = serve(OK + b"\r\n", b" ", 0.02).url
    with pytest.raises(BotFault) as raised:
        run_within(5, lambda: fetch(url, 15))
    assert isinstance(raised.value.__cause__, BadAnswer)


def test_a_failure_names_its_own_cause_while_an_earlier_error_is_handled():
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        try:
            raise TimeoutError
        except TimeoutError:
            with pytest.raises(RequestFailed, match="ConnectionRefusedError"):
                get(f"http://127.0.0.1:{not_listening.getsockname()[1]}")
