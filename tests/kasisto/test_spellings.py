"""Values that are nearly in KAI's spelling, and options that sound like commands."""

import pytest

from bank import bot
from switchhook.testing import Chat
from tests.support.mounted_forms import asks, calling, says


def given(name, value):
    """What the bot writes for a value that comes at the start, and for one that comes as an answer."""
    others = {"card_number": "1234", "card_expiry_date": "01/01/2030"}
    early = Chat(bot, "renew_card", others | {name: value}).heard
    del others[name]
    return early, Chat(bot, "renew_card", others).say(value)


@pytest.mark.parametrize("day", ["03/04/27", "03-04-2027", "3.4.2027", "03/04/2027 23:30:00-1100"])
def test_a_date_in_figures_is_day_first(day):
    assert all("April 3, 2027" in text for text in given("card_expiry_date", day))


@pytest.mark.parametrize(("number", "text"), [("12.34", "valid"), ("-1234", "valid"), ("0042.00", "ending in 0042")])
def test_only_a_whole_number_gives_digits(number, text):
    assert all(text in written for written in given("card_number", number))


@pytest.mark.parametrize(("said", "sent"), [("cancel my card", ["drop"]), ("cancel", [])])
def test_a_mounted_option_wins_over_a_command_only_if_it_is_named_whole(server, said, sent):
    options = [{"value": "drop", "label": "Cancel card"}, {"value": "keep", "label": "Freeze card"}]
    calling(server, asks("STRING", options=options), says("Done.")).say(said)
    assert [body["user_inputs"][0]["value"] for _, _, body in server.requests[1:]] == sent
