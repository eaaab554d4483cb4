"""What a cold start loads, and what warming loads ahead of it."""

import json
import subprocess
import sys

SCRIPT = """
import json, sys
from switchhook.conversations.bots import Bots
from switchhook.conversations import turns
from switchhook.testing import Caller

bots = Bots("bank:bot")
caller = Caller(bots.load("bank"))
for line in ("renew my card", "one two three four", "March third 2031"):
    caller.say(line)
after_a_call = list(sys.modules)
bots.prepare()
print(json.dumps([after_a_call, list(sys.modules)]))
"""
UNUSED_BY_THE_BANK = {
    *(f"switchhook.understanding.kinds.{name}" for name in ("address", "email", "name", "timetable")),
    *(f"switchhook.dialog.interpret.{name}" for name in ("chat", "items", "lists")),
    "switchhook.understanding.meaning.lists",
}


def test_a_call_loads_only_what_its_bot_uses_and_warming_loads_the_rest():
    printed = subprocess.run(
        [sys.executable, "-c", f"import sys; sys.path[:] = {sys.path!r}\n{SCRIPT}"],
        stdout=subprocess.PIPE,
        check=True,
    ).stdout
    after_a_call, after_warming = map(set, json.loads(printed))
    assert UNUSED_BY_THE_BANK & after_a_call == set()
    assert UNUSED_BY_THE_BANK - after_warming == set()
