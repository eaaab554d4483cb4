"""What must hold once a run has finished. Each check yields its violations, in words."""

import json
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from chaos import faults as kinds
from chaos.bot import GUESSES
from chaos.caller import PBX_EVENTS, Caller
from chaos.leaks import in_clear, stretches
from chaos.pool import Run
from chaos.stack import ChaosStack
from chaos.subscribers import REFUSALS, Subscribers
from switchhook.aws.table import Item
from switchhook.conversations import history
from switchhook.conversations.callers import unkeyed_key
from switchhook.conversations.conversation import SORT_KEY, Conversation

_SECRET = "AWS::SecretsManager::Secret"


class Results:
    def __init__(self, stack: ChaosStack, callers: Sequence[Caller], subscribers: Subscribers) -> None:
        self.stack, self.callers, self.subscribers = stack, callers, subscribers
        self.finished = [caller for caller in callers if not (caller.problem or caller.was_not_asked)]
        self.log = stack.pool.log.read_text(errors="replace")
        self.items = sorted(stack.items(), key=lambda item: (item["pk"], item["sk"]))
        self.runs: dict[str, dict[str, list[Run]]] = defaultdict(lambda: defaultdict(list))
        for run in stack.pool.runs:
            self.runs[run.subject][run.kind].append(run)
        self.transcripts: dict[str, list[list[str]]] = defaultdict(list)
        for item in self.items:
            for entry in json.loads(zlib.decompress(item["entries"])) if "entries" in item else ():
                self.transcripts[item["pk"].partition("#")[2]] += entry["lines"]
        self._add_held_lines()
        jobs = [json.loads(body) for body in stack.background.dead_letters]
        self.dead_notifications = {
            (subscribers.names[job["subscription"][2]], job["report"]["message_ids"][0])
            for job in jobs
            if job.get("job") == "notify"
        }
        self.other_dead_letters = [job for job in jobs if job.get("job") != "notify"]

    def _add_held_lines(self) -> None:
        """After a lost record of its end, a call's last lines are served from its item until TTL deletes that."""
        stored: dict[str, list[Item]] = defaultdict(list)
        for item in self.items:
            stored[item["pk"]].append(item)
        for item in self.items:
            if item["sk"] == SORT_KEY and "held" in item:
                conversation = Conversation.from_item(item)
                own = stored[history.partition_key(conversation.id)]
                if not any("ended" in other for other in own):
                    for entry in history.held_entries(conversation, own) or ():
                        self.transcripts[conversation.id] += entry["lines"]


def turns(results: Results) -> Iterator[str]:
    """Each turn was applied once, according to the replies, the transcript and the end hook's state."""
    for caller in results.callers:
        if caller.problem:
            yield f"{caller.script.id}: {caller.problem}"
    for caller in results.finished:
        name, lines = caller.script.id, results.transcripts[caller.client.id]
        inputs = sum(speaker in ("caller", "keys") for speaker, _ in lines)
        # The first input opens the conversation, and has no words.
        if inputs != (sent := sum(1 + bool(turn.then) for turn in caller.applied) - 1):
            yield f"{name}: {sent} inputs were sent, and the transcript has {inputs}"
        said = " ".join(text for speaker, text in lines if speaker == "bot")
        for words in (turn.expected for turn in caller.applied if turn.expected.endswith(".")):
            if said.count(words) != 1:
                yield f"{name}: the transcript has {words!r} {said.count(words)} times"
        for run in results.runs[caller.client.id]["end"]:
            if run.details["count"] != caller.count:
                yield f"{name}: it counted {caller.count} times, and ended at {run.details['count']}"


def actions(results: Results) -> Iterator[str]:
    for caller in results.callers:
        script, runs = caller.script, results.runs[caller.client.id]
        ran = {kind for kind, found in runs.items() if found and kind.partition(" ")[0] not in ("end", "pbx")}
        # A caller who goes on guessing is handed over again.
        ran.discard("handover locked")
        for kind in sorted(ran):
            yield from _check_ran_once(script.id, kind, runs[kind], asked=2 if kind == "top up" else 1)
        expected = {"pay", *(f"count {number + 1}" for number in range(caller.count)), *["spam"] * script.reports_spam}
        expected |= {*["top up"] * script.tops_up, *["premium"] * script.rings_premium}
        if script.ending in (kinds.RAISE, kinds.OVERRUN, kinds.KILL_IN_HANDOVER):
            expected.add("handover error")
        if "tip" in ran:
            yield f"{script.id}: a tip was paid that the caller never agreed to"
        if not (caller.problem or caller.was_not_asked) and ran != expected:
            yield f"{script.id}: the actions {sorted(expected)} were due, and {sorted(ran)} ran"
        if any(run.details != {"card": script.card, "amount": script.amount} for run in runs["pay"]):
            yield f"{script.id}: the payment had other values than the caller gave"
    owners = Counter(key for key, _, _ in {(run.key, run.subject, run.kind) for run in results.stack.pool.runs})
    yield from (f"{count} actions share the key {key}" for key, count in owners.items() if count > 1)


def hooks(results: Results) -> Iterator[str]:
    for caller in results.callers:
        script, runs = caller.script, results.runs[caller.client.id]
        yield from _check_ran_once(script.id, "the end hook", runs["end"])
        for kind in PBX_EVENTS if script.has_pbx_events else ():
            yield from _check_ran_once(script.id, f"the hook for {kind}", runs[f"pbx {kind}"])
    for caller in results.finished:
        runs = results.runs[caller.client.id]
        unknown = {run.key for run in runs["top up"] + (runs["pay"] if caller.left_unsettled else [])}
        unknown |= {run.key for run in runs["handover error"] if run.was_killed}
        if any(set(run.details["unsettled"]) != unknown for run in runs["end"]):
            yield f"{caller.script.id}: the end hook was misinformed about unsettled actions"
    yield from (f"a job was given up: {job.get('job')}" for job in results.other_dead_letters)


def notifications(results: Results) -> Iterator[str]:
    for caller in results.finished:
        for name in REFUSALS:
            pair = name, caller.client.id
            keys = set(results.subscribers.accepted.get(pair, ()))
            if bool(keys or pair in results.dead_notifications) != caller.script.reports_spam:
                outcome = "was lost" if caller.script.reports_spam else "was never due"
                yield f"{caller.script.id}: the notification for the {name} subscriber {outcome}"
            if len(keys) > 1:
                yield f"{caller.script.id}: the {name} subscriber was notified under {len(keys)} keys"


def secrets(results: Results) -> Iterator[str]:
    stack = results.stack
    private = {
        stretch: f"{caller.script.id}'s {what}"
        for caller in results.callers
        for what, digits in (("card", caller.script.card), ("number", caller.script.number[1:]))
        for stretch in stretches(digits)
    }
    credentials = {name: stack.resources.secret_value(name) for name in stack.resources.of_type(_SECRET)}
    credentials["the Bot Management token"] = stack.info["botmgmt_token"]
    kept = [item for item in results.items if item["pk"].startswith("transcript#") or item["sk"] == SORT_KEY]
    places = {
        "logs and metrics": results.log,
        "transcripts or ended conversations": "\n".join(map(in_clear, kept)),
        "queues": "\n".join(stack.background.bodies),
        "notifications": "\n".join(request.body.decode() for request in results.subscribers.received),
    }
    if '"_aws"' not in results.log or '"message"' not in results.log:
        yield "no logs or no metrics were captured, so none were searched"
    for place, text in places.items():
        found = set(map(private.get, stretches(text)))
        found |= {name for name, value in credentials.items() if value != "{}" and value in text}
        yield from (f"{what} is in the {place}" for what in sorted(filter(None, found)))


def storage(results: Results) -> Iterator[str]:
    """What somebody with the table's stream or backups, and the keys that are left, can find out."""
    background, partitions = results.stack.background, {item["pk"] for item in results.items}
    for script in (caller.script for caller in results.callers):
        if not background.streamed_digits.isdisjoint(stretches(script.card)):
            yield f"{script.id}'s card was in the table in clear"
        if unkeyed_key(script.number) in partitions:
            yield f"{script.id}'s number is under an unkeyed hash"
    left = {item["pk"].partition("#")[2] for item in results.stack.items("KeyTable")}
    yield from (f"the key {key} has outlived its form" for key in sorted(left & background.streamed_keys))
    if not background.streamed_digits:
        yield "the stream showed not even a caller's number, so it was not searched"


def guessing(results: Results) -> Iterator[str]:
    guesses = {account: {run.key for run in runs["guess"]} for account, runs in results.runs.items() if runs["guess"]}
    yield from (f"{account} took {len(made)} guesses" for account, made in guesses.items() if len(made) > GUESSES)
    if not any(runs["handover locked"] for runs in results.runs.values()):
        yield "nobody was locked out"


def pbx(results: Results) -> Iterator[str]:
    if not any(caller.script.is_recorded for caller in results.finished):
        yield "no recorded caller was ever asked for a card"
    for caller in results.callers:
        if caller.was_recorded_for_card:
            yield f"{caller.script.id} was asked for a card while the PBX recorded"
        if any(run.details["is_booked"] for run in results.runs[caller.client.id]["premium"]):
            yield f"{caller.script.id} had the PBX ring a premium number"


def faults(results: Results) -> Iterator[str]:
    for (where, fault), count in results.stack.fault_counts.counts.items():
        if not count:
            yield f"{where}: {fault!r} was never injected"


def _check_ran_once(name: str, what: str, runs: Sequence[Run], asked: int = 1) -> Iterator[str]:
    """Only a run whose process was killed before its commit may be repeated, and only under its key."""
    if len(keys := {run.key for run in runs}) > 1:
        yield f"{name}: {what} ran under {len(keys)} keys"
    if not runs or sum(not run.was_killed for run in runs) > asked:
        yield f"{name}: {what} ran {len(runs)} times, with {sum(run.was_killed for run in runs)} kills"


CHECKS: dict[str, Callable[[Results], Iterator[str]]] = {
    check.__name__: check for check in (turns, actions, hooks, notifications, secrets, storage, guessing, pbx, faults)
}
