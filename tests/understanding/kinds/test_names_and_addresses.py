"""Names, addresses, months and card numbers. A dash stands for no value."""

from datetime import date

import pytest

from switchhook import Address, say, slots
from switchhook.testing import Caller
from switchhook.understanding import (
    CardNumber,
    Context,
    Hypothesis,
    MonthOrDate,
    MonthYear,
    PersonName,
    PostalAddress,
    Reading,
    understand,
)
from tests.support.forms import NOW, in_form, one_form, rows


def value_of(kind, text, locale="en-US"):
    result = understand(kind, [Hypothesis(text)], Context(locale, NOW.date()))
    return result.value if isinstance(result, Reading) else "-"


def test_names(said, meant):
    """
    my name is john smith -> John Smith
    it's Maria Garcia-Lopez, thanks -> Maria Garcia-Lopez
    put it under Patel please -> Patel
    this is Mrs Jones speaking -> Jones
    my first name is Ann and my last name is Lee -> Ann Lee
    Sean o'brien -> Sean O'Brien
    Mary Ann de la Cruz -> Mary Ann de la Cruz
    José Núñez -> José Núñez
    J. R. Ewing -> J R Ewing
    Will Smith -> Will Smith
    Victor Oscar -> Victor Oscar
    s-m-i-t-h -> Smith
    J-O-H-N S-M-I-T-H -> John Smith
    John Smith, that's S M Y T H -> John Smyth
    Mike, M I K E -> Mike
    sierra mike india tango hotel -> Smith
    H as in Harry, I, double L -> Hill
    not John, Joan -> Joan
    john no sorry james smith -> James Smith
    first name john last name smith -> John Smith
    li an -> Li An
    no problem -> -
    will you repeat that -> -
    I don't know -> -
    why do you need it -> -
    yes -> -
    1234 -> -
    """
    assert value_of(PersonName(), said) == meant


@pytest.mark.parametrize(
    ("locale", "text", "parts"),
    rows("""
    en-US -> 12 Main Street, Springfield, IL 62704 -> 12|Main Street||Springfield|IL|62704
    en-US -> twelve thirty four elm street reno nevada eight nine five oh one -> 1234|Elm Street||Reno|NV|89501
    en-US -> it's 350 fifth avenue new york new york 10118 -> 350|Fifth Avenue||New York|NY|10118
    en-US -> apartment 3, 45 W Park Hill Road, St. Louis -> 45|W Park Hill Road|Apartment 3|St. Louis||
    en-US -> I live at 12345 Ventura Boulevard in Encino -> 12345|Ventura Boulevard||Encino||
    en-GB -> 221B Baker Street, London NW1 6XE -> 221B|Baker Street||London||NW1 6XE
    en-GB -> flat 2 14 high street leeds l s one four a b -> 14|High Street|Flat 2|Leeds||LS1 4AB
    en-US -> 125 forty second street new york -> 125|Forty Second Street||New York||
    en-US -> 100 Route 9, Fishkill, NY 12524 -> 100|Route 9||Fishkill|NY|12524
    en-GB -> Rose Cottage, Mill Lane, Ely -> Rose Cottage|Mill Lane||Ely||
    fr-FR -> j'habite au 5 bis avenue de la République à Lyon -> 5 bis|avenue de la République||Lyon||
    fr-FR -> 8 rue du 8 mai 75010 paris -> 8|rue du 8 Mai||Paris||75010
"""),
)
def test_addresses(locale, text, parts):
    assert value_of(PostalAddress(), text, locale) == Address(*parts.split("|"))


def test_an_address_is_completed_and_mended_part_by_part():
    in_form(to=slots.Address("Where?", needs=["number", "street", "postcode"]), ok=slots.Confirm("{to}?")).play("""
        caller  I don't know
        bot     Sorry, ... Where?
        caller  Oak Road, Reno
        bot     What is the house number?
        caller  fourteen
        bot     And the ZIP code?
        caller  89501
        bot     14 Oak Road, Reno, 8 9 5 0 1?
        caller  no, number 40
        bot     40 Oak Road, Reno, 8 9 5 0 1?
        caller  no, it's 3 Elm Street
        bot     And the ZIP code?
    """)


def test_a_spelling_mends_the_name_that_was_read_back():
    in_form(name=slots.Name("Who?", read_back=True)).play("""
        caller  John Smith
        caller  no, it's S M Y T H
        bot     I heard John Smyth. Is that correct?
    """)


def test_a_word_at_a_confirmation_is_not_taken_for_a_name():
    caller = in_form(name=slots.Name("Who?"), day=slots.Date("When?"), ok=slots.Confirm("{name}, {day}?"))
    caller.play("caller Ann\ncaller tomorrow\ncaller no, rubbish\nbot What would you like to change: name or day?")


def test_months(said, meant):
    """
    03/29 -> 2029-03-31
    March twenty nine -> 2029-03-31
    0329 -> 2029-03-31
    oh two twenty eight -> 2028-02-29
    it's valid until November twenty twenty eight -> 2028-11-30
    Sep '28 -> 2028-09-30
    2029-03 -> 2029-03-31
    March third 2027 -> 2027-03-31
    December next year -> 2027-12-31
    March 29th -> -
    March -> -
    13/29 -> -
    tomorrow -> -
    """
    assert str(value_of(MonthYear(), said)) == meant


def test_a_whole_date_may_keep_its_day():
    kind = MonthOrDate()
    assert value_of(kind, "March third 2027") == date(2027, 3, 3)
    written = [kind.write(kind.load(kind.dump(value_of(kind, said))), "en-US") for said in ("03/29", "March 31 2029")]
    assert written == ["March 2029", "March 31, 2029"]


@pytest.mark.parametrize("number", ["4222222222222", "378282246310005", "4242424242424242", "6205500000000000004"])
def test_a_card_number_needs_its_check_digit_and_comes_in_groups(number):
    assert value_of(CardNumber(), number[:-1] + str((int(number[-1]) + 1) % 10)) == "-"
    groups = [number[start : start + 4] for start in range(0, len(number), 4)]
    for give in ("say", "press"):
        caller = in_form(card=slots.CardNumber("Card?"), ok=slots.Confirm())
        heard = [getattr(caller, give)(group) for group in groups]
        heard += [caller.stay_silent()] if not heard[-1] else []
        assert heard[-1] == f"I have: card, the card ending in {' '.join(number[-4:])}. Is that correct?"


def test_a_reply_says_only_the_end_of_a_card_number():
    bot = one_form(card=slots.CardNumber("Card?"))
    bot.forms["only"].form.submit = lambda self, call: say("Charged to {card}.", card=self.card)
    Caller(bot).play("""
        keys    1
        caller  4242 4242
        caller  sorry, start again
        caller  3782 822463 10005
        bot     Charged to the card ending in 0 0 0 5. Anything else?
    """)
