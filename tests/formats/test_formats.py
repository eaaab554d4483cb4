"""This release opens what every earlier one stored or queued, and refuses what a later one does."""

import json
import re
import time
from importlib import import_module
from pathlib import Path

import pytest

from switchhook.admin.history import history_routes
from switchhook.admin.search import Search
from switchhook.admin.statistics import statistics_routes
from switchhook.audiocodes.activities import PHONE, post_activities
from switchhook.audiocodes.streaming.ownership import Ownership
from switchhook.aws.batches import Change
from switchhook.aws.claims import Claims
from switchhook.aws.http import HttpError
from switchhook.aws.queue import Queue
from switchhook.aws.table import UnknownFormat
from switchhook.botmgmt import reports
from switchhook.botmgmt.identifiers import digest
from switchhook.botmgmt.worker import Worker
from switchhook.conversations import deadlines
from switchhook.conversations.endings import Endings
from switchhook.conversations.history import History
from switchhook.conversations.turns import Turns
from switchhook.kasisto.webhook import Webhook
from switchhook.kwebbl import authorization, bookings, jobs, maintenance
from switchhook.kwebbl.new_calls import NewCalls
from tests.formats import kinds
from tests.formats.world import World, create_table, request
from tests.support.phone import message, spoken
from tests.support.scripted_server import scripted

ROOT = Path(__file__).parents[2]
LIBRARY = ROOT / "layers/core/switchhook"
SNAPSHOTS = {path.stem: json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("*.json"))}
GRANT = {"access_token": "new", "refresh_token": "newer", "expires_in": 3600}
ENDED = {"cause": "disconnected", "forms": [["parcel", "abandoned"]]}


def say(world, conversation_id, text):
    asked = request({"activities": [message(text)]}, pathParameters={"id": conversation_id})
    return spoken(post_activities(asked, Turns(world.runtime, PHONE))["activities"])


def finish_the_call(world):
    assert say(world, "open-call", "June fifth 2031") == "Under 4 3 2 1 on June 5, 2031?"
    assert say(world, "open-call", "yes").startswith("Sent.")
    return world.records.all("parcels")


def recover_the_lease(world):
    assert say(world, "leased-call", "hello").startswith("Sent.")
    return world.records.get("parcels", json.loads(world.items["call under a lease"]["lease"])[2])


def finish_the_chat(world):
    for name, value in (("day", "2031-06-05"), ("confirm", "true")):
        body = {"form_id": world.known.form_id, "user_inputs": [{"name": name, "value": value}]}
        answer = Webhook(world.runtime).send_user_input(request(body), name).body
    return answer["form_state"], world.records.all("parcels")


def end(world, *without):
    world.remove("record", *without)
    Endings(world.runtime, Queue("-")).handle(world.messages["end"])
    return world.records.all("ends")


def admin(router, path, *arguments):
    return next(route.endpoint for route in router.routes if route.path.startswith(path))(*arguments)


def detail(world, conversation_id="ended-call"):
    return admin(history_routes(world.table, world.runtime.bots), "/conversations/", conversation_id)


def found(world, conversation_id, **filters):
    """Its headline, and whether a search finds it."""
    summaries = Search(bot="archive", channel=PHONE.name, **filters).page(world.table, 9, None).items
    return detail(world, conversation_id).headline, f"transcript#{conversation_id}" in [
        item["pk"] for item in summaries
    ]


def said(world, conversation_id):
    return [line.text for line in detail(world, conversation_id).transcript if line.speaker == "caller"]


def explanations(world, conversation_id):
    lines = detail(world, conversation_id).transcript
    return [line.explanation.model_dump(exclude_defaults=True) for line in lines if line.explanation]


def is_claimed(world, name):
    owner, _, claim = world.items[name]["pk"].split("#", 2)
    claims = Claims(world.table, owner, time.time)
    return claims.is_done(claim), claims.take(claim, 5)


def authorize(world):
    world.pbx.answers.append(GRANT)
    redirect = request({}, queryStringParameters={"state": world.known.state, "code": "c"})
    return authorization.finish(redirect, world.kwebbl).body


def spam_job(world, job):
    world.remove("spam claim")
    Worker(world.services, world.runtime, Queue("-")).handle(world.messages[job])
    return world


def pbx_job(world, job, *answers):
    world.remove("pbx claim")
    world.pbx.answers += answers
    jobs.handle(world.messages[job], world.kwebbl, world.runtime)
    return world


def book_again(world):
    kwebbl, limits = world.kwebbl, bookings.Limits(frozenset({"US"}), per_number=1, per_stack=9)
    with pytest.raises(bookings.CallBackRefused) as refusal:
        kwebbl.bookings.count("another", kwebbl.cipher.digest("+12025550177"), limits, time.monotonic() + 30)
    return str(refusal.value)


def newly_called(world):
    extensions = world.kwebbl.directory.read().extensions
    # The fixtures are read a minute after their capture, and a `created` counts for less than that.
    occupied = NewCalls(world.table, lambda: world.items["pbx new call"]["until"] - 1).occupied(extensions, [])
    return [extension.name for extension in extensions if extension.id in occupied]


def watch(world):
    Endings(world.runtime, Queue("-")).handle(world.messages["watch"])
    return world.queued == [world.messages["watch"]]


PARCEL = {"pin": "4321", "day": "2031-06-05"}
EXPLAINED = {
    "words": [{"text": "send a parcel", "role": "request"}, {"text": "please", "role": "courtesy or filler"}],
    "meant": ["a request for parcel"],
    "doubt": "",
    "did": ["asks for pin"],
}
SUBSCRIBED = {"id": "s-9", "event_types": ["*"], "mode": "detailed"}
# By fixture: what the product does with it, and what must come of that.
ITEM_READERS = {
    "call in a form": (finish_the_call, [PARCEL]),
    "call under a lease": (recover_the_lease, PARCEL | {"pin": "5678"}),
    "call that has ended": (lambda w: end(w, "ending"), [ENDED]),
    "streamed call": (lambda w: w.runtime.store.find("streamed-call").facts["locale"], "en-US"),
    "chat in a form": (finish_the_chat, ("COMPLETED", [PARCEL])),
    # The hook has run, so it does not run again.
    "ending": (end, []),
    "seat": (
        lambda w: Ownership(w.table, w.runtime.store.find("streamed-call")).predecessor().media_format,
        "raw/lpcm16",
    ),
    "summary": (lambda w: (detail(w).reason, found(w, "ended-call", outcome="abandoned")[1]), ("Client Side", True)),
    "summary of a live call": (lambda w: found(w, "open-call", outcome="in_progress"), ("Parcel in progress", True)),
    "summary of a handover": (
        lambda w: found(w, "passed-on-call", outcome="handed_over"),
        ("Parcel handed over: expert", True),
    ),
    "explained turn": (lambda w: explanations(w, "passed-on-call")[:1], [EXPLAINED]),
    "turn": (lambda w: [line.text for line in detail(w).transcript], ["[redacted]", "Which day?"]),
    "several turns": (lambda w: said(w, "ended-call"), ["send a parcel", "[redacted]", "purple"]),
    "held turns": (lambda w: said(w, "open-call"), ["send a parcel", "[redacted]"]),
    "miss": (
        lambda w: [
            miss.heard for miss in admin(statistics_routes(w.table, w.runtime.bots), "/statistics/misses").items
        ],
        ["purple"],
    ),
    "caller": (
        lambda w: w.runtime.callers.pseudonym("archive", "+12025550146", "next") == w.items["caller"]["pseudonym"],
        True,
    ),
    "earlier calls": (
        lambda w: next(w.runtime.callers.earlier("archive", w.items["caller"]["pk"]))["calls"][0],
        "open-call",
    ),
    "record": (lambda w: w.records.get("ends", "ended-call"), ENDED),
    "pbx call": (lambda w: w.kwebbl.calls.get(w.known.call_id).state, "answered"),
    "pbx stray": (lambda w: w.kwebbl.calls.page(1, None, strays=True)[0][0].events[0]["id"], "stray-1"),
    "pbx pointer": (lambda w: [call.caller.number for call in w.kwebbl.calls.live()], ["12025550111"]),
    "pbx new call": (newly_called, ["Customer service"]),
    "pbx tokens": (lambda w: bool(w.kwebbl.connection.access_token(time.monotonic() + 30)), True),
    "pbx problem": (lambda w: maintenance.status(w.kwebbl).state, "failing"),
    "pbx directory": (lambda w: w.kwebbl.directory.read().find("Cards desk").number, "202"),
    "pbx state": (authorize, {"connected": True}),
    "pbx bookings": (book_again, "The number has reached KwebblCallBacksPerNumber."),
    "pbx claim": (lambda w: is_claimed(w, "pbx claim"), (True, False)),
    "token": (lambda w: w.services.tokens.find(w.known.token).bots, ["*"]),
    "subscription": (
        lambda w: [subscription.terms.callback_data for subscription in w.services.subscriptions.of_bot("archive")],
        ["kept"],
    ),
    "list": (lambda w: [listed.list_id for listed in w.services.lists.holding("archive")], ["all"]),
    "inbox": (lambda w: w.services.inboxes.find(digest(w.known.inbox_secret)).carrier, "mobile"),
    "spam claim": (lambda w: is_claimed(w, "spam claim"), (True, False)),
}
ITEM_READERS |= {
    f"key of the {name}": ITEM_READERS[name] for name in ("call in a form", "call under a lease", "chat in a form")
}
MESSAGE_READERS = {
    "watch": (watch, True),
    # As when TTL has taken the conversation, so that only the message is left of it.
    "end": (lambda w: end(w, "ending", "call that has ended"), [ENDED]),
    "publish": (lambda w: [job["job"] for job in spam_job(w, "publish").queued], ["notify"]),
    "notify": (lambda w: ["m-1" in body for body in spam_job(w, "notify").posted], [True]),
    "receive": (lambda w: spam_job(w, "receive").records.all("reports"), [{"messages": ["m-2"]}]),
    "event": (lambda w: pbx_job(w, "event").records.all("events") == [{"call": w.known.call_id}], True),
    "refresh": (lambda w: pbx_job(w, "refresh", GRANT).kwebbl.connection.access_token(time.monotonic() + 30), "new"),
    "call_back": (lambda w: "12025550177" in str(pbx_job(w, "call_back", {"call_id": "c"}).pbx.requests[0][2]), True),
    "upkeep": (lambda w: pbx_job(w, "upkeep", [], SUBSCRIBED, []).kwebbl.directory.read().subscription, "s-9"),
}


def fixtures(part):
    return [(release, name) for release, snapshot in SNAPSHOTS.items() for name in snapshot[part]]


@pytest.fixture(scope="module")
def surroundings(stack):
    dynamodb = stack.client("dynamodb")
    with scripted() as pbx:
        yield dynamodb, create_table(dynamodb), pbx


@pytest.fixture
def world(release, surroundings, monkeypatch):
    world = World(SNAPSHOTS[release], *surroundings, monkeypatch)
    world.pbx.answers[:] = world.pbx.requests[:] = []
    return world


@pytest.mark.parametrize(("release", "name"), fixtures("items"))
def test_an_item_is_opened_unless_it_is_of_a_later_format(world, name):
    read, expected = ITEM_READERS[name]
    later = world.items[name] | {"format": 1000}
    world.table.put(later)
    # The admin API leaves such an item out, so that one of them does not hide a whole list.
    if name in ("turn", "several turns", "held turns", "explained turn", "miss"):
        assert read(world) == []
    else:
        with pytest.raises(HttpError if name.startswith("summary") else UnknownFormat):
            read(world)
    # A state is used up by the write that reads it.
    assert world.stored(name) == (None if name == "pbx state" else later)

    world.table.put(world.items[name])
    assert read(world) == expected


@pytest.mark.parametrize(("release", "job"), fixtures("messages"))
def test_a_message_is_handled_unless_it_is_of_a_later_format(world, job):
    read, expected = MESSAGE_READERS[job]
    messages = world.messages
    world.messages = {job: messages[job] | {"format": 1000}}
    with pytest.raises(UnknownFormat):
        read(world)
    assert world.queued == world.posted == world.pbx.requests == []

    world.messages, world.pbx.answers[:] = messages, []
    assert read(world) == expected


@pytest.mark.parametrize("release", list(SNAPSHOTS)[-1:])
@pytest.mark.parametrize(
    "touch",
    [
        lambda w, _: w.runtime.store.refresh("open-call", PHONE.name, 60),
        lambda w, _: w.runtime.store.disconnect("open-call", PHONE.name, ""),
        lambda w, _: w.runtime.store.create("open-call", PHONE.name, "archive", 60),
        lambda _, change: deadlines.schedule(change, Queue("-")),
        lambda _, change: reports.forward(change, Queue("-")),
        lambda w, change: History(w.table, 1, with_words=True).record(change),
    ],
    ids=["refresh", "disconnect", "create", "deadlines", "reports", "history"],
)
def test_nothing_else_touches_a_conversation_of_a_later_format(world, touch):
    later = world.items["call in a form"] | {"format": 1000}
    world.table.put(later)
    with pytest.raises(UnknownFormat):
        touch(world, Change(None, later))
    assert (world.stored("call in a form"), world.queued) == (later, [])


def test_every_kind_has_a_fixture_in_the_format_that_is_written_today():
    def today(module):
        names = vars(import_module(f"switchhook.{module}"))
        return names.get("FORMAT") or names["JOB_FORMAT"]

    items = [image for snapshot in SNAPSHOTS.values() for image in snapshot["items"].values()]
    messages = [job for snapshot in SNAPSHOTS.values() for job in snapshot["messages"].values()]
    wanted = {(kind, today(module)) for kind, (module, _) in kinds.ITEMS.items()}
    assert wanted <= {(kinds.kind_of(image), int(image["format"]["N"])) for image in items}
    wanted = {(job, today(module)) for job, module in kinds.MESSAGES.items()}
    assert wanted <= {(job["job"], job["format"]) for job in messages}


def test_the_library_writes_no_kind_that_is_not_listed():
    sources = {
        ".".join(path.relative_to(LIBRARY).with_suffix("").parts): path.read_text() for path in LIBRARY.rglob("*.py")
    }

    def having(pattern):
        return {module for module, source in sources.items() if re.search(pattern, source, re.M)}

    owners = {module for module, _ in kinds.ITEMS.values()}
    assert having(r"^\w*FORMAT = \d") == owners | set(kinds.MESSAGES.values())
    # The store and erasure write a conversation's item.
    assert having(r"table\.(put|update)\(") <= owners | {"conversations.store", "conversations.erasure"}
    jobs_sent = re.findall(r'(?:\.enqueue\(\s*|\.job\(\s*|\{"job": )"(\w+)"', "".join(sources.values()))
    assert set(jobs_sent) == set(kinds.MESSAGES)


def test_every_key_in_the_manual_has_a_fixture():
    table = (
        (ROOT / "docs/how-it-works/architecture.md").read_text().partition("## Stored formats")[2].partition("\n## ")[0]
    )
    keys = [kinds.keys_of(image) for snapshot in SNAPSHOTS.values() for image in snapshot["items"].values()]
    rows = re.findall(r"^\| (`.+?) \| (`.+?) \|", table, re.M)
    assert rows
    for row in rows:
        partitions, sorts = (
            [re.sub(r"<.+?>|\.\.\.", ".+", key) for key in re.findall("`(.+?)`", cell)] for cell in row
        )
        patterns = [f"{pattern} .+" for pattern in partitions] + [
            f"({'|'.join(partitions)}) .*{pattern}" for pattern in sorts
        ]
        assert [pattern for pattern in patterns if not any(re.fullmatch(pattern, key) for key in keys)] == []
