from datetime import datetime

from bills import bot

from switchhook.testing import Caller

NOW = datetime(2026, 3, 2)


def test_a_balance_and_a_payment():
    caller = Caller(bot, now=NOW)
    caller.play("""
        caller  how much do I owe
        bot     What is your six-digit account number?
        keys    204816
        keys    60614
        bot     You owe 125 dollars and 95 cents. Anything else?
        caller  I'd like to pay my gas bill
        bot     You owe 41 dollars and 75 cents for gas. How much will you pay?
        caller  fifty dollars
        bot     Sorry, the maximum is 41 dollars and 75 cents. ...
        caller  forty
        bot     What is your card number?
        caller  4242 4242
        bot     Okay, go on.
        caller  4242 4242
        bot     When does it expire?
        caller  March twenty nine
        bot     40 dollars for gas, from the card ending in 4 2 4 2. Shall I pay it?
        caller  yes
        bot     Thank you, 40 dollars is paid. Anything else?
        caller  my balance
        bot     You owe 85 dollars and 95 cents. Anything else?
    """)
    assert caller.records.all("204816") == [{"bill": "gas", "amount": "40.00"}]


def test_a_wrong_card_an_expired_one_and_a_change_of_mind():
    caller = Caller(bot, now=NOW, user_id="730155")
    caller.play("""
        caller  pay 19 dollars on my gas bill
        keys    4242424242424241#
        bot     Sorry, that is not a valid card number. What is your card number?
        keys    378282246310005#
        keys    0226
        bot     Sorry, the earliest I can take is March 2026. When does it expire?
        caller  cancel
        bot     Okay. Your card has not been charged. Anything else?
    """)
    assert caller.records.all("730155") == []


def test_a_paid_account_is_not_asked_for_a_card():
    caller = Caller(bot, user_id="730155")
    caller.records.add("730155", "earlier", {"bill": "gas", "amount": "19.00"})
    assert caller.say("pay my bill") == "You owe nothing. Anything else?"
