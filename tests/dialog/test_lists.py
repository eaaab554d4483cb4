"""Lists of items."""

import json
import random

import pytest

from switchhook import Bot, Form, Item, say, slots, start_form, validator
from switchhook.dialog import events
from switchhook.dialog.host import FORM_CHAT, Capabilities
from switchhook.dialog.state import State
from switchhook.dialog.step import step
from switchhook.dialog.transcript.entries import entry_of
from switchhook.dialog.transcript.explanation import explanation_of
from switchhook.testing import Caller, MemoryRecords, _DirectHost
from switchhook.understanding import Hypothesis
from tests.support.forms import NOW, in_form, one_form, rows

MENU = ["pepperoni", "margherita", "fish and chips", "coke"]


class Line(Item):
    dish: str = slots.Choice("What would you like?", MENU)
    size: str | None = slots.Choice("What size of {dish}?", ["small", "large"], when=lambda line: line.dish in MENU[:2])
    count: int = slots.Number("How many?", min=1, max=9)

    @validator("count")
    def is_in_stock(self, count, call):
        return "We have only three." if self.dish == "fish and chips" and count > 3 else None


def ordering(locale="en-US", **options):
    lines = slots.Many(Line, more="More?", each="{count} {size} {dish}", **options)
    return in_form(locale, lines=lines, ok=slots.Confirm("{lines}?"))


@pytest.mark.parametrize(
    ("said", "items"),
    rows("""
    yes, a small margherita -> 2 large pepperoni, 1 coke and 1 small margherita
    two fish and chips one small pepperoni -> 2 large pepperoni, 1 coke, 2 fish and chips and 1 small pepperoni
    a large and a small margherita -> 2 large pepperoni, 1 coke, 1 large margherita and 1 small margherita
    two margheritas, one large and one small -> 2 large pepperoni, 1 coke, 1 large margherita and 1 small margherita
    a small pepperoni, no wait, a margherita -> 2 large pepperoni, 1 coke and 1 small margherita
    another coke -> 2 large pepperoni and 2 coke
    same again -> 2 large pepperoni and 2 coke
    make that three -> 2 large pepperoni and 3 coke
    make the pepperoni small -> 2 small pepperoni and 1 coke
    no, small -> 2 small pepperoni and 1 coke
    just one pepperoni -> 1 large pepperoni and 1 coke
    make one of the pepperoni small -> 1 large pepperoni, 1 coke and 1 small pepperoni
    change the pepperoni to a margherita -> 2 large margherita and 1 coke
    fish and chips instead of the coke -> 2 large pepperoni and 1 fish and chips
    remove the coke -> 2 large pepperoni
    take the coke off -> 2 large pepperoni
    I don't want the coke -> 2 large pepperoni
    actually no coke -> 2 large pepperoni
    cancel that -> 2 large pepperoni
    go back -> 2 large pepperoni
    remove one pepperoni -> 1 large pepperoni and 1 coke
    remove the first one -> 1 coke
    don't remove the coke -> 2 large pepperoni and 1 coke
    keep the coke -> 2 large pepperoni and 1 coke
    i don't want the coke anymore -> 2 large pepperoni
    two no three fish and chips -> 2 large pepperoni, 1 coke and 3 fish and chips
    a two liter coke -> 2 large pepperoni and 2 coke
    half a dozen cokes -> 2 large pepperoni and 7 coke
    two margheritas one large one small -> 2 large pepperoni, 1 coke, 1 large margherita and 1 small margherita
    no onions -> 2 large pepperoni and 1 coke
    how much is a margherita -> 2 large pepperoni and 1 coke
    a tiramisu -> 2 large pepperoni and 1 coke
"""),
)
def test_what_a_sentence_does_to_the_list(said, items):
    caller = ordering()
    assert caller.say("two large pepperoni and a coke") == "I've added 2 large pepperoni and 1 coke. More?"
    caller.say(said)
    assert caller.say("what do I have so far") == f"You have {items}. More?"


def test_in_spanish():
    bot = Bot("tacos", locales=["es-MX"])

    class Line(Item):
        dish: str = slots.Choice("¿Qué desea?", ["taco", "quesadilla", "refresco"])
        count: int = slots.Number("¿Cuántos?", min=1)

    @bot.form("order", examples=["hacer un pedido"])
    class Order(Form):
        lines: list[Line] = slots.Many(Line, more="¿Algo más?")

        def submit(self, call):
            return say(" ".join(f"{line.dish}={line.count}" for line in self.lines))

    Caller(bot).play("""
        caller  quiero hacer un pedido
        caller  tres tacos, una quesadilla y dos refrescos
        caller  quite la quesadilla
        caller  mejor cuatro tacos
        caller  eso es todo
        bot     taco=4 refresco=2 ...
    """)


def test_in_french():
    ordering("fr-FR").play("""
        caller  deux pepperoni large et un coke
        bot     J'ai ajouté 2 large pepperoni et 1 coke. More?
        caller  enlevez le coke
        bot     J'ai retiré 1 coke. More?
        caller  c'est tout
        bot     2 large pepperoni?
    """)


def test_each_item_is_asked_for_what_it_lacks_and_checked():
    ordering().play(
        """
        caller  a pepperoni and five fish and chips
        bot     What size of pepperoni?
        keys    2
        bot     I've added 1 large pepperoni. We have only three. How many?
        caller  twelve
        bot     Sorry, the maximum is 9. How many? ...
        caller  two
        bot     I've added 2 fish and chips. More?
        caller  yes
        bot     What would you like?
        caller  no, that's all
        caller  yes
        bot     [Line(dish='pepperoni', size='large', count=1), Line(dish='fish and chips', size=None, count=2)]. ...
    """
    )


def test_the_bot_asks_which_item_is_meant():
    ordering().play("""
        caller  a large pepperoni and a small pepperoni
        caller  remove the pepperoni
        bot     Which one: 1 large pepperoni or 1 small pepperoni?
        caller  the small one
        bot     I've removed 1 small pepperoni. More?
    """)


def test_a_change_at_the_confirmation_is_confirmed_again():
    ordering().play("""
        caller  a coke, that's all
        caller  yes, and a fish and chips
        bot     I've added 1 fish and chips. 1 coke and 1 fish and chips?
        caller  remove the coke and the fish and chips
        bot     I've removed 1 coke and 1 fish and chips. What would you like?
    """)


def test_what_the_bot_cannot_take_is_not_dropped_in_silence():
    for said in ("a coke and a tiramisu", "a coke, no ice", "a coke with lemon"):
        assert ordering().say(said) == "Sorry, I only got part of that. I've added 1 coke. More?"


def test_a_dozen_is_not_one():
    assert ordering().say("a dozen cokes") == "Sorry, the maximum is 9. How many?"


def test_an_item_that_is_repeated_at_the_confirmation_is_not_added():
    ordering().play(
        "caller a coke\ncaller that's all, thanks, bye\ncaller yes a coke\nbot Sorry, I need a clear yes or no. 1 coke?"
    )


def test_an_answer_and_an_item_in_one_sentence():
    caller = in_form(
        lines=slots.Many(Line, more="More?"), name=slots.Name("Who?"), ok=slots.Confirm("{lines}, {name}?")
    )
    caller.play("""
        caller  a coke, that's all
        caller  it's for dave and can i add a fish and chips
        bot     I've added 1 fish and chips. 1 coke and 1 fish and chips, Dave?
    """)


def test_a_list_has_its_limits():
    assert ordering().say("that's all") == "You have nothing so far. What would you like?"
    assert in_form(lines=slots.Many(Line, more="More?", optional=True)).say("skip") == "[]. Anything else?"
    assert (
        ordering(max=1).say("a coke and a fish and chips")
        == "Sorry, I can take only 1 items. I've added 1 coke. 1 coke?"
    )


def test_code_hands_over_items():
    bot = one_form(lines=slots.Many(Line, more="More?"))
    bot.on_start(lambda call: start_form("only", lines=[Line(dish="coke", count=2), {"dish": "pepperoni", "count": 1}]))
    assert Caller(bot).heard == "I've added 2 coke. What size of pepperoni?"


class Guest(Item):
    name: str = slots.Name("Who?")
    passport: str = slots.Digits("The passport of {name}?", length=6, sensitive=True)


class Dish(Item):
    dish: str = slots.Choice("Which?", lambda item, call: MENU[:3] if item.shop == "north" else MENU[1:])
    size: str = slots.Choice("{options}?", lambda item, call: ["small", "large"] if item.dish != "coke" else [])
    count: int = slots.Number("How many?", max=lambda item, call: 5)


def test_items_are_checked_again_when_a_slot_above_changes():
    shop = slots.Choice("Shop?", ["north", "south"])
    in_form(shop=shop, lines=slots.Many(Dish, more="More?"), ok=slots.Confirm()).play("""
        caller  north
        caller  two large pepperoni and a small margherita
        bot     I've added 2 pepperoni large and 1 margherita small. More?
        caller  no, make it south
        bot     Okay, south. Sorry, that one is not available. Which?
    """)


def mixed_bot():
    bot = Bot("mixed", locales=["en-US", "fr-FR"], agent="tel:+15555550199", attempts=6)
    bot.on_cancel(lambda call, form: None)

    @bot.form("order", examples=["order food"], key="1")
    class Order(Form):
        shop = slots.Choice("Shop?", ["north", "south"])
        lines = slots.Many(Dish, more=lambda form, call: f"{len(form.lines)} so far. More?", max=4)
        at = slots.Choice(
            "{options}?", lambda form, call: [NOW.replace(hour=9 + n) for n in range(len(form.lines) * 4)]
        )
        to = slots.Address("Where?", optional=True)
        ok = slots.Confirm()

        def submit(self, call):
            assert all(line.dish in MENU and line.size and 0 <= line.count <= 5 for line in self.lines)
            return say("Ordered.")

    @bot.form("party", examples=["register guests"], key="2")
    class Party(Form):
        guests = slots.Many(Guest, more="Anyone else?", optional=True)
        lines = slots.Many(Line, more="More?")
        card = slots.CardNumber("Card?")
        ok = slots.Confirm(lambda form, call: f"{len(form.guests)} guests?")

        def submit(self, call):
            return say("Registered.")

    return bot


_TALK = """
    order food | register guests | north | no, south | two large pepperoni and a coke | a small margherita |
    a pepperoni | large | small | two | yes | yes | yes | no | no | that's all | that's all |
    remove the pepperoni | make that three | the first one | cancel that | go back | start over | skip | help |
    repeat | more | the earlier one | 10 am | what do I have so far | 12 Main Street | Reno | Ann Lee |
    Bob and Cy | change the margherita to a coke | make one of them small | another one | the lines |
    4242 4242 4242 4242 | 739184 | remove Bob | hold on | remove the pepperoni and the pepperoni |
    agent, maybe, who knows | order food from north, a large pepperoni | cancel | blah
"""
SENTENCES = [text.strip() for text in _TALK.split("|")]
CONVERSATIONS = 20


@pytest.mark.parametrize("can", [Capabilities(), FORM_CHAT], ids=["phone", "chat"])
def test_no_conversation_breaks_the_engine_or_writes_a_secret_down(can):
    bot, submitted = mixed_bot(), 0
    for seed in range(CONVERSATIONS):
        chance, state, host = random.Random(seed), State(), _DirectHost(MemoryRecords(), None, can, {})
        event = events.Started() if can.speak else events.Opened(chance.choice(["order", "party"]), {})
        for _ in range(40):
            result = step(bot, state, event, NOW, host)
            assert not result.faults, seed
            written = json.dumps(entry_of(bot, state, event, result, NOW)) + explanation_of(bot, state, result, NOW)
            assert "4242" not in written, seed
            assert state.progress.slot != "guests.passport" or "739184" not in written.replace(" ", ""), seed
            submitted += any(outcome == "completed" for _, outcome in result.outcomes)
            state = State.load(*json.loads(json.dumps(result.state.dump())))
            if state.over:
                break
            text = chance.choice(SENTENCES if chance.random() < 0.5 else likely(state.progress))
            if not can.speak:
                event = events.Supplied(
                    {result.actions[-1].name: text}, chance.choice([None] * 20 + ["fr-FR", "en-US"])
                )
            elif chance.random() < 0.1:
                event = chance.choice([events.Pressed(chance.choice("129#")), events.Silence()])
            else:
                event = events.Heard((Hypothesis(text, chance.choice([0.9] * 6 + [0.3])),))
    assert submitted


def likely(progress):
    answers = {
        "shop": "north",
        "dish": "a large pepperoni",
        "size": "small",
        "count": "two",
        "lines": "no",
        "guests": "no",
        "at": "the first one",
        "to": "9 Oak Road, Reno",
        "name": "Ann",
        "passport": "739184",
        "card": "4242424242424242",
    }
    if progress.asking != "slot":
        return ["yes"] if progress.frames else ["order food", "register guests"]
    return [answers.get(progress.slot.rpartition(".")[2], "yes")]


def test_an_item_is_said_back_without_its_security_code():
    bot = Bot("wallet")

    class Card(Item):
        number: str = slots.CardNumber("Which card?")
        code: str = slots.Digits("Its code?", length=3, sensitive=True)

    @bot.form("save", examples=["save cards"])
    class Save(Form):
        cards: list[Card] = slots.Many(Card, more="Another?")

        def submit(self, call):
            return say("Saved.")

    caller = Caller(bot)
    caller.say("save cards")
    caller.say("4539148803436467")
    assert caller.say("826") == "I've added the card ending in 6 4 6 7. Another?"
