"""What a topic model adds to a cold start and to a request. The model is downloaded on first use.

Each figure is the median of fresh processes, on a bot of ten topics whose examples have been encoded by the build.
"""

import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import switchhook
from bench.figures import Figure, ratio

_MODEL = "Xenova/all-MiniLM-L6-v2"
_RUNS = 7
_THINGS = ("card", "loan", "mortgage", "pension", "policy", "overdraft", "deposit", "bond", "wallet", "statement")
_WAYS = ("ask about", "help with", "explain", "check", "look at", "tell me about", "review", "discuss", "see", "open")
_BOT = """
from switchhook import Bot
bot = Bot("bench", topic_model={model!r})
for thing in {things}:
    bot.answer(thing, "Done.", examples=[f"{{way}} my {{thing}}" for way in {ways}])
"""
_RUN = """
import json, resource, time
began = time.process_time()
from {module} import bot
from switchhook.testing import Caller
Caller(bot).say("I have a question about my pension")
cold, began = time.process_time() - began, time.process_time()
for _ in range(100):
    Caller(bot).say("I have a question about my pension")
megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(json.dumps([cold, (time.process_time() - began) / 100, megabytes]))
"""


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        for module, own in (("plain", None), ("with_model", _MODEL)):
            Path(folder, f"{module}.py").write_text(_BOT.format(model=own, things=_THINGS, ways=_WAYS))
        subprocess.run(
            [sys.executable, "-m", "switchhook.topic_model.build", folder, folder], stdout=sys.stderr, check=True
        )
        # A layer is deployed with its bytecode.
        subprocess.run([sys.executable, "-m", "compileall", "-q", folder, *switchhook.__path__], check=True)
        plain, with_model = (_measure(module, folder) for module in ("plain", "with_model"))
    yield ratio("Import and a first request with a topic model, against none", with_model[0], plain[0], None)
    yield ratio("A greeting and a request after that", with_model[1], plain[1], None)
    yield Figure("Memory with a topic model", f"{plain[2]:.0f} MB without", with_model[2], "{:.0f} MB")


def _measure(module: str, folder: str) -> list[float]:
    command = [sys.executable, "-c", _RUN.format(module=module)]
    runs = [json.loads(subprocess.check_output(command, cwd=folder)) for _ in range(_RUNS)]
    return [statistics.median(column) for column in zip(*runs, strict=True)]
