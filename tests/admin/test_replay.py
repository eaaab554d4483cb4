"""A stored conversation, downloaded as a test, runs against its bot."""

import re
from datetime import UTC, datetime

import pytest

from bank import bot as bank
from switchhook.dialog.events import Heard, Opened, Pressed, Silence, SpeechLost, Started, Supplied, TransferEnded
from switchhook.understanding import Hypothesis


def download(deployment, conversation_id):
    response = deployment.request(f"transcript-tests/{conversation_id}")
    assert response["statusCode"] == 200
    assert re.fullmatch(r'attachment; filename="test_\w+\.py"', response["headers"]["content-disposition"])
    return response["body"]


def run(source, *values):
    """Puts the values in place of the masks, in order. Returns why the test skipped, or None if it passed."""
    for value in values:
        assert "[redacted]" in source
        source = source.replace("[redacted]", value, 1)
    names = {}
    exec(source, names)
    (test,) = (value for name, value in names.items() if name.startswith("test_"))
    try:
        test()
    except pytest.skip.Exception as skipped:
        return skipped.msg
    return None


def test_a_call_with_keys_silence_and_masks_plays_on_its_own_date(deployment):
    # It is still Monday in the bank's time zone.
    deployment.now = datetime(2026, 3, 3, 2, tzinfo=UTC).timestamp()
    card = [Pressed("1"), Silence(), *map(Pressed, "7394"), "March third 2031", "no, it's 5501", Pressed("1")]
    transfer = ["transfer money", "10001", "July 14 1984", "savings", "fifty dollars", "tomorrow", "yes", "goodbye"]
    source = download(deployment, deployment.call(*card, *transfer))
    assert "on March 3, 2026" in source
    assert not any(secret in source for secret in ("7394", "5501", "10001", "1984"))

    assert "needs a test value" in run(source)
    values = [*"1234", "4321", "10001", "July 14 1984"]
    assert run(source, *values) is None
    with pytest.raises(AssertionError, match="expected"):
        run(source.replace("caller  savings", "caller  checking"), *values)
    # What comes before the first mask is checked without any value.
    with pytest.raises(AssertionError, match="expected"):
        run(source.replace("last four", "first four"))


def test_a_chat_plays_with_its_inputs_and_its_user(deployment):
    opened = Opened("transfer_money", {"amount": "fifty dollars", "account": "savings"}, user_id="customer-1001")
    inputs = [{"date": "2031-03-03"}, {"confirm": "false"}, {"change": "amount"}, {"amount": "60"}, {"confirm": "true"}]
    source = download(deployment, deployment.call(*map(Supplied, inputs), first=opened, channel="kasisto"))
    assert "customer-1001" not in source
    assert "is booked" in source
    assert run(source, "customer-1001") is None


def test_a_call_plays_in_the_language_in_which_it_began(deployment):
    source = download(deployment, deployment.call(Pressed("5"), "adiós", first=Started(locale="en-GB")))
    assert bank.greeting["en"] in source
    assert run(source) is None


@pytest.mark.parametrize(
    "inputs",
    [
        ["the jingle", "book a room", "yes"],
        ["book a room", Heard((Hypothesis("yes", 0.2),)), "yes"],
        ["agent", TransferEnded(answered=False), "agent", TransferEnded(answered=True)],
        [text for note in ('""");\\N{ 1/0 \\', 'a\nbot """"\u2028\x00"', "wait...") for text in ("leave a note", note)],
    ],
    ids=["actions and a reference", "low confidence", "transfers", "words that look like code"],
)
def test_what_a_transcript_does_not_hold_word_for_word(deployment, inputs):
    assert run(download(deployment, deployment.call(*inputs, bot="desk"))) is None


def test_it_says_where_it_cannot_go_on(deployment):
    source = download(deployment, deployment.call("book a room", SpeechLost(lasting=False), "yes", bot="desk"))
    assert "the recognizer failed" in run(source)
