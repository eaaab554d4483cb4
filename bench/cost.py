"""What a million turns cost, from counted units and AWS's list prices for us-east-1, with no free tier."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing

from bench.deployment import Deployment
from bench.figures import Figure
from bench.units import Meter

_GIGABYTE = 2**30
# Fifty calls at once, each with a turn every five seconds, fill the stream's one-second window with this many.
_BATCH = 10
# For each unit: its line on the bill, what it is called, and the dollars for a million.
_PRICES = {
    "requests": ("HTTP API", "requests", 1.00),
    "invocations": ("Lambda requests", "invocations", 0.20),
    "gb_seconds": ("Lambda duration", "GB-seconds", 13.3334),
    "reads": ("DynamoDB reads", "units", 0.125),
    "writes": ("DynamoDB writes on the caller's path", "units", 0.625),
    "background_writes": ("DynamoDB writes of transcripts and outcomes", "units", 0.625),
    # $0.25 a GB for the table, and $0.20 for its point-in-time backups.
    "stored_bytes": ("DynamoDB storage and backups, for a month", "bytes", 0.45e6 / _GIGABYTE),
    "queue_requests": ("SQS", "requests", 0.40),
    # $0.50 a GB to take in, and $0.03 to keep.
    "log_bytes": ("Logs and metric records, kept for a month", "bytes", 0.53e6 / _GIGABYTE),
    "access_log_bytes": ("API Gateway's access log, kept for a month", "bytes", 0.53e6 / _GIGABYTE),
}


def measure(deployment: Deployment) -> Iterator[Figure]:
    busy, single = _play(deployment, _BATCH, 1)
    with closing(Deployment(Transcripts="off")) as without_transcripts:
        [unrecorded] = _play(without_transcripts, _BATCH)
    yield Figure("A million turns, as whole calls", "50 calls at once", _dollars(busy), "${:.2f}", ("at most", 5))
    for unit, (name, noun, price) in _PRICES.items():
        amount = f"{busy[unit]:.{0 if noun == 'bytes' else 3}f} {noun} a turn"
        yield Figure(f"- {name}", amount, busy[unit] * price, "${:.2f}")
    yield Figure("The same, one call at a time", "nothing is batched", _dollars(single), "${:.2f}")
    yield Figure("The same with `Transcripts=off`", "50 calls at once", _dollars(unrecorded), "${:.2f}")


def _play(deployment: Deployment, *batches: int) -> list[dict[str, float]]:
    with ExitStack() as cleanup:
        meter = Meter(deployment, cleanup)
        # A warm-up call, so that cold starts are not counted.
        meter.play(1)
        return [meter.play(concurrent) for concurrent in batches]


def _dollars(units: Mapping[str, float]) -> float:
    return sum(units[unit] * price for unit, (_, _, price) in _PRICES.items())
