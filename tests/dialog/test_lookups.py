"""Options, questions and bounds from a backend."""

import json
from datetime import date, datetime, time

import pytest

from switchhook import BotError, ask, ask_again, hand_over, say, slots
from switchhook.testing import Caller, Chat
from tests.support.forms import NOW, in_form, one_form, rows

TIMES = {3: [time(9), time(10, 30), time(14), time(15, 15)], 4: [time(8), time(14)]}


@pytest.fixture
def runs():
    return []


@pytest.fixture
def booking(runs):
    def free(form, call):
        runs.append(form.day.day)
        return TIMES.get(form.day.weekday(), [])

    return {
        "day": slots.Date("Which day?"),
        "note": slots.YesNo("First visit?"),
        "at": slots.Choice("I have {options}.", free),
        "ok": slots.Confirm("{day:weekday} at {at}?"),
    }


def at_thursdays_times(booking):
    caller = in_form(**booking)
    caller.play("caller Thursday\ncaller yes\nbot I have 9 AM, 10:30 AM, 2 PM or 3:15 PM.")
    return caller


@pytest.mark.parametrize(
    ("said", "reply"),
    rows("""
    ten thirty -> ... at 10:30 AM?
    the ten thirty one -> ... at 10:30 AM?
    the nine one please -> ... at 9 AM?
    quarter past three -> ... at 3:15 PM?
    the second one -> ... at 10:30 AM?
    the last -> ... at 3:15 PM?
    the earlier one -> ... at 9 AM?
    the earliest in the afternoon -> ... at 2 PM?
    two -> I heard 2 PM. Is that correct?
    in the morning -> I have 9 AM or 10:30 AM. For others, say more.
    anything after two -> I have 3:15 PM.
    4 pm -> Sorry, that one is not available. I have 10:30 AM, 2 PM or 3:15 PM.
    not 9 am -> I have 10:30 AM, 2 PM or 3:15 PM.
    i'm at work until three -> I have 3:15 PM.
    not before two -> I have 2 PM or 3:15 PM.
    nine is too early -> I have 10:30 AM, 2 PM or 3:15 PM.
    between ten and two -> I have 10:30 AM or 2 PM. ...
    i can't do mornings -> I have 2 PM or 3:15 PM.
    the first one after lunch -> I have 2 PM or 3:15 PM.
    ten thirty no nine -> ... at 9 AM?
    any time -> I heard 9 AM. Is that correct?
    none of those -> That's all I have. I have ...
    actually Friday -> Okay, March 6, 2026. I have 8 AM or 2 PM.
    actually Friday at 8 -> Okay, March 6, 2026. Friday, March 6 at 8 AM?
"""),
)
def test_choosing_a_time(booking, said, reply):
    at_thursdays_times(booking).play(f"caller {said}\nbot {reply}")


def test_a_lookup_runs_once_until_a_slot_above_changes(booking, runs):
    caller = at_thursdays_times(booking)
    caller.play("caller blah\nsilence\nkeys 3\nbot Thursday, March 5 at 2 PM?\ncaller repeat")
    assert runs == [5]
    caller.play("caller no, Friday\nbot Friday, March 6 at 2 PM?\ncaller yes\nbot 2026-03-06, True, 14:00:00. ...")
    assert runs == [5, 6]


def test_a_value_that_is_no_longer_offered_is_asked_for_again(booking):
    at_thursdays_times(booking).play("""
        keys    1
        caller  make it Friday
        bot     Sorry, that one is not available. I have 8 AM or 2 PM.
    """)


def test_an_id_that_now_stands_for_another_option_is_asked_for_again():
    doctors = {"north": {"1": "Doctor Lee"}, "south": {"1": "Doctor Osei"}}
    doctor = slots.Choice("{options}?", lambda form, call: doctors[form.site])
    in_form(site=slots.Choice("Where?", list(doctors)), doctor=doctor, ok=slots.Confirm()).play("""
        caller  north
        caller  Lee
        caller  no, south
        bot     Sorry, that one is not available. Doctor Osei?
    """)


def test_no_options_asks_again_for_the_slot_that_the_lookup_read(booking):
    in_form(**booking).play("""
        caller  Sunday
        caller  yes
        bot     Sorry, I have nothing available for that. Which day?
        caller  Friday
        bot     I have 8 AM or 2 PM.
    """)


def test_a_value_in_the_request_waits_for_its_options(booking):
    Caller(one_form(**booking), now=NOW).play("""
        caller  fill in the form for Thursday at 10:30
        caller  no
        bot     Thursday, March 5 at 10:30 AM?
    """)


def test_what_is_kept_of_a_request_holds_no_card_number(booking):
    caller = Caller(one_form(**booking), now=NOW)
    caller.say("fill in the form at 10:30, my card is 4242 4242 4242 4242")
    assert "4242" not in json.dumps(caller._state.dump())


@pytest.mark.parametrize(("at", "reply"), [("2 pm", "Friday, March 6 at 2 PM?"), ("09:00", "Sorry, that one is not")])
def test_a_chats_input_waits_for_its_options(booking, at, reply):
    chat = Chat(one_form(**booking), "only", {"day": "2026-03-06", "note": "true", "at": at}, now=NOW)
    assert chat.heard.startswith(reply)


@pytest.mark.parametrize(
    ("said", "meant"),
    rows("""
    tomorrow -> 2026-03-03 09:00:00
    Friday at 3 -> 2026-03-06 15:00:00
    the one on Friday morning -> 2026-03-06 09:00:00
    the third one -> 2026-03-06 15:00:00
"""),
)
def test_choosing_a_day_with_its_time(said, meant):
    options = [datetime(2026, 3, 3, 9), datetime(2026, 3, 6, 9), datetime(2026, 3, 6, 15)]
    assert in_form(at=slots.Choice("{options}?", options)).say(said) == f"{meant}. Anything else?"


def test_a_day_narrows_its_times_down():
    options = [datetime(2026, 3, day, hour) for day in (3, 4, 6) for hour in (9, 14, 16)]
    in_form(at=slots.Choice("{options}?", options)).play("""
        caller  the fourth
        bot     Wednesday, March 4 at 9 AM, Wednesday, March 4 at 2 PM or Wednesday, March 4 at 4 PM? ...
        caller  Friday after two
        bot     Friday, March 6 at 4 PM?
        caller  nine
        bot     2026-03-06 09:00:00. Anything else?
    """)


def test_a_number_in_a_name_is_not_taken_for_a_position():
    names = [*(f"metformin {dose} mg" for dose in (5, 10, 20, 50, 500)), *(f"{letter}ine" for letter in "bcdfgh")]
    for said, reply in (("five", "I heard metformin 5 mg."), ("five hundred milligrams", "metformin 500 mg.")):
        caller = in_form(drug=slots.Choice("Which?", lambda form, call: names))
        assert "20 mg" in caller.say("metformin")
        assert caller.say(said).startswith(reply)


def test_all_of_it_is_the_maximum_read_back():
    caller = in_form(amount=slots.Money("How much?", max=lambda form, call: 41))
    assert caller.say("all of it, please") == "I heard 41 dollars. Is that correct?"


def test_a_long_list_is_offered_a_few_at_a_time_and_keys_count_among_those():
    days = [date(2026, 3, day) for day in range(3, 15)]
    in_form(day=slots.Choice("{options}?", lambda form, call: days)).play("""
        bot     Tuesday, March 3, ... or Saturday, March 7? For others, say more.
        caller  what else do you have
        bot     Sunday, March 8, ... or Thursday, March 12? For others, say more.
        keys    9
        bot     Friday, March 13 or Saturday, March 14?
        keys    2
        bot     2026-03-14. Anything else?
    """)


def test_keys_still_count_among_all_the_options_of_a_plain_choice():
    assert in_form(year=slots.Choice("Which?", [f"year {n}" for n in range(7, 19)])).press("11#").startswith("year 17")


def test_options_that_share_a_name_are_told_apart_by_position():
    doctors = {"7": ["Doctor Lee"], "1": ["Doctor Lee"], "2": ["Doctor Osei"]}
    in_form(doctor=slots.Choice("{options}?", lambda form, call: doctors)).play("""
        caller  Lee
        bot     Doctor Lee or Doctor Lee? ...
        caller  one
        bot     7. Anything else?
    """)


def test_a_list_too_long_to_keep_is_looked_up_for_each_answer(runs):
    def many(form, call):
        runs.append(1)
        return {f"{hash((n, 'id')):x}{hash((n, n)):x}": f"Stop {n}" for n in range(10_000)}

    caller = in_form(stop=slots.Choice("Which?", many), ok=slots.Confirm("{stop}?"))
    assert len(json.dumps(caller._state.dump())) < 1000
    assert (caller.say("stop 4321"), len(runs)) == ("Stop 4321?", 2)


def test_a_question_is_plain_text_and_a_bound_follows_the_slot_above():
    in_form(
        bill=slots.Choice("Which?", ["gas", "water"]),
        amount=slots.Money(lambda form, call: f"{{bill}} <{form.bill}>?", max=lambda form, call: len(form.bill) * 10),
        ok=slots.Confirm(lambda form, call: ask("{amount:USD} for {bill}?", amount=form.amount, bill=form.bill)),
    ).play("""
        caller  water
        bot     {bill} <water>?
        caller  forty dollars
        bot     40 dollars for water?
        caller  no, gas
        bot     Sorry, the maximum is 30 dollars. {bill} <gas>?
    """)


def test_a_minimum_above_the_maximum_is_an_empty_lookup():
    caller = in_form(amount=slots.Money("How much?", min=1, max=lambda form, call: 0, empty="You owe nothing."))
    assert caller.heard == "You owe nothing. Anything else?"


@pytest.mark.parametrize(
    ("failed", "reply"),
    [
        (
            None,
            "Sorry, I can't look that up right now. I'm sorry that I couldn't help. ... [transfer tel:+15555550199]",
        ),
        ("The diary is down.", "The diary is down. I'm sorry ... [transfer tel:+15555550199]"),
        (say("Try another.") + ask_again("day"), "Try another. Which day?"),
        (lambda form, call: hand_over(), "Let me put you through to an agent. [transfer tel:+15555550199]"),
    ],
)
def test_a_failed_lookup_is_no_action_in_doubt(failed, reply):
    bot = one_form(day=slots.Date("Which day?"), at=slots.Choice("When?", lambda form, call: 1 / 0, failed=failed))
    endings = []
    bot.on_end(lambda call, ending: endings.append(ending))
    caller = Caller(bot, raise_errors=False)
    caller.play(f"keys 1\ncaller tomorrow\nbot {reply}")
    caller.hang_up()
    assert endings[0].unsettled == ()


@pytest.mark.parametrize(("result", "message"), [(None, "not a NoneType"), ([1, 2], "Turn an id into a string")])
def test_a_wrong_result_names_its_cause(result, message):
    with pytest.raises(BotError, match=message):
        in_form(value=slots.Choice("Which?", lambda form, call: result))
