"""A value is taken, read back or asked for again, by all the words of its sentence."""

import pytest

import bank
from switchhook import Bot, Form, say, slots
from switchhook.testing import Caller, Chat
from tests.support.forms import NOW, in_form, one_form, rows

POSTCODE = "[A-Z]{1,2}[0-9][A-Z0-9]?[0-9][A-Z]{2}"
SLOTS = {
    "date": lambda: slots.Date("Which day?", min="today"),
    "time": lambda: slots.Time("What time?"),
    "money": lambda: slots.Money("How much?"),
    "people": lambda: slots.Number("How many people?"),
    "pin": lambda: slots.Digits("What is your PIN?", length=4),
    "code": lambda: slots.Code("Your postcode?", pattern=POSTCODE),
    "email": lambda: slots.Email("Your email address?"),
    "size": lambda: slots.Choice("Small, large or extra large?", ["small", "large", "extra large"]),
    "until": lambda: slots.Date("Until when?"),
    "away": lambda: slots.Date("When are you away?"),
    "fault": lambda: slots.Choice("What is the problem with?", ["internet", "television"]),
}


@pytest.mark.parametrize(
    ("slot", "text", "reply"),
    rows("""
        money -> two hundred and uh fifty dollars -> 250.00.
        money -> $12. And 40¢. -> 12.40.
        money -> I'd like to pay eighty dollars, please -> 80.00.
        email -> kim dot lee@example.com -> kim.lee@example.com.
        email -> it's j o e@example.org -> joe@example.org.
        email -> jo smyth, spelled s m y t h, at example dot org -> josmyth@example.org.
        email -> we bank at example dot org -> Sorry, I didn't get that.
        date -> Friday afternoon next week -> 2026-03-13.
        date -> Friday at three, next week -> 2026-03-13.
        date -> Thursday evening, April 9th -> 2026-04-09.
        date -> not this Tuesday, the one after -> 2026-03-10.
        date -> April 9th nine fifteen -> 2026-04-09.
        date -> the Monday after March 3rd -> 2026-03-09.
        date -> a week tomorrow -> 2026-03-10.
        date -> next week, maybe on Thursday -> 2026-03-12.
        date -> the Friday after this one -> 2026-03-13.
        date -> Friday at 3 pm the 20th -> 2026-03-20.
        email -> K-I-M at example dot com -> kim@example.com.
        email -> J-O-E@example.org -> joe@example.org.
        date -> June 3-12 -> Sorry,
        time -> 9 P. M. -> 21:00:00.
        pin -> for five to one -> 4521.
        money -> 50 minus 10 -> Sorry, I didn't get that.
        time -> 5 to 6 pm -> I heard 6 PM. Is that correct?
        date -> the second to last day of April -> 2026-04-29.
        date -> the Friday of the following fortnight -> Sorry, I only got part of that.
        code -> EH1 1ER -> EH11ER.
        code -> eh1 1oh -> EH11OH.
        code -> N1 9 UH -> N19UH.
        code -> N1, um, 9UM -> N19UM.
        time -> half an hour after 2 pm -> 14:30:00.
        time -> five of six -> 17:55:00.
        time -> in the evening, about ten -> 22:00:00.
        time -> I work in the morning, so six -> 18:00:00.
        size -> extra, um, large -> extra large.
        pin -> $12.95 -> 1295.
        date -> I can't do Thursday -> Understood. Which day?
        date -> Thursday doesn't work for me -> Understood.
        date -> Thursday? No, I can't -> Understood.
        date -> I'm working on Thursday -> Understood.
        date -> not Thursday or Friday -> Understood.
        date -> any day except Thursday -> Understood.
        date -> I can't do Thursday how about Friday -> 2026-03-06.
        date -> Friday works but Thursday doesn't -> 2026-03-06.
        date -> I don't mind Friday -> 2026-03-06.
        date -> is Friday okay -> 2026-03-06.
        date -> do you have anything on Friday -> 2026-03-06.
        date -> before Friday -> Sorry, I need an exact answer.
        date -> Friday at the latest -> Sorry, I need an exact answer.
        date -> are you closed on Friday -> Sorry, I can't answer that.
        date -> we'd -> Sorry, I didn't get that.
        date -> wed like Friday -> 2026-03-06.
        date -> Wed -> 2026-03-04.
        date -> my date of birth is 7/14/84 -> Sorry, that's not quite what I need here.
        date -> my wedding is on Friday -> Sorry, that's not quite what I need here.
        date -> I have a meeting on Friday -> I heard March 6, 2026. Is that correct?
        date -> Friday, if it doesn't rain -> I heard
        date -> Friday, it's for my mother -> 2026-03-06.
        until -> until Friday -> 2026-03-06.
        away -> I'm away on Friday -> 2026-03-06.
        fault -> my internet doesn't work -> internet.
        size -> large is too big -> Understood.
        money -> one second -> Of course, take your time.
        money -> more than fifty dollars -> Sorry, I need an exact answer.
        money -> what happens if I pay fifty dollars -> Sorry, I can't answer that.
        money -> half of fifty dollars -> Sorry, I only got part of that.
        money -> my balance is 900 dollars -> Sorry, that's not quite what I need here.
        money -> Twelf hunnerd, uh, $40 -> I heard 40 dollars.
        time -> 4 pm Pacific -> Sorry, I need that in UTC time.
        time -> 4 pm Tokyo time -> Sorry, I need that in UTC time.
        time -> 4 pm UTC -> 16:00:00.
        people -> I waited 15 minutes -> Sorry, that's not quite what I need here.
        people -> I waited 15 minutes, there are four of us -> 4.
        pin -> my card number is 1234 -> Sorry, that's not quite what I need here.
        pin -> my PIN is 1234 -> 1234.
    """),
)
def test_in_english(slot, text, reply):
    assert in_form(value=SLOTS[slot]()).say(text).startswith(reply)


@pytest.mark.parametrize(
    ("slot", "text", "reply"),
    rows("""
        money -> deux cent euh cinquante euros -> 250.00.
        money -> je voudrais payer quatre-vingts euros -> 80.00.
        money -> plus de cinquante euros -> Désolé, il me faut une réponse précise.
        money -> pourquoi vous prenez cinq euros -> Désolé, je ne peux pas répondre
        money -> une seconde -> Bien sûr, prenez votre temps.
        email -> léa point roy@example.fr -> lea.roy@example.fr.
        date -> vendredi après-midi de la semaine prochaine -> 2026-03-13.
        date -> la veille du 9 avril -> 2026-04-08.
        date -> je ne peux pas jeudi -> C'est noté.
        date -> jeudi c'est pas possible -> C'est noté.
        date -> jeudi je travaille -> C'est noté.
        date -> pas jeudi, plutôt vendredi -> 2026-03-06.
        date -> vendredi, si possible -> 2026-03-06.
        date -> est-ce que vendredi est possible -> 2026-03-06.
        date -> avant vendredi -> Désolé, il me faut une réponse précise.
        date -> je suis né le 14 juillet 1984 -> Désolé, ce n'est pas ce qu'il me faut ici.
        date -> j'ai une réunion vendredi -> J'ai compris 6 mars 2026.
        time -> le soir, vers dix heures -> 22:00:00.
        time -> 16 heures, heure de Montréal -> Désolé, il me faut l'heure de ce fuseau
        people -> nous serons quatre -> 4.
    """),
)
def test_in_french(slot, text, reply):
    assert in_form("fr-FR", value=SLOTS[slot]()).say(text).startswith(reply)


def test_a_lesser_alternative_does_not_bring_back_what_the_best_one_denies():
    assert in_form(value=SLOTS["date"]()).say("I can't do Thursday", "I can do Thursday").startswith("Understood.")


def test_a_round_year_of_birth_is_read_back_if_an_alternative_goes_on():
    born = slots.Date("When were you born?", min=NOW.date().replace(year=1900), max="today")
    assert in_form(born=born).say("May 3rd 1950", "May the 3rd 1950").startswith("1950-05-03.")
    assert in_form(born=born).say("May 3rd 1950", "May 3rd 1950 6").startswith("I heard May 3, 1950.")


def table(**options):
    return {
        "people": slots.Number("How many people?"),
        "day": slots.Date("Which day?"),
        "at": slots.Time("What time?"),
        "confirm": slots.Confirm("Shall I book it?", **options),
    }


@pytest.mark.parametrize(
    ("text", "reply"),
    rows("""
        I was on hold for 15 minutes, fill in the form -> How many people?
        fill in the form, somewhere with 4 stars -> How many people?
        fill in the form at 8 -> How many people?
        fill in the form for 4 -> Which day?
        I was on hold for 15 minutes, fill in the form for 4 people tomorrow at 6 pm -> Shall I book it?
        fill in the form for 4 outside by the river tomorrow at 6 pm -> How many people?
        fill in the form by the river for 4 tomorrow at 6 pm -> I have: people, 4; day, March 3, 2026; at, 6 PM. Shall I
    """),
)
def test_values_in_an_opening_sentence(text, reply):
    assert Caller(one_form(**table()), now=NOW).say(text).startswith(reply)


def test_a_tentative_value_is_read_back_if_its_confirmation_does_not_apply():
    in_form(**table(when=lambda form: False)).play("""
        caller  four
        caller  I have a meeting on Friday
        caller  6 pm
        bot     I heard March 6, 2026. Is that correct?
        caller  yes
        bot     4, 2026-03-06, 18:00:00. Anything else?
    """)


def test_a_tentative_value_is_read_back_in_chat_too():
    chat = Chat(one_form(day=slots.Date("Which day?")), "only", now=NOW)
    assert chat.say("I have a meeting on Friday") == "I heard March 6, 2026. Is that correct?"
    assert chat.say("no, Thursday") == "2026-03-05."
    assert Chat(one_form(day=slots.Date("Which day?")), "only", {"day": "not Friday"}).heard == "Understood. Which day?"


def test_a_value_that_is_denied_later_is_asked_for_again():
    in_form(**table()).play("""
        caller  four on Friday
        caller  oh, I can't do Friday
        bot     Which day?
    """)


@pytest.mark.parametrize(
    ("day", "at", "booked"),
    rows("""
        tonight -> nine -> 2026-03-02, 21:00:00.
        tomorrow morning -> seven thirty -> 2026-03-03, 07:30:00.
        Friday evening -> 9 am -> 2026-03-06, 09:00:00.
        Friday, but not in the evening -> nine -> 2026-03-06, 09:00:00.
    """),
)
def test_an_hour_is_in_the_part_of_the_day_that_was_asked_for(day, at, booked):
    caller = in_form(day=slots.Date("Which day?"), at=slots.Time("What time?"))
    if caller.say(day).startswith("I heard"):
        caller.say("yes")
    assert caller.say(at).startswith(booked)


def test_a_corrected_hour_stays_in_its_half_of_the_day():
    caller = in_form(at=slots.Time("What time?"), confirm=slots.Confirm("At {at}?"))
    caller.say("8 pm")
    assert caller.say("no, make it nine") == "At 9 PM?"


@pytest.mark.parametrize(
    ("locale", "text", "end"),
    rows("""
        en-US -> two days later -> 2026-04-12
        en-US -> the next day -> 2026-04-11
        en-US -> the Monday after -> 2026-04-13
        en-US -> in two days -> 2026-03-04
        fr-FR -> deux jours plus tard -> 2026-04-12
        fr-FR -> le lendemain -> 2026-04-11
    """),
)
def test_a_date_counts_from_the_one_just_given(locale, text, end):
    caller = in_form(locale, start=slots.Date("Start?"), end=slots.Date("End?"))
    caller.say("2026-04-10")
    assert caller.say(text).startswith(f"2026-04-10, {end}.")


@pytest.mark.parametrize(
    ("locale", "text", "reply"),
    rows("""
        en-US -> to Denver from Boston -> Boston, Denver.
        en-US -> Boston to Denver -> Boston, Denver.
        en-US -> I want to go to Denver -> From where?
        en-US -> Boston -> Where to?
        fr-FR -> de Boston à Denver -> Boston, Denver.
        fr-FR -> je veux aller à Denver -> D'où partez-vous ?
    """),
)
def test_a_place_goes_to_the_slot_that_points_its_way(locale, text, reply):
    cities = ["Boston", "Denver", "Austin"]
    origin = slots.Choice({"en": "From where?", "fr": "D'où partez-vous ?"}, cities)
    goal = slots.Choice({"en": "Where to?", "fr": "Où allez-vous ?"}, cities)
    assert in_form(locale, origin=origin, goal=goal).say(text).startswith(reply)


def test_a_count_goes_to_the_slot_that_its_noun_names():
    caller = in_form(adults=slots.Number("How many adults?"), children=slots.Number("How many children?"))
    assert caller.say("three children and two adults").startswith("2, 3.")


@pytest.fixture
def paying():
    caller = in_form(
        amount=slots.Money("How much?"),
        code=slots.Digits("Your security code?", length=3, sensitive=True, label="the security code"),
        confirm=slots.Confirm("Pay {amount}?"),
    )
    caller.say("fifty")
    caller.say("737")
    return caller


@pytest.mark.parametrize(
    ("text", "reply", "paid"),
    rows("""
        no, make it 100 -> Pay 100 dollars? -> 100.00, 737.
        no, 100 dollars -> Pay 100 dollars? -> 100.00, 737.
        no, the security code is 100 -> Pay 50 dollars? -> 50.00, 100.
    """),
)
def test_a_sensitive_value_changes_only_by_its_name(paying, text, reply, paid):
    assert paying.say(text) == reply
    assert paying.say("yes").startswith(paid)


def test_a_number_that_fits_a_secret_and_an_amount_changes_neither(paying):
    assert paying.say("no, 100").startswith("What would you like to change")


def test_a_sensitive_value_is_not_guessed_from_its_shape():
    assert Caller(bank.bot).say("renew my card, I've been with you since about 1998").startswith("What are the last")
    assert Caller(bank.bot).say("renew my card ending in 1998") == "When does it expire?"


def test_an_answer_and_a_side_question_in_one_sentence():
    caller = Caller(bank.bot, now=NOW, user_id="customer-1001")
    caller.say("transfer money from savings")
    assert caller.say("fifty dollars, and when are you open").endswith("Monday to Friday. On what date should it go?")


@pytest.fixture
def noting():
    bot = Bot("shop")
    bot.answer("hours", "Nine to five.", examples=["when are you open"])

    @bot.form("order", key="1")
    class Order(Form):
        amount: object = slots.Money("How much?")
        note: str = slots.Text("Any note?")

        def submit(self, call):
            return say("Noted: {note}.", note=self.note)

    caller = Caller(bot)
    caller.press("1")
    caller.say("fifty")
    return caller


@pytest.mark.parametrize(
    ("text", "reply"),
    rows("""
        no onions please -> Noted: no onions please.
        wait times are too long -> Noted: wait times are too long.
        the 60 dollars are for rent -> Noted: the 60 dollars are for rent.
        [noise] ring twice -> Noted: ring twice.
        actually, make it sixty dollars -> Okay, 60 dollars. Any note?
        sorry, the amount is wrong -> How much?
        sorry about the 60 dollars I owe -> I heard sorry about the 60 dollars I owe. Is that correct?
        when are you open -> Nine to five. Any note?
        why do you need that -> I heard why do you need that. Is that correct?
        hang on, I need to look it up -> Of course, take your time.
        one moment, my wife has it somewhere -> Of course, take your time.
        [BLANK_AUDIO] -> Sorry, I didn't get that.
        (wind blowing) -> Sorry, I didn't get that.
        mm-hmm -> Any note?
    """),
)
def test_free_text_is_not_whatever_was_said(noting, text, reply):
    assert noting.say(text).startswith(reply)
