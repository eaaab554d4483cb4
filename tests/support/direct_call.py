"""A call whose turns run in this process, on a table of its own."""

import base64
import json
import time
import uuid

from bench.units import item_bytes
from switchhook.audiocodes.activities import PHONE
from switchhook.aws.table import Table
from switchhook.conversations.data_keys import DataKeys
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.turns import Input, Turns
from switchhook.dialog.events import Heard, Started
from switchhook.understanding import Hypothesis


class Call:
    def __init__(self, table, bots, channel=PHONE):
        self.id, self.channel, (self._dynamodb, self._name) = str(uuid.uuid4()), channel, table
        self.table = Table(self._name, self._dynamodb)
        self.runtime = Runtime(self.table, bots, action_seconds=15, keys=DataKeys(self.table))

    def start(self):
        self.runtime.store.create(self.id, self.channel.name, self.runtime.bots.names[0], 120)
        started = Started(number="+12025550123", callee="+18005550199", headers={"x-queue": "self-service"})
        return self.send("start", started)

    def send(self, input_id, event):
        return Turns(self.runtime, self.channel).run(self.id, [Input(input_id, event, int(time.time() * 1000))], 18)

    def say(self, text, input_id=None):
        return self.send(input_id or str(uuid.uuid4()), Heard((Hypothesis(text, 0.93),)))

    def item(self):
        return self.table.get(f"conversation#{self.id}", "conversation")

    def size(self):
        key = {"pk": {"S": f"conversation#{self.id}"}, "sk": {"S": "conversation"}}
        item = self._dynamodb.get_item(TableName=self._name, Key=key)["Item"]
        return item_bytes(json.loads(json.dumps(item, default=lambda raw: base64.b64encode(raw).decode())))
