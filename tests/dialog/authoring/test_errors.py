"""A mistake in a bot fails where it is made, with a message that says how to mend it."""

import re
from decimal import Decimal

import pytest

from switchhook import (
    Bot,
    BotError,
    Form,
    fill,
    say,
    send_metadata,
    set_language,
    slots,
    ssml,
    start_form,
    transfer,
    validator,
)
from switchhook.dialog.authoring.texts import placeholders
from switchhook.testing import Caller
from switchhook.understanding import prompts
from tests.support.locales import LOCALES


def declare(**members):
    bot = Bot("test", locales=["en-US", "fr-FR"])
    bot.form("order")(type("Order", (Form,), {"submit": lambda self, call: say("Done.")} | members))


def twice(first, second):
    bot = Bot("test")
    bot.answer("one", "One.", **first)
    bot.answer(**{"name": "two", "text": "Two."} | second)


async def asynchronous(self, call):
    pass


AT_IMPORT = {
    "needs a name": lambda: Bot("my bank"),
    "no words for 'xx-XX'": lambda: Bot("test", locales=["xx-XX"]),
    "needs a region": lambda: Bot("test", locales=["en"]),
    "Did you mean 'Europe/Paris'?": lambda: Bot("test", time_zone="Europe/Pariss"),
    "tel:+15555550100": lambda: Bot("test", agent="555 0100"),
    "Did you mean 'goodbye'?": lambda: Bot("test", wording={"godbye": "Bye."}),
    "Did you mean 'limit'?": lambda: Bot("test", wording={"too_low": "At least {limt}."}),
    "Write it as ssml(": lambda: Bot("test", greeting="<speak>Hello</speak>"),
    "write & as &amp;": lambda: ssml("Smith & Sons"),
    "inherits from Form": lambda: Bot("test").form("order")(object),
    "def submit(self, call": lambda: declare(submit=Form.submit),
    "must take (self, call)": lambda: declare(submit=lambda self: None),
    "plain def": lambda: declare(submit=asynchronous),
    'Order.size has nothing for fr-FR. Add the key "fr"': lambda: declare(size=slots.Number({"en": "Size?"})),
    "Did you mean 'size'?": lambda: declare(size=slots.Number("?"), sure=slots.Confirm("{sise}?")),
    "Did you mean 'count'?": lambda: declare(count=slots.Number("?"), check=validator("cont")(lambda s, v, c: None)),
    "Did you mean 'sensitive'?": lambda: slots.Digits("?", sensitve=True),
    "Order.size: ": lambda: declare(size=slots.Number("?", min=5, max=1)),
    "Order.code: ": lambda: declare(code=slots.Code("?", pattern="[A-")),
    "Add `| None`": lambda: declare(size=slots.Number("?", optional=True), __annotations__={"size": int}),
    "both have the key 1": lambda: twice({"key": "1"}, {"key": "1"}),
    "0 is the agent": lambda: twice({}, {"key": "0"}),
    "both have the example 'hours'": lambda: twice({"examples": ["hours"]}, {"examples": ["Hours"]}),
    "Rename one": lambda: twice({}, {"name": "one"}),
    "must take (call, ending)": lambda: Bot("test").on_end(lambda call: None),
    "Did you mean 'total'?": lambda: say("{totl}", total=1),
    "Turn other values into strings": lambda: send_metadata({"amount": Decimal(1)}),
    "name of a SIP header": lambda: transfer("tel:1", headers={"X-A\r\nVia": "b"}),
}


@pytest.mark.parametrize("advice", AT_IMPORT)
def test_a_mistake_says_how_to_mend_it(advice):
    with pytest.raises(BotError, match=re.escape(advice)):
        AT_IMPORT[advice]()


@pytest.mark.parametrize(
    ("hook", "advice"),
    [
        (lambda call: "Hello", "such as say("),
        (lambda call: start_form("order"), "does not exist"),
        (lambda call: fill(size=1), "no form is open"),
        (lambda call: set_language("fr-FR"), "Bot(locales=...)"),
        (lambda call: say("a" * 20_001), "Say less"),
        (lambda call: call.memory.update(big="a" * 20_000), "call.records"),
        (lambda call: call.records.put(None, "key", {}), "can be None"),
    ],
)
def test_a_reply_that_cannot_be_carried_out_is_the_bots_fault(hook, advice):
    bot = Bot("test")
    bot.on_start(hook)
    with pytest.raises(BotError, match=re.escape(advice)):
        Caller(bot)
    assert Caller(bot, raise_errors=False).heard == "Sorry, something went wrong on our side. How can I help?"


def test_a_header_value_cannot_start_another_header():
    (action,) = transfer("tel:1", headers={"X-Note": "a\r\nVia: é"}).instructions
    assert action.headers == (("X-Note", "a%0D%0AVia: %C3%A9"),)


@pytest.mark.parametrize("locale", LOCALES)
def test_every_language_has_every_wording_with_the_same_values(locale):
    def shape(words):
        return {name: placeholders(text) for name, text in words.items()}

    assert shape(prompts(locale)) == shape(prompts("en-US"))
