"""Identification against records."""

import json
from datetime import date

import pytest

from switchhook import Bot, BotError, Customer, Form, say, slots
from switchhook.dialog.host import Capabilities
from switchhook.testing import Caller
from tests.support.forms import NOW, rows

POSTCODE = "[A-Z]{1,2}[0-9][A-Z0-9]?[0-9][A-Z]{2}"
RECORDS = [
    Customer("kate", postcode="LS1 4BD", name="Catherine Mary Reid", born=date(1984, 7, 20), pin="7391"),
    Customer("tom", postcode="LS1 4BD", name="Tom Reid", born="1981-02-03", pin="5555"),
]
FACTS = {
    "postcode": slots.Code("Postcode?", again="Postcode?", pattern=POSTCODE),
    "name": slots.Name("Name?", again="Name?"),
    "born": slots.Date("Born?", again="Born?", min=date(1900, 1, 1), max="today"),
}
RIGHT = {"Postcode?": "L S 1 4 B D", "Name?": "Catherine Reid", "Born?": "20th of July 1984", "PIN?": "7391"}


def bank(records=RECORDS, seen=None, **facts):
    bot = Bot("bank", locales=["en-GB"], agent="tel:+15555550199")

    def candidates(self, heard, call):
        if seen is not None:
            seen.append(heard)
        return records() if callable(records) else records

    bot.identification(type("Identify", (Form,), {**(facts or FACTS), "candidates": candidates}))
    bot.responder("who", examples=["my account"], key="1", needs_user=True)(
        lambda call: say(f"You are {call.user_id}.")
    )
    return bot


def call(bot, caller_class=Caller, **answers):
    """All that a caller hears who gives the same answers until they are in or out. A # stands before keys."""
    caller = caller_class(bot, now=NOW)
    heard = [caller.say("my account")]
    while question := next((question for question in RIGHT if question in heard[-1]), None):
        answer = answers.get(question[:-1].lower(), RIGHT[question])
        heard.append(caller.press(answer[1:]) if answer[0] == "#" else caller.say(*answer.split(" | ")))
    return heard


@pytest.mark.parametrize(
    ("fact", "answer"),
    rows("""
    postcode -> lima sierra one four bravo delta
    postcode -> l s 1 for p d
    postcode -> s 1 4 b d
    postcode -> else one for bee dee
    name -> it's Katherine Reed
    name -> Cat in red | Catherine read
    name -> c a t h e r i n e r e i b
    born -> 28th of July 1984
    born -> 20 of July 1980 4
    born -> #20071984#
"""),
)
def test_a_recognizers_errors_are_allowed_for(fact, answer):
    assert call(bank(), **{fact: answer})[3] == "Thank you. You are kate. Anything else?"


@pytest.mark.parametrize(
    ("fact", "answer"),
    rows("""
    postcode -> L S 1 4 B X
    postcode -> M 2 3 A A
    postcode -> a b c d e f g h i j k l s 1 2 3 4 5 6 a b c d
    name -> Tom Reid
    name -> Catherine Jones
    name -> Reid
    name -> I'm not Catherine Reid
    name -> Catherine Reid no sorry Helen Reid
    name -> Helen Jones on behalf of Catherine Reid
    postcode -> not L S 1 4 B D
    postcode -> lima sierra one four papa delta
    name -> Anne Catherine Emma Lucy Smith Jones Reid Brown
    born -> 21st of July 1984
    born -> 20th of July 1985
    born -> July 1984
    born -> #28071984#
"""),
)
def test_every_fact_must_agree_by_itself(fact, answer):
    heard = call(bank(), **{fact: answer})
    assert "You are" not in " ".join(heard)
    assert heard[-1].endswith("[transfer tel:+15555550199]")


@pytest.mark.parametrize(
    ("record", "said", "is_in"),
    [
        ("Mr Mark Taylor", "Mark Taylor", True),
        ("Mr Mark Taylor", "Mr Peter Taylor", False),
        ("Robert Downey Jr.", "Robert Downey junior", True),
        ("Robert Downey Jr.", "Robert Smith Jr", False),
        ("Sarah Parker-Bowles", "Sarah Parker hyphen Bowls", True),
        ("Sarah Parker-Bowles", "Sarah Parker-Jones", False),
        ("Mary van der Berg", "Mary Vanderberg", True),
        ("Will May", "Will May", True),
        ("Paul Wright", "Paul Jones, right", False),
        ("John Smith", "Jane Smith", False),
    ],
)
def test_the_parts_of_a_name(record, said, is_in):
    assert ("You are a" in call(bank([Customer("a", name=record)], name=FACTS["name"]), name=said)[-1]) == is_in


def test_two_whole_names_do_not_make_a_third():
    caller = Caller(bank(name=FACTS["name"]))
    caller.play("keys 1\ncaller Peter Reid\ncaller Tom Brown\nbot I need to check ...")


@pytest.mark.parametrize(
    "answers", [["Daniel Okafor | Danielle Okafor", "Danielle Okafor"], ["D A N I E L L E O K A F O R"]]
)
def test_a_clear_answer_tells_twins_apart(answers):
    twins = [Customer("he", name="Daniel Okafor"), Customer("she", name="Danielle Okafor")]
    caller = Caller(bank(twins, name=FACTS["name"]))
    caller.press("1")
    assert [caller.say(*answer.split(" | ")) for answer in answers][-1].startswith("Thank you. You are she.")


@pytest.mark.parametrize("repair", ["caller go back\ncaller Peter Reid", "caller actually my name is Peter Reid"])
def test_an_answer_that_was_taken_back_does_not_count(repair):
    caller = Caller(bank(name=FACTS["name"], born=FACTS["born"]), now=NOW)
    caller.play(f"keys 1\ncaller Tom Reid\n{repair}\ncaller 3 February 1981\nbot I need to check ...")


def test_parts_of_a_name_may_come_from_two_attempts():
    Caller(bank(name=FACTS["name"]), now=NOW).play("""
        keys    1
        caller  Catherine
        bot     I need to check that I heard you correctly. Name?
        caller  R E I D
        bot     Thank you. You are kate. Anything else?
    """)


@pytest.mark.parametrize(("pin", "is_in"), [("7391", True), ("#7391", True), ("7351", False), ("7351 | 7391", False)])
def test_a_pin_must_match_exactly(pin, is_in):
    heard = call(bank(name=FACTS["name"], pin=slots.Digits("PIN?", again="PIN?", length=4)), pin=pin)
    assert ("You are kate" in heard[-1]) == is_in


def test_what_is_typed_or_declared_exact_must_match_exactly():
    class Typist(Caller):
        _capabilities = Capabilities(speak=False, take_keys=False)

    exact = bank(name=slots.Name("Name?", again="Name?", exact=True))
    for bot, caller in ((bank(name=FACTS["name"]), Typist), (exact, Caller)):
        assert "You are tom" in call(bot, caller, name="TOM REID")[-1]
        assert "You are" not in call(bot, caller, name="Tom Reed")[-1]


def test_what_a_guesser_hears_does_not_depend_on_the_records():
    heard = [call(bank(records), born="1st of May 1970") for records in (RECORDS, RECORDS[1:], [])]
    assert heard[0] == heard[1] == heard[2]
    assert not any(word in " ".join(heard[0]) for word in ("Reid", "1970", "L S"))


def test_two_records_that_fit_alike_let_nobody_in():
    twins = [Customer("a", name="Jon Reid"), Customer("b", name="John Reid")]
    assert "You are" not in call(bank(twins, name=FACTS["name"]), name="Jon Reid | John Reid")[-1]
    assert "You are b" in call(bank(twins, name=FACTS["name"]), name="John Reid")[-1]


@pytest.mark.parametrize("command", ["cancel", "start over"])
def test_starting_again_buys_no_more_guesses(command):
    caller = Caller(bank(pin=slots.Digits("PIN?", length=4)))
    caller.play(f"keys 1\nkeys 1111\nkeys 2222\ncaller {command}")
    caller.press("1") if command == "cancel" else None
    assert "[transfer" in caller.press("3333")


def test_candidates_get_what_was_heard_best_first_and_no_record_is_stored():
    seen = []
    caller = Caller(bank(seen=seen), now=NOW)
    caller.press("1")
    caller.say("L S 1 4 B D", "L S 1 4 P D")
    caller.say("Ann Lee")
    caller.say("20th of July 1984", "28th of July 1984")
    assert seen == [
        {"postcode": ("LS14BD", "LS14PD"), "name": ("Ann Lee",), "born": (date(1984, 7, 20), date(1984, 7, 28))}
    ]
    assert not any(word in json.dumps(caller._state.dump()) for word in ("kate", "Reid", "7391"))


def test_a_backend_that_fails_hands_over():
    Caller(bank(lambda: 1 / 0, name=FACTS["name"]), raise_errors=False).play("""
        keys    1
        caller  Tom Reid
        bot     Sorry, I can't look that up right now. ... [transfer tel:+15555550199]
    """)


@pytest.mark.parametrize(("records", "message"), [(None, "must return Customer"), ([Customer("a")], "lacks name=")])
def test_wrong_records_name_their_cause(records, message):
    with pytest.raises(BotError, match=message):
        call(bank(records, name=FACTS["name"]))


@pytest.mark.parametrize("slot", [slots.Confirm(), slots.Name("Who?", read_back=True), slots.Name("{born}?")])
def test_a_slot_that_would_say_a_value_back_fails_at_import(slot):
    with pytest.raises(BotError, match="says none back"):
        bank(born=FACTS["born"], other=slot)
