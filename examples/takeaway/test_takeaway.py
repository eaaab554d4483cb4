from takeaway import bot

from switchhook.testing import Caller, Chat


def test_an_order_for_delivery():
    caller = Caller(bot)
    caller.play("""
        bot     Corner Pizza. What would you like?
        caller  two large pepperoni and a coke
        bot     I've added 2 large pepperoni and 1 coke. Anything more?
        caller  Yes, a small margherita
        bot     I've added 1 small margherita. Anything more?
        caller  no thanks
        bot     Collection or delivery?
        caller  delivery
        bot     What is the address?
        caller  twelve Main Street
        bot     And the city?
        caller  Springfield
        bot     I heard 12 Main Street, Springfield. Is that correct?
        caller  yes
        bot     Under what name?
        caller  it's Lee, L E I G H
        bot     2 large pepperoni, 1 coke and 1 small margherita, for delivery, under the name Leigh. Is that right?
        caller  take the coke off
        bot     I've removed 1 coke. 2 large pepperoni and 1 small margherita, for delivery, ...
        caller  yes
        bot     Thank you. That's 36 dollars, ready in 20 minutes. Anything else?
    """)
    lines = [[2, "large", "pepperoni"], [1, "small", "margherita"]]
    assert caller.records.all("kitchen") == [
        {"lines": lines, "name": "Leigh", "address": "12 Main Street, Springfield"}
    ]


def test_a_small_order_is_not_delivered_until_it_grows():
    Caller(bot).play("""
        caller  a garlic bread, that's all
        caller  delivery
        bot     We deliver orders from 12 dollars. Collection or delivery?
        caller  add a medium ham and mushroom
        bot     I've added 1 medium ham and mushroom. Collection or delivery?
        caller  delivery
        bot     What is the address?
    """)


def test_an_order_in_chat():
    chat = Chat(bot, "order", {"lines": "two waters and a pepperoni", "way": "collection", "name": "Jo Kim"})
    assert chat.asking == "lines.size"
    chat.play("""
        caller  large
        caller  no
        bot     2 water and 1 large pepperoni, for collection, under the name Jo Kim. Is that right?
        caller  true
    """)
    assert chat.outcome == "completed"
