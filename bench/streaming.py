"""Holds real-time calls on one streaming task, and then runs many short ones to detect leaks. Linux only.

The task is the deployed program, pinned to one core. The gateway, a scripted recognizer and the local DynamoDB share
the other cores. Latency runs from the recognizer's sending of a result to the gateway's receipt of the reply, and is
split, turn by turn, into the table's time and the rest. The target applies to the whole.
The exit status is 1 if a target is missed.
"""

import argparse
import asyncio
import gc
import json
import os
import random
import statistics
import sys
import tempfile
import time
import uuid
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import NamedTuple

from websockets.asyncio.client import ClientConnection, connect

from switchhook.audiocodes.streaming.messages import MEDIA_FORMATS
from switchhook.aws.clients import client
from switchhook_devkit.gateway.messages import audio_chunk, stream_event, stream_message
from switchhook_devkit.scripted_recognizer import ScriptedRecognizer, utterance
from switchhook_devkit.stack.account import enter_account
from switchhook_devkit.stack.process import StackProcess
from switchhook_devkit.stack.task import TaskProcess
from switchhook_devkit.timing_proxy import TimingProxy

ROOT = Path(__file__).parent.parent
CHUNK_SECONDS = 0.02
# Whole packets of 60 ms, so that every byte sent must arrive.
CHUNKS_A_TURN = 249
# The calls arrive at random within this many turns' time. Latency and CPU count only while all of them are up.
RAMP_TURNS = 2
SCRIPT = (
    ("renew my card", "digits"),
    ("one two three four", "expire"),
    ("march third twenty twenty seven", "correct"),
    ("yes", "on its way"),
)
TARGET_MILLISECONDS, TARGET_MEGABYTES, TARGET_GROWTH = 30, 300, 1.05


class Turn(NamedTuple):
    call_id: str
    recognized_at: float
    answered_at: float


class Usage(NamedTuple):
    cpu_seconds: float
    # Busy time of the core that the process is pinned to, from all processes.
    core_seconds: float
    threads: int
    descriptors: int
    megabytes: float
    peak_megabytes: float

    @classmethod
    def of(cls, pid: int) -> "Usage":
        folder = Path(f"/proc/{pid}")
        status = {name: rest for name, *rest in map(str.split, (folder / "status").read_text().splitlines())}
        user, system = (folder / "stat").read_text().rpartition(")")[2].split()[11:13]
        core = f"cpu{min(os.sched_getaffinity(pid))}"
        ticks = next(
            rest for name, *rest in map(str.split, Path("/proc/stat").read_text().splitlines()) if name == core
        )
        return cls(
            (int(user) + int(system)) / os.sysconf("SC_CLK_TCK"),
            (sum(map(int, ticks[:8])) - int(ticks[3]) - int(ticks[4])) / os.sysconf("SC_CLK_TCK"),
            int(status["Threads:"][0]),
            len(list((folder / "fd").iterdir())),
            int(status["VmRSS:"][0]) / 1024,
            int(status["VmHWM:"][0]) / 1024,
        )


class Gateway:
    def __init__(self, media_format: str) -> None:
        self.url = self.token = ""
        self.media_format = media_format
        self.chunk_bytes = round(MEDIA_FORMATS[media_format].bytes_per_second * CHUNK_SECONDS)
        self.recognized_at: dict[str, float] = {}
        self.turns: list[Turn] = []
        self.sent_bytes = 0

    def on_result(self, conversation_id: str) -> None:
        self.recognized_at[conversation_id] = time.monotonic()

    async def long_call(self, delay: float, turns: int) -> None:
        await asyncio.sleep(delay)
        async with self._call() as (socket, call_id):
            silence = audio_chunk(call_id, b"\xff" * self.chunk_bytes)
            due = time.monotonic()
            for turn in range(turns):
                words, expected = SCRIPT[turn % len(SCRIPT)]
                speech = audio_chunk(call_id, utterance(words).ljust(self.chunk_bytes, b"\xff"))
                reply = asyncio.create_task(self._timed_reply(socket, call_id, expected))
                for number in range(CHUNKS_A_TURN):
                    await socket.send(speech if number == CHUNKS_A_TURN // 2 else silence)
                    self.sent_bytes += self.chunk_bytes
                    due += CHUNK_SECONDS
                    await asyncio.sleep(due - time.monotonic())
                await reply
            await asyncio.sleep(0.5)

    async def short_calls(self, count: int) -> None:
        for _ in range(count):
            async with self._call() as (socket, call_id):
                await socket.send(audio_chunk(call_id, utterance(SCRIPT[0][0]) + b"\xff" * 2000))
                await _reply(socket, SCRIPT[0][1])

    @asynccontextmanager
    async def _call(self) -> AsyncIterator[tuple[ClientConnection, str]]:
        call_id, headers = str(uuid.uuid4()), {"Authorization": f"Bearer {self.token}"}
        async with connect(self.url, additional_headers=headers, compression=None, proxy=None) as socket:
            await socket.send(stream_message("session.initiate", call_id, supportedMediaFormats=[self.media_format]))
            await socket.send(stream_message("activities", call_id, activities=[stream_event("start")]))
            await _reply(socket, "Welcome")
            await socket.send(stream_message("userStream.start", call_id))
            yield socket, call_id
            await socket.send(stream_message("session.end", call_id))

    async def _timed_reply(self, socket: ClientConnection, call_id: str, expected: str) -> None:
        await _reply(socket, expected)
        self.turns.append(Turn(call_id, self.recognized_at[call_id], time.monotonic()))


async def _reply(socket: ClientConnection, expected: str) -> None:
    async with asyncio.timeout(30):
        while (message := json.loads(await socket.recv()))["type"] not in ("activities", "session.error"):
            pass
    if expected not in json.dumps(message):
        raise SystemExit(f"Expected {expected!r}, and got {message}")


async def _lateness(seconds: float) -> list[float]:
    """This process's event loop lag, which delays its timing of replies."""
    late, until = [], time.monotonic() + seconds
    while (due := time.monotonic() + 0.05) < until:
        await asyncio.sleep(0.05)
        late.append(time.monotonic() - due)
    await asyncio.sleep(until - time.monotonic())
    return late


def _print_percentiles(label: str, seconds: list[float]) -> float:
    """Prints percentiles, and returns the 95th in milliseconds."""
    percentiles = statistics.quantiles([duration * 1000 for duration in seconds], n=100, method="inclusive")
    print(f"  {label:<22}" + ", ".join(f"p{n} {percentiles[n - 1]:.1f} ms" for n in (50, 95, 99)))
    return percentiles[94]


async def _measure_long_calls(
    gateway: Gateway, recognizer: ScriptedRecognizer, proxy: TimingProxy, pid: int, calls: int, turns: int
) -> bool:
    turn_seconds = CHUNKS_A_TURN * CHUNK_SECONDS
    received = sum(session.audio_bytes for session in recognizer.sessions)
    arrivals = random.Random(0)
    delays = [arrivals.uniform(0, RAMP_TURNS * turn_seconds) for _ in range(calls)]
    running = asyncio.gather(*(gateway.long_call(delay, RAMP_TURNS + turns) for delay in delays))
    await asyncio.sleep(RAMP_TURNS * turn_seconds)
    seconds = turns * turn_seconds
    before, first = Usage.of(pid), len(gateway.turns)
    lateness = await _lateness(seconds)
    after, measured = Usage.of(pid), gateway.turns[first:]
    await running
    lost = gateway.sent_bytes + received - sum(session.audio_bytes for session in recognizer.sessions)
    timings = proxy.timings()
    whole = [turn.answered_at - turn.recognized_at for turn in measured]
    table = [
        sum(end - start for start, end in timings[turn.call_id] if turn.recognized_at < start < end < turn.answered_at)
        for turn in measured
    ]
    share = (after.cpu_seconds - before.cpu_seconds) / seconds
    others = max(0, (after.core_seconds - before.core_seconds) / seconds - share)
    print(f"{calls} real-time calls in {gateway.media_format}, {len(measured)} turns")
    print(f"  audio lost            {lost} of {gateway.sent_bytes} bytes")
    milliseconds = _print_percentiles("recognition to reply", whole)
    _print_percentiles("  in the local table", table)
    _print_percentiles("  the rest", [total - part for total, part in zip(whole, table, strict=True)])
    _print_percentiles("generator's lateness", lateness)
    print(f"  CPU time              {share:.0%} of one core, of which other processes took {others:.0%} more")
    print(f"  peak memory           {after.peak_megabytes:.0f} MB")
    if others > 0.1:
        print("  The task did not have its core to itself, so the latency is not its own.")
    if len(measured) < 0.98 * calls * turns:
        print(f"  The calls fell behind real time: {calls * turns} turns were due. Is the machine busy?")
        return False
    return lost == 0 and milliseconds <= TARGET_MILLISECONDS and after.peak_megabytes < TARGET_MEGABYTES


async def _measure_leaks(gateway: Gateway, pid: int, calls: int) -> bool:
    print("short calls, ten at a time")
    usages = []
    for done in range(1, 6):
        await asyncio.gather(*(gateway.short_calls(calls // 50) for _ in range(10)))
        await asyncio.sleep(1)
        usages.append(usage := Usage.of(pid))
        counts = f"{usage.threads} threads, {usage.descriptors} descriptors, {usage.megabytes:.1f} MB"
        print(f"  after {done * (calls // 50) * 10:<15} {counts}")
    first, last = usages[0], usages[-1]
    # The pool of connections to the table grows to the most that were ever in use at once.
    has_leak = last.threads > first.threads or last.descriptors > first.descriptors + 10
    return not has_leak and last.megabytes <= first.megabytes * TARGET_GROWTH


def _table_without_stream(endpoint: str) -> str:
    """A stream's consumers would compete with the benchmark for the local DynamoDB, and slow it down."""
    enter_account(endpoint)
    client("dynamodb").create_table(
        TableName="benchmark",
        BillingMode="PAY_PER_REQUEST",
        AttributeDefinitions=[{"AttributeName": key, "AttributeType": "S"} for key in ("pk", "sk")],
        KeySchema=[{"AttributeName": "pk", "KeyType": "HASH"}, {"AttributeName": "sk", "KeyType": "RANGE"}],
    )
    return "benchmark"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=100, help="held at once (default: %(default)s)")
    parser.add_argument("--turns", type=int, default=8, help="of five seconds, measured in each (default: %(default)s)")
    parser.add_argument("--short-calls", type=int, default=1000, help="(default: %(default)s)")
    parser.add_argument("--format", choices=["raw/mulaw", "raw/lpcm16_8"], default="raw/mulaw")
    arguments = parser.parse_args()
    own, *others = sorted(os.sched_getaffinity(0))
    gateway = Gateway(arguments.format)
    os.sched_setaffinity(0, others or [own])
    with (
        tempfile.TemporaryDirectory() as folder,
        StackProcess(cwd=ROOT) as stack,
        TimingProxy(stack.function_env["AWS_ENDPOINT_URL"]) as proxy,
        ScriptedRecognizer(keep_audio=False, on_result=gateway.on_result) as recognizer,
    ):
        changes = recognizer.environment | {
            "SWITCHHOOK_STREAM_MAX_CALLS": str(arguments.calls + 20),
            "SWITCHHOOK_TABLE": _table_without_stream(stack.function_env["AWS_ENDPOINT_URL"]),
            "AWS_ENDPOINT_URL_DYNAMODB": proxy.url,
        }
        # A child inherits the cores of the thread that starts it.
        os.sched_setaffinity(0, [own])
        with TaskProcess(ROOT, stack.function_env | changes, Path(folder, "log")) as task:
            os.sched_setaffinity(0, others or [own])
            gateway.url, gateway.token = task.url, stack.gateway_token
            asyncio.run(gateway.short_calls(1))
            time.sleep(0.5)
            # A full collection here would be counted as the task's delay.
            gc.disable()
            meets_targets = asyncio.run(
                _measure_long_calls(gateway, recognizer, proxy, task.process.pid, arguments.calls, arguments.turns)
            )
            gc.enable()
            has_no_leak = asyncio.run(_measure_leaks(gateway, task.process.pid, arguments.short_calls))
    print("Every target is met." if meets_targets and has_no_leak else "A target is missed.")
    return 0 if meets_targets and has_no_leak else 1


if __name__ == "__main__":
    sys.exit(main())
