"""What an author can declare, and what each declaration does."""

import datetime
from decimal import Decimal

import pytest

import switchhook
from switchhook import (
    Bot,
    BotError,
    Form,
    Reply,
    ask,
    ask_again,
    fail,
    fill,
    hand_over,
    hang_up,
    recording,
    say,
    slots,
    start_form,
    transfer,
    validator,
)
from switchhook.testing import Caller

NOW = datetime.datetime(2026, 3, 2, 10, tzinfo=datetime.UTC)


def bot_with(submit=lambda self, call: say("Done."), options=None, **members):
    """A bot with one form, on key 1."""
    bot = Bot("test", **(options or {}))
    bot.form("order", examples=["place an order"], key="1")(type("Order", (Form,), {"submit": submit, **members}))
    return bot


def in_form(bot, **options):
    caller = Caller(bot, now=NOW, **options)
    caller.press("1")
    return caller


def test_every_public_name_loads():
    assert all(getattr(switchhook, name) for name in switchhook.__all__)


@pytest.mark.parametrize(
    ("slot", "said", "value"),
    [
        (slots.Digits("?", min_length=3), "zero zero seven", "007"),
        (slots.Number("?", min=1, max=99), "forty two", 42),
        (slots.Number("?", whole=False), "two point five", Decimal("2.5")),
        (slots.Money("?", currency="USD"), "twelve dollars and five cents", Decimal("12.05")),
        (slots.Date("?", min="today"), "tomorrow", datetime.date(2026, 3, 3)),
        (slots.Time("?"), "half past two in the afternoon", datetime.time(14, 30)),
        (slots.YesNo("?"), "no thanks", False),
        (slots.Choice("?", ["keep", "cancel"]), "cancel", "cancel"),
        (slots.Choice("?", {"xl": ["extra large"], "s": "small"}), "extra large please", "xl"),
        (slots.Code("?", pattern="[A-Z]{2}[0-9]{2}"), "alpha bravo one two", "AB12"),
        (slots.Phone("?"), "202 555 0143", "+12025550143"),
        (slots.Email("?"), "desk at example dot com", "desk@example.com"),
        (slots.Text("?"), "Leave it by the door, please", "Leave it by the door, please"),
    ],
)
def test_a_slot_gives_submit_a_typed_value(slot, said, value):
    got = []
    in_form(bot_with(lambda self, call: got.append(self.answer), answer=slot)).say(said)
    assert got == [value]
    assert type(got[0]) is type(value)


def test_today_is_in_the_bots_time_zone():
    bot = bot_with(
        lambda self, call: say("{day}.", day=self.day),
        {"time_zone": "Pacific/Kiritimati"},
        day=slots.Date("?"),
    )
    assert in_form(bot).say("today") == "March 3, 2026. Anything else?"


@pytest.mark.parametrize("skip", ["caller skip", "caller no", "keys #"])
def test_an_optional_slot_can_be_skipped_and_a_required_one_cannot(skip):
    bot = bot_with(
        lambda self, call: say("{note}.", note=self.note),
        count=slots.Number("How many?"),
        note=slots.Text("Any note?", optional=True),
    )
    in_form(bot).play(f"""
        caller  skip
        bot     Sorry, I can't go on without that. How many?
        caller  two
        {skip}
        bot     None. Anything else?
    """)


def test_a_conditional_slot_follows_corrections():
    bot = bot_with(
        way=slots.Choice("How?", ["delivery", "collection"]),
        floor=slots.Number("Which floor?", when=lambda form: form.way == "delivery"),
        confirm=slots.Confirm(),
    )
    in_form(bot).play("""
        caller  delivery
        bot     Which floor?
        caller  three
        bot     I have: way, delivery; floor, 3. Is that correct?
        caller  no, collection
        bot     I have: way, collection. Is that correct?
    """)


def test_a_validator_refuses_with_its_message_and_not_for_ever():
    even = validator("count")(lambda self, count, call: "Pairs only." if count % 2 else None)
    bot = bot_with(count=slots.Number("How many?"), even=even)
    assert in_form(bot).say("four") == "Done. Anything else?"
    in_form(bot).play("""
        caller  three
        bot     Pairs only. How many?
        caller  five
        caller  seven
        bot     Pairs only. I'm sorry, I can't help with that right now. ... [hangup]
    """)


def test_submit_can_ask_again_or_fail():
    keys, endings = [], []

    def submit(self, call):
        keys.append(call.idempotency_key)
        return say("Too many.") + ask_again("count") if self.count > 5 else say("Sold out.") + fail()

    bot = bot_with(submit, count=slots.Number("How many?"))
    bot.on_end(lambda call, ending: endings.append(ending.forms))
    caller = in_form(bot)
    assert [caller.say("nine"), caller.say("two")] == ["Too many. How many?", "Sold out. Anything else?"]
    caller.hang_up()
    assert (len(set(keys)), endings) == (2, [(("order", "failed"),)])


def test_a_failed_submit_is_tried_again_with_the_same_key_and_values():
    runs = []

    def submit(self, call):
        runs.append((call.idempotency_key, self.count))
        if len(runs) == 1:
            raise TimeoutError
        return say("Done.")

    in_form(bot_with(submit, count=slots.Number("How many?")), raise_errors=False).play("""
        caller  two
        bot     Sorry, something went wrong on our side. I can't tell whether that went through. Shall I try again?
        caller  go back
        bot     Shall I try again?
        caller  place an order
        caller  yes
        bot     Done. Anything else?
    """)
    assert runs == [runs[0]] * 2


def test_a_submit_with_no_known_result_is_never_called_cancelled():
    endings = []
    bot = bot_with(lambda self, call: 1 / 0)
    bot.on_end(lambda call, ending: endings.append(ending))
    caller = in_form(bot, raise_errors=False)
    assert caller.say("no").startswith("I can't tell whether that went through")
    caller.hang_up()
    assert len(endings[0].unsettled) == 1


@pytest.mark.parametrize(
    "members",
    [
        {"count": slots.Number("How many?"), "check": validator("count")(lambda self, value, call: 1 / 0)},
        {"count": slots.Number("How many?"), "more": slots.Number("More?", when=lambda form: 1 / 0)},
    ],
)
def test_a_validator_or_condition_that_raises_ends_in_an_apology(members):
    assert in_form(bot_with(**members), raise_errors=False).say("two").startswith("Sorry, something went wrong")
    with pytest.raises(ZeroDivisionError):
        in_form(bot_with(**members)).say("two")


def test_forms_that_start_each_other_for_ever_are_stopped():
    assert in_form(bot_with(lambda self, call: start_form("order")), raise_errors=False).heard.endswith("[hangup]")


def test_a_fallback_answers_starts_forms_and_fills_slots_but_gets_nothing_sensitive():
    heard = []
    bot = bot_with(count=slots.Number("How many?", max=20), pin=slots.Digits("PIN?", length=4, sensitive=True))

    @bot.fallback
    def model(call, text):
        heard.append((text, call.slot))
        replies = {"weather": ask("Sunny. What else?"), "shopping": start_form("order")}
        return (replies | {"plenty": fill(count=99), "several": fill(count=7)}).get(text)

    Caller(bot).play("""
        caller  weather
        bot     Sunny. What else?
        caller  purple
        bot     Sorry, I didn't get that. ...
        caller  shopping
        caller  plenty
        bot     Sorry, the maximum is 20. How many?
        caller  several
        bot     PIN?
        caller  my secret
    """)
    assert heard == [
        ("weather", None),
        ("purple", None),
        ("shopping", None),
        ("plenty", "count"),
        ("several", "count"),
    ]


def test_intercept_sees_a_turn_before_the_bot():
    bot = bot_with(count=slots.Number("How many?"))
    bot.intercept(lambda call, text: say("Mine.") if text == "help" else None)
    assert [Caller(bot).say("help"), Caller(bot).say("place an order")] == [
        "Mine. Anything else?",
        "How many?",
    ]


@pytest.mark.parametrize(
    ("reply", "heard"),
    [
        (None, "Hello."),
        (say("Calls are recorded."), "Calls are recorded. Hello."),
        (ask("Back again?"), "Back again?"),
        (start_form("order"), "How many?"),
        (start_form("order", count=3), "Done. Anything else?"),
        (say("We are closed.") + hang_up(), "We are closed. [hangup]"),
        (transfer("sip:night@example.com"), "[transfer sip:night@example.com]"),
    ],
)
def test_the_start_hook_comes_before_the_greeting_or_instead_of_it(reply, heard):
    bot = bot_with(options={"greeting": "Hello."}, count=slots.Number("How many?"))
    bot.on_start(lambda call: reply)
    assert Caller(bot).heard == heard


@pytest.mark.parametrize("agent", [None, "tel:+15555550199"])
def test_a_handover_to_another_agent_tells_them_what_was_collected(agent):
    bot = bot_with(options={"agent": agent}, count=slots.Number("How many?"), size=slots.Number("What size?"))
    bot.on_handover(lambda call, handover: hand_over(handover.reason, to="sip:returns@example.com"))
    caller = in_form(bot)
    caller.say("three")
    assert caller.say("agent").endswith("[transfer sip:returns@example.com]")
    assert caller._actions[-1].briefing.values == {"count": "3"}
    assert caller._actions[-1].reason == "requested"


def test_a_handover_needs_no_agent_of_the_bots_if_it_names_one():
    bot = bot_with(count=slots.Number("How many?"))
    bot.responder("sales", examples=["buy something"])(lambda call: hand_over(to="tel:+15555550123"))
    assert Caller(bot).say("buy something").endswith("[transfer tel:+15555550123]")
    with pytest.raises(BotError, match="URI"):
        hand_over(to="the sales desk")


@pytest.mark.parametrize(
    ("reply", "outcome"),
    [
        (say("We are closed."), "failed"),
        (say("One moment.") + transfer("tel:+15555550123"), "handed_over"),
        (Reply(), "handed_over"),
    ],
)
def test_a_form_is_not_handed_over_if_the_hook_only_speaks(reply, outcome):
    bot = bot_with(count=slots.Number("How many?"))
    bot.on_handover(lambda call, handover: reply)
    caller = in_form(bot)
    caller.say("agent")
    assert caller._state.facts.outcomes() == (("order", outcome),)


def test_hooks_steer_a_handover_and_a_failed_transfer():
    handovers = []
    bot = bot_with(
        options={"agent": "tel:+15555550199"},
        pin=slots.Digits("PIN?", length=4, sensitive=True),
        note=slots.Text("Note?"),
        count=slots.Number("How many?"),
    )
    bot.on_handover(lambda call, handover: handovers.append(handover) or say("One moment.") + hand_over())
    bot.on_transfer_failed(lambda call, reason: say("They are {reason}.", reason=reason))
    caller = in_form(bot)
    caller.say("1234"), caller.say("card 4556 7375 is lost")
    assert caller.say("agent") == "One moment. Let me put you through to an agent. [transfer tel:+15555550199]"
    assert handovers == [("requested", "order", {"note": "card [redacted] is lost"})]
    assert caller.fail_transfer("busy") == "They are busy. Anything else?"


def test_without_an_agent_the_form_goes_on():
    caller = in_form(bot_with(count=slots.Number("How many?")))
    assert caller.say("agent") == "Sorry, there is no agent that I can put you through to. How many?"


def test_recording_pauses_for_as_long_as_a_sensitive_value_is_spoken():
    bot = bot_with(
        pin=slots.Digits("PIN?", length=4, sensitive=True),
        count=slots.Number("How many?"),
        confirm=slots.Confirm("{count} with {pin}?"),
    )
    assert in_form(bot).heard == "PIN?"
    bot.on_start(lambda call: recording("start"))
    in_form(bot).play("""
        bot     [recording pause] PIN?
        keys    1234
        bot     [recording resume] How many?
        caller  two
        bot     [recording pause] 2 with 1 2 3 4?
        caller  yes
        bot     [recording resume] Done. Anything else?
    """)


def test_a_bot_gets_the_number_only_if_it_asks():
    def submit(self, call):
        return say("{caller} {number}", caller=call.caller[:4], number=call.number)

    assert in_form(bot_with(submit, {"caller_number": True})).heard.startswith("acr: +15555550100")
    with pytest.raises(BotError, match="caller_number=True"):
        in_form(bot_with(submit))


@pytest.mark.parametrize(
    ("members", "reply"),
    [
        ({"count": slots.Number("How many?"), "size": slots.Number("Size?")}, "Done. Anything else?"),
        ({"count": slots.Date("When?"), "size": slots.Number("Size?")}, "When?"),
        ({"count": slots.Number("How many?"), "width": slots.Number("Width?")}, "Width?"),
        (None, "Sorry, that service is no longer available. Anything else?"),
    ],
)
def test_a_call_survives_a_deployment_that_changes_its_form(members, reply):
    caller = in_form(bot_with(count=slots.Number("How many?"), size=slots.Number("Size?")))
    caller.say("two")
    caller._bot = bot_with(**members) if members else Bot("test")
    assert caller.say("five") == reply


def test_a_transcript_that_differs_fails_with_both_sides():
    with pytest.raises(AssertionError, match=r"expected  Goodbye \.\.\.\nbut heard How can I help\?"):
        Caller(Bot("test")).play("bot Goodbye ...")


def test_a_sensitive_value_said_at_another_question_reaches_neither_hook_nor_agent():
    texts, handovers = [], []
    bot = bot_with(
        lambda self, call: hand_over(),
        {"agent": "tel:+15555550199"},
        pin=slots.Digits("PIN?", length=4, sensitive=True),
        count=slots.Number("How many?"),
        size=slots.Number("Size?"),
    )
    bot.intercept(lambda call, text: texts.append(text))
    bot.on_handover(lambda call, handover: handovers.append(handover))
    caller = in_form(bot)
    caller.say("4821"), caller.say("4821"), caller.say("nine")
    assert texts == ["[redacted]", "nine"]
    assert handovers == [("bot", "order", {"count": "[redacted]", "size": "9"})]


def test_a_reply_that_cannot_be_said_counts_as_a_failed_submit():
    bot = bot_with(lambda self, call: say("{total:USD}", total=float("nan")))
    assert in_form(bot, raise_errors=False).heard.endswith("I can't tell whether that went through. Shall I try again?")


def test_a_step_leaves_the_state_that_it_was_given_as_it_was():
    def submit(self, call):
        call.memory["orders"].append(self.count)

    bot = bot_with(submit, count=slots.Number("How many?"), size=slots.Number("Size?"))
    bot.on_start(lambda call: call.memory.update(orders=[1]))
    caller = in_form(bot)
    for answer in ("two", "nine"):
        state, before = caller._state, repr(caller._state)
        caller.say(answer)
        assert repr(state) == before != repr(caller._state)
