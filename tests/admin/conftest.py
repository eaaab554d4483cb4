"""A deployment within the test's own process, for tests that need a table to themselves, or a clock of their own."""

import json
import time
import uuid
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest

from functions.conversation_stream.app import _handle
from switchhook.admin.api import create_app
from switchhook.admin.console_channel import console_routes
from switchhook.admin.history import history_routes
from switchhook.admin.statistics import statistics_routes
from switchhook.aws import table as table_module
from switchhook.aws.asgi import asgi_handler
from switchhook.aws.batches import Change
from switchhook.aws.queue import Queue
from switchhook.aws.table import Table
from switchhook.conversations.bots import Bots
from switchhook.conversations.data_keys import DataKeys
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.turns import Channel, Input, Turns
from switchhook.dialog.events import Heard, Opened, Started
from switchhook.dialog.host import FORM_CHAT, Capabilities
from switchhook.understanding import Hypothesis
from switchhook_devkit.stack.payloads import HttpApiRequest, to_event
from tests.formats.world import create_table


class Deployment:
    """Real turns, the stream's function and the admin API. Each change reaches that function at once."""

    def __init__(self):
        self.table, self.changes, self.now = Table(), [], time.time()
        bots = Bots("bank:bot,probe=tests.bots.probe:bot,vault=tests.bots.vault:bot,desk=tests.admin.desk:bot")
        self.runtime = Runtime(self.table, bots, action_seconds=5, clock=self._tick, keys=DataKeys(self.table))
        routers = [history_routes(self.table, bots), statistics_routes(self.table, bots), console_routes(self.runtime)]
        app = create_app(SimpleNamespace(matches=lambda token: True), routers)
        self._handler = asgi_handler(lambda: app)

    def call(self, *inputs, bot="bank", channel="audiocodes", first=None, hang_up=True):
        """Plays sentences and events, and returns the conversation's id."""
        first, store, name = first or Started(), self.runtime.store, str(uuid.uuid4())
        capabilities = FORM_CHAT if isinstance(first, Opened) else Capabilities()
        turns = Turns(self.runtime, Channel(channel, lambda step, now: [], capabilities))
        store.create(name, channel, bot, 600)
        item = self._stream(name, None)
        for place, given in enumerate([first, *inputs]):
            turns.run(name, [Input(str(place), Heard((Hypothesis(given),)) if isinstance(given, str) else given)], 10)
            item = self._stream(name, item)
        if hang_up:
            store.disconnect(name, channel, "")
            self._stream(name, item)
        return name

    def request(self, path, method="GET", **query):
        target = f"/admin/{path}?{urlencode(query)}"
        request = HttpApiRequest("request", method, target, [], b"{}" * (method == "POST"))
        return self._handler(to_event(request, "ANY /admin/{proxy+}", {}, 443), None)

    def get(self, path, **query):
        response = self.request(path, **query)
        assert response["statusCode"] == 200, response["body"]
        return json.loads(response["body"])

    def found(self, **query):
        return [item["id"] for item in self.get("conversations", **query)["items"]]

    def stored(self, conversation_id):
        return list(self.table.query("#pk = :pk", pk=f"transcript#{conversation_id}"))

    def deliver(self, changes):
        for change in changes:
            _handle(change)

    def _stream(self, conversation_id, old):
        new = self.table.get(f"conversation#{conversation_id}", "conversation")
        self.changes.append(Change(old, new))
        self.deliver(self.changes[-1:])
        return new

    def _tick(self):
        self.now += 0.001
        return self.now


@pytest.fixture(scope="session")
def dynamodb(stack):
    return stack.client("dynamodb")


@pytest.fixture
def deploy(dynamodb, monkeypatch):
    def start(**settings):
        defaults = {"TABLE": create_table(dynamodb), "TRANSCRIPT_DAYS": "3000", "ENDINGS_QUEUE": "-", "SPAM_QUEUE": "-"}
        for name, value in (defaults | settings).items():
            monkeypatch.setenv(f"SWITCHHOOK_{name}", value)
        return Deployment()

    monkeypatch.setattr(table_module, "client", lambda _: dynamodb)
    monkeypatch.setattr(Queue, "send", lambda *_, **__: None)
    return start


@pytest.fixture
def deployment(deploy):
    return deploy()
