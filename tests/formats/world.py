"""The product's own readers, over a table that holds one release's fixtures, a minute after they were captured."""

import base64
import json
import time
import uuid
from types import SimpleNamespace

from switchhook.aws import table as table_module
from switchhook.aws.encryption import Cipher
from switchhook.aws.http import Request
from switchhook.aws.outgoing import HttpAnswer
from switchhook.aws.queue import Queue
from switchhook.aws.table import Table, decode_item
from switchhook.botmgmt.services import BotmgmtServices
from switchhook.conversations.bots import Bots
from switchhook.conversations.callers import Callers
from switchhook.conversations.data_keys import DataKeys
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.store import ConversationStore
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.oauth import Application


def create_table(dynamodb):
    """With no TTL, which would delete every fixture, and no stream."""
    name, keys = uuid.uuid4().hex, ("pk", "sk", "list_pk", "list_sk")
    schema = [{"AttributeName": key, "KeyType": kind} for key, kind in zip(keys, ["HASH", "RANGE"] * 2, strict=True)]
    dynamodb.create_table(
        TableName=name,
        BillingMode="PAY_PER_REQUEST",
        AttributeDefinitions=[{"AttributeName": key, "AttributeType": "S"} for key in keys],
        KeySchema=schema[:2],
        GlobalSecondaryIndexes=[
            {"IndexName": "lists", "KeySchema": schema[2:], "Projection": {"ProjectionType": "ALL"}}
        ],
    )
    return name


class World:
    """What would be queued lands in `queued`, and what would be posted to a subscriber in `posted`."""

    def __init__(self, snapshot, dynamodb, table_name, pbx, monkeypatch):
        self.known, self.messages = SimpleNamespace(**snapshot["known"]), snapshot["messages"]
        self.items = {name: decode_item(image) for name, image in snapshot["items"].items()}
        self.queued, self.posted, self.pbx = [], [], pbx
        self._dynamodb, self._table_name = dynamodb, table_name
        shift = time.time() - snapshot["captured"] - 60
        monkeypatch.setattr(time, "time", lambda real=time.time: real() - shift)
        # A store's default clock was bound at import.
        monkeypatch.setattr(ConversationStore, "now", lambda _: int(time.time() * 1000))
        monkeypatch.setattr(table_module, "client", lambda _: dynamodb)
        monkeypatch.setattr(Queue, "send", lambda _, message, **__: self.queued.append(message))
        settings = {"TABLE": table_name, "BOTS": "tests.formats.archive:bot", "KASISTO_FORM_SECONDS": "900"}
        settings |= {"KWEBBL_API_URL": pbx.url, "KWEBBL_OWN_URL": pbx.url, "KWEBBL_QUEUE": "-", "SPAM_QUEUE": "-"}
        for name, value in settings.items():
            monkeypatch.setenv(f"SWITCHHOOK_{name}", value)

        self.table = Table()
        self.runtime = Runtime(self.table, Bots(), action_seconds=15, clock=time.time, keys=DataKeys(self.table))
        self.runtime.callers = Callers(self.table, lambda: snapshot["known"].get("caller_key", "new"))
        self.records = self.runtime.records("archive")
        self.services = BotmgmtServices.from_settings()
        self.services.outbound = SimpleNamespace(send=self._post)
        self.kwebbl = Deployment(refreshes=True, clock=time.time)
        self.kwebbl.cipher = Cipher(lambda: self.known.key)
        self.kwebbl.path_secret = SimpleNamespace(current=lambda: "path")
        self.kwebbl.application = Application(pbx.url, f"{pbx.url}/token", "id", lambda: "secret")
        self._restore()

    def stored(self, name):
        return self.table.get(self.items[name]["pk"], self.items[name]["sk"])

    def remove(self, *names):
        for name in names:
            self.table.delete(self.items[name]["pk"], self.items[name]["sk"])

    def _restore(self):
        wanted = list(self.items.values())
        for item in map(decode_item, self._dynamodb.scan(TableName=self._table_name)["Items"]):
            if item in wanted:
                wanted.remove(item)
            else:
                self.table.delete(item["pk"], item["sk"])
        for item in wanted:
            self.table.put(item)

    def _post(self, method, url, headers, body, **_):
        self.posted.append(body.decode())
        return HttpAnswer(204, {}, b"")


def request(body, **event):
    return Request(
        {"body": base64.b64encode(json.dumps(body).encode()).decode(), "isBase64Encoded": True, **event}, None
    )
