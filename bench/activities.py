"""The CPU time and memory of the built `activities` function, cold and warm, beside its peers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from statistics import mean, median

from bench.calls import GREETING, RENEWAL, WHOLE_CALL, Call, Turn, endless_call
from bench.deployment import Deployment
from bench.figures import Figure, ratio
from bench.processes import Process

_COLD_STARTS = 15
_WARM_UP_CALLS, _WARM_CALLS = 3, 40
_LONG_CALLS = 11


def measure(deployment: Deployment) -> Iterator[Figure]:
    with deployment.start("CreateConversationFunction") as create, deployment.start("ActivitiesFunction") as warm:

        def call_after(script: Sequence[Turn]) -> Call:
            call = Call(deployment.token)
            call.request(create, "CreateConversation")
            for turn in script:
                call.say(warm, turn)
            return call

        yield from _warm(deployment, warm, (call_after(()) for _ in range(_WARM_UP_CALLS + _WARM_CALLS)))
        yield _long(warm, ((call_after(()), call_after(())) for _ in range(_LONG_CALLS)))
        yield Figure(
            "Memory of `activities`", "peak, after all its calls", warm.peak_megabytes(), "{:.0f} MB", ("at most", 80)
        )
        yield from _cold(
            deployment, ((call_after(()), call_after((GREETING, *RENEWAL[:2]))) for _ in range(_COLD_STARTS))
        )


def _cold(deployment: Deployment, calls: Iterator[tuple[Call, Call]]) -> Iterator[Figure]:
    """Any turn may get a cold start. A greeting parses nothing, while a date needs the largest grammar."""
    start_ours = partial(deployment.start, "ActivitiesFunction")
    rounds = []
    for new, under_way in calls:
        sides = (
            (start_ours, new, GREETING, False),
            (start_ours, under_way, RENEWAL[2], False),
            (deployment.start_floor, Call(deployment.token), RENEWAL[2], True),
            (deployment.start_usual_stack, Call(deployment.token), RENEWAL[2], True),
        )
        seconds = []
        for start, call, turn, echoes in sides:
            with start() as function:
                seconds.append(call.say(function, turn, echoes=echoes).seconds_since_start)
        rounds.append(seconds)
    greeting, date, floor, usual = map(median, zip(*rounds, strict=True))
    for name, ours in (("a greeting", greeting), ("a spoken date", date)):
        yield ratio(f"Cold start to {name}, against the floor", ours, floor, 1.3)
        yield ratio(f"Cold start to {name}, against the usual stack", ours, usual, 0.75)


def _warm(deployment: Deployment, function: Process, calls: Iterator[Call]) -> Iterator[Figure]:
    ours: dict[Turn, list[float]] = defaultdict(list)
    theirs: dict[Turn, list[float]] = defaultdict(list)
    with deployment.start_floor() as floor:
        for call in calls:
            echoed = Call(deployment.token)
            for turn in WHOLE_CALL:
                ours[turn].append(call.say(function, turn).seconds)
                theirs[turn].append(echoed.say(floor, turn, echoes=True).seconds)

    def compare(name: str, script: Sequence[Turn], most: float | None) -> Figure:
        own, peer = (mean(median(side[turn][_WARM_UP_CALLS:]) for turn in script) for side in (ours, theirs))
        return ratio(name, own, peer, most)

    yield compare("Warm ordinary turn, against the floor", [turn for turn in WHOLE_CALL if turn.is_ordinary], 1.5)
    yield compare("Warm turn with the greeting and actions averaged in", WHOLE_CALL, None)


def _long(function: Process, calls: Iterator[tuple[Call, Call]]) -> Figure:
    """The nine turns up to turn 200 say the same as the nine up to turn 20."""
    script = list(islice(endless_call(), 200))
    rounds = []
    for long, short in calls:
        for call, count in ((long, 191), (short, 11)):
            for turn in script[:count]:
                call.say(function, turn)
        pairs = [
            (long.say(function, late).seconds, short.say(function, early).seconds)
            for late, early in zip(script[191:], script[11:20], strict=True)
        ]
        rounds.append([mean(side) for side in zip(*pairs, strict=True)])
    turn_200, turn_20 = map(median, zip(*rounds, strict=True))
    return ratio("Turns 192 to 200, against turns 12 to 20", turn_200, turn_20, 1.5)
