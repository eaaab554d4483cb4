"""No sensitive question is asked while a call that may be the caller's is recorded. Through the deployed handlers."""

import itertools
import uuid
from datetime import UTC, datetime

import pytest

from tests.support.kai import Kai, shown
from tests.support.phone import Phone, event, message, named, post, spoken

ANONYMOUS = {"caller_id": "anonymous"}
_numbers = (f"+120255508{count:02d}" for count in itertools.count())


@pytest.fixture
def number():
    return next(_numbers)


@pytest.fixture
def report(stack):
    """Posts an event that the simulator would not send."""

    def send(kind, **members):
        body = {"id": uuid.uuid4().hex, "event_type": kind, "time": datetime.now(UTC).isoformat(), **members}
        assert post(stack.info["kwebbl_callback_url"], {}, json=body).status_code == 200

    return send


@pytest.fixture
def transfer(pbx, admin, eventually):
    def to_the_bot(call_id, **options):
        pbx.transfer(call_id, "1234", **options)
        eventually(lambda: admin(f"calls/{call_id}").json()["transfers"])

    return to_the_bot


def is_recorded(pbx, call_id):
    return next(call["recording"] for call in pbx.calls() if call["call_id"] == call_id)


def assert_paused(stack, pbx, caller, call_id):
    phone = Phone(stack).dial(caller)
    assert "digits" in phone.say("renew my card")
    assert not is_recorded(pbx, call_id)
    phone.say("1234")
    assert is_recorded(pbx, call_id)


def assert_withheld(stack, pbx, caller, call_id):
    phone = Phone(stack).dial(caller)
    reply = phone.send(message("renew my card"))
    assert "digits" not in spoken(reply)
    assert named(reply, "transfer")
    assert is_recorded(pbx, call_id)


@pytest.mark.parametrize("age", [130, 3600])
def test_an_old_call_is_paused_and_not_moved(stack, pbx, arrive, number, age):
    assert_paused(stack, pbx, number, arrive(number, recorded=True, age=age))
    assert Phone(stack, "reception").dial(number).say("move cards").startswith("[False, False]")


@pytest.mark.parametrize("caller_id", ["{}", '"A. Caller" <sip:{}@example.com>'])
def test_a_call_with_only_a_caller_id_is_paused_and_not_moved(stack, pbx, arrive, number, caller_id):
    assert_paused(stack, pbx, number, arrive(number, recorded=True, shown_as={"caller_id": caller_id.format(number)}))
    assert Phone(stack, "reception").dial(number).say("move cards").startswith("[False, False]")


@pytest.mark.parametrize("seen", ["{}", "201"], ids=["as the caller", "as the agent"])
def test_a_call_that_an_agent_transferred_is_paused(stack, pbx, arrive, transfer, number, seen):
    call_id = arrive(number, "201", recorded=True, age=600)
    transfer(call_id)
    assert_paused(stack, pbx, seen.format(number), call_id)


def test_a_call_whose_transfer_names_the_caller_no_more_is_paused(stack, pbx, arrive, report, number):
    call_id = arrive(number, "201", recorded=True)
    report("transferred", call_id=call_id, after={"from": {"number": "201"}, "to": {"number": "1234"}})
    assert_paused(stack, pbx, number, call_id)


def test_a_leg_that_is_bridged_through_an_ended_one_is_paused(stack, pbx, arrive, report, number):
    first, between, last = arrive(number, "201"), uuid.uuid4().hex, arrive("202", recorded=True)
    report("bridged", calls=[{"call_id": first}, {"call_id": between}])
    report("bridged", calls=[{"call_id": between}, {"call_id": last}])
    report("terminated", call_id=between)
    assert_paused(stack, pbx, number, last)


@pytest.mark.parametrize("seen", ["anonymous", "+12025550100"])
def test_a_transfer_under_another_number_withholds_the_question(stack, pbx, arrive, transfer, number, seen):
    call_id = arrive(number, "201", recorded=True, age=600)
    transfer(call_id, attended=True)
    assert_withheld(stack, pbx, seen, call_id)


def test_an_older_call_from_the_same_number_withholds_the_question(stack, pbx, arrive, number):
    older, _ = arrive(number, "201", recorded=True, age=600), arrive(number)
    assert_withheld(stack, pbx, number, older)


@pytest.mark.parametrize(
    ("seen", "shown_as"),
    [
        ("anonymous", ANONYMOUS),
        ("", {"number": "0000000000"}),
        ("sip:asterisk@example.com", {}),
        ("anonymous", ANONYMOUS | {"number": "12025550101"}),
        ("+12025550102", ANONYMOUS),
        ("+12025550102", {"caller_id": "A. Caller"}),
    ],
)
def test_a_recorded_call_that_may_be_anybodys_withholds_the_question(stack, pbx, arrive, number, seen, shown_as):
    assert_withheld(stack, pbx, seen, arrive(number, recorded=True, shown_as=shown_as, age=600))


def test_a_withheld_caller_may_be_on_any_call_to_the_bot(stack, pbx, arrive, number):
    call_id, phone = arrive(number, recorded=True), Phone(stack)
    phone.create()
    phone.send(event("start", parameters={"callee": "+12025550198"}))
    assert named(phone.send(message("renew my card")), "transfer")
    assert is_recorded(pbx, call_id)


def test_calls_that_are_clearly_not_the_callers_hold_nothing_up(stack, pbx, admin, arrive, number):
    others = [arrive(next(_numbers), "201", recorded=True)]
    arrive(next(_numbers), shown_as=ANONYMOUS)
    assert "digits" in Phone(stack).dial("anonymous").say("renew my card")

    others.append(arrive(next(_numbers), "202", recorded=True, shown_as=ANONYMOUS))
    assert_paused(stack, pbx, number, arrive(number, recorded=True))
    assert "digits" in shown(Kai(stack).start("renew_card"))
    headers = {"Authorization": f"Bearer {stack.info['admin_token']}"}
    url = f"{stack.api_url}/admin/console/conversations"
    conversation = post(url, headers, json={}).json()["conversation"]
    assert post(f"{url}/{conversation}/inputs", headers, json={"text": "renew my card"}).json()["sensitive"]
    assert all(is_recorded(pbx, call_id) for call_id in others)
