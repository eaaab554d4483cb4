"""The server inside the test's process, where its clock, its table and its sockets can be watched."""

import asyncio
import socket
import threading
import time
from contextlib import contextmanager
from functools import partial
from types import SimpleNamespace

import pytest
from botocore.exceptions import ConnectionClosedError
from websockets.exceptions import ConnectionClosed

from switchhook.asr.endpoint import Endpoint
from switchhook.asr.listener import RecognizerListener
from switchhook.audiocodes.streaming.call import StreamServices
from switchhook.audiocodes.streaming.server import StreamServer
from switchhook.aws.table import Table
from switchhook.conversations.bots import Bots
from switchhook.conversations.runtime import Runtime
from tests.support.streaming import Line


class Watched:
    """A DynamoDB client that notes what is read, and fails the next writes whose expression holds these words."""

    def __init__(self, client):
        self.client, self.reads, self.failing = client, 0, []

    def __getattr__(self, operation):
        return getattr(self.client, operation)

    def get_item(self, **request):
        self.reads += threading.current_thread().name == "call"
        return self.client.get_item(**request)

    def update_item(self, **request):
        if self.failing and self.failing[0] in request["UpdateExpression"]:
            self.failing.pop(0)
            raise ConnectionClosedError(endpoint_url="table")
        return self.client.update_item(**request)


@contextmanager
def brief_call(stack, recognizer):
    """A call whose conversation lasts one second, on a clock that moves only when it is told to."""
    # Ahead of the stack's, which would expire the conversation.
    own = SimpleNamespace(now=int(time.time()) + 3600, dynamodb=Watched(stack.client("dynamodb")))
    table = Table(stack.function_env["SWITCHHOOK_TABLE"], own.dynamodb)
    runtime = Runtime(table, Bots("bank:bot"), action_seconds=15, clock=lambda: own.now)
    services = StreamServices(runtime, partial(RecognizerListener, Endpoint.from_settings(recognizer.environment)), 1)
    own.server = StreamServer(services, SimpleNamespace(require=lambda _: None), 1, lambda _: None)
    listener, loop, stop = socket.create_server(("127.0.0.1", 0)), asyncio.new_event_loop(), asyncio.Event()
    url = f"ws://127.0.0.1:{listener.getsockname()[1]}/stream"
    thread = threading.Thread(target=loop.run_until_complete, args=(own.server.run(listener, stop, 0),), daemon=True)
    thread.start()
    own.line, own.store = Line(url, "token"), runtime.store
    try:
        own.line.start()
        yield own
    finally:
        own.line.socket.close()
        loop.call_soon_threadsafe(stop.set)
        thread.join()
        loop.close()


def test_a_quiet_call_is_refreshed_past_its_first_deadline_and_past_a_failure(stack, recognizer, eventually):
    with brief_call(stack, recognizer) as own:
        own.dynamodb.failing = ["SET #deadline"]
        for _ in range(2):
            own.now += 0.75
            eventually(lambda: own.store.find(own.line.id).deadline == own.store.now() + 1000)
        assert own.dynamodb.failing == []
        assert "digits" in own.line.press("1")
        own.now += 2
        assert "expired" in own.line.next()["reason"]
        with pytest.raises(ConnectionClosed):
            own.line.next()


def test_a_spoken_turn_reads_nothing_unless_a_write_has_failed(stack, recognizer):
    with brief_call(stack, recognizer) as own:
        before = own.dynamodb.reads
        assert "digits" in own.line.say("renew my card")
        assert own.dynamodb.reads == before
        own.dynamodb.failing = ["SET #version"]
        assert "expire" in own.line.say("one two three four")
        assert "1 2 3 4, expiring March 3, 2027" in own.line.say("march third 2027")
        assert own.dynamodb.reads == before + 2


def test_a_reply_does_not_wait_for_an_acknowledgement(stack, recognizer):
    with brief_call(stack, recognizer) as own:
        (websocket,) = own.server._websockets
        assert websocket.transport.get_extra_info("socket").getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)
