"""What `switchhook doctor` finds wrong. tests/docs/test_command_line.py has a stack that passes every check."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from switchhook_devkit.cli import main
from switchhook_devkit.commands import doctor
from switchhook_devkit.diagnostics.checks import CHANNELS
from switchhook_devkit.errors import CommandError


def test_a_missing_credential_is_named(stack, capsys):
    assert main(["doctor", f"{stack.api_url}/audiocodes/CreateConversation/", "--only", "audiocodes"]) == 0
    assert "skipped a call with the right token: needs --gateway-token" in capsys.readouterr().out


def test_a_stale_credential_fails(stack, capsys, monkeypatch):
    monkeypatch.setenv("SWITCHHOOK_GATEWAY_TOKEN", "last-years")
    assert main(["doctor", stack.api_url, "--only", "audiocodes"]) == 1
    assert "FAILED  a call is created: expected 200, got 401" in capsys.readouterr().out


class AcceptsEveryone(BaseHTTPRequestHandler):
    def do_GET(self):
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.send_response(200)
        self.end_headers()

    do_POST = do_GET  # noqa: N815


@pytest.mark.parametrize("channel", CHANNELS)
def test_a_channel_that_lets_everyone_in_fails(channel, capsys):
    with ThreadingHTTPServer(("127.0.0.1", 0), AcceptsEveryone) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        host = f"127.0.0.1:{server.server_port}"
        try:
            assert main(["doctor", f"http://{host}", "--stream-url", f"ws://{host}", "--only", channel]) == 1
        finally:
            server.shutdown()
    refusals = [line for line in capsys.readouterr().out.splitlines() if "refuses" in line]
    assert {line.split()[0] for line in refusals} == {"FAILED"}


@pytest.mark.parametrize(
    ("url", "complaint"),
    [("http://bots.example.com", "in the clear"), ("bots.example.com", "like https"), ("https://[", "like https")],
)
def test_a_url_is_checked_before_anything_is_sent(url, complaint):
    with pytest.raises(CommandError, match=complaint):
        doctor._checked_url(url, "http")
