"""A channel that is neither a telephone nor a form in chat needs no change in the dialog."""

from bank import bot
from switchhook.dialog.actions import Briefing, Transfer
from switchhook.dialog.host import FORM_CHAT, Capabilities
from switchhook.testing import Caller, Chat
from tests.support.forms import NOW


class WebChat(Caller):
    _capabilities = Capabilities(speak=False, take_keys=False)


class FormWithAgents(Chat):
    _capabilities = FORM_CHAT._replace(transfer=True)


def test_a_web_chat_writes_values_offers_no_keypad_and_hands_over():
    user = WebChat(bot, now=NOW, user_id="customer-1001")
    assert user.say("transfer fifty dollars from savings tomorrow").startswith("A transfer of $50.00")
    assert "Press" not in user.say("purple") + user.say("purple")
    user.say("I want to talk to a person")
    (transfer,) = (action for action in user._actions if isinstance(action, Transfer))
    values = {"account": "savings", "amount": "50.00", "date": "2026-03-03"}
    assert transfer.briefing == Briefing(user._host.conversation_id, "transfer_money", values)
    assert user.fail_transfer() == "Sorry, I couldn't put you through. Anything else?"


def test_a_form_in_chat_ends_only_once_its_transfer_has():
    user = FormWithAgents(bot, "renew_card")
    assert user.say("agent") == "Let me put you through to an agent."
    assert user.outcome is None
    user.fail_transfer()
    assert user.outcome == "failed"


def test_only_a_chat_that_ends_with_its_form_speaks_of_the_form_at_goodbye():
    assert WebChat(bot).say("goodbye") == "Thank you. Goodbye."
    assert Chat(bot, "call_back").say("goodbye") == "Okay, I've closed this form."
