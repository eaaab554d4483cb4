"""Nothing is done on a yes, a request or a command that is not plain."""

import random
import string

import pytest

import bank
from switchhook import Bot, Form, say, slots
from switchhook.testing import Caller, Chat
from switchhook.understanding.meaning.consent import _slips
from tests.support.forms import NOW, in_form, rows

CONSENTS = {
    "en-US": """yes | yeah, that's right | sure, go ahead | okay | that sounds good to me, thanks | yes please, book it
        | correct | yep, that's exactly what I want | perfect, thank you so much | yes, 500 dollars | um, yes
        | send it | that is corect | yes, I'd like to confirm | yes thanks, bye | yes, can you book that for me?
        | yes, those are the right details | yes, that's my plan | just as I asked | yes, the amount is right
        | that isperfect | yes, I'm so pleased | get it done | that is rigth | yes, I think so""",
    "fr-FR": """oui | oui, c'est ça | d'accord, allez-y | c'est parfait, merci beaucoup | tout à fait | oui, 500 euros
        | oui s'il vous plaît | oui, c'est bien ça | ça me va | euh, oui | oui, je confirme | validez
        | si | oui, je crois | oui, le montant est bon""",
    "es-US": """sí | si | sí, es correcto | claro que sí | de acuerdo, adelante | está bien, muchas gracias | así es
        | sí, por favor | sí, 500 dólares | eh, sí | si es correcto | sí, sí está bien | me parece perfecto | envíelo
        | sí señor | sí, los datos son correctos | no hay problema | vale | sí, creo que sí | sí, eso
        | sí está bien el monto | si, está bien el monto | si por favor | si señor | si claro | si lo quiero""",
}
OBJECTIONS = {
    "en-US": """I need to correct that | okay, that's the wrong amount | yes, if it's free | sure, tomorrow maybe
        | right, let me ask my wife | yes, and | okay, half of it | is that correct? | yes? | okay, bye | fine, later
        | I want to be sure | yes, to my other account | can you confirm that | okay do it again | yes, in pounds
        | good question | I can't confirm that | yes I said no | okay, so | yes, twice | great, wait
        | yes, I need the details | the date is fine | make it right | sure, that's your plan | yes, I'm here
        | I think so | I guess | I believe that's right | okay, I suppose""",
    "fr-FR": """oui, si c'est gratuit | d'accord, mais plus tard | oui, c'est le mauvais montant | oui, la moitié
        | je dois confirmer avec ma femme | c'est correct ? | oui, en dollars | ok, je vais réfléchir | oui et
        | d'accord, c'est cher | oui, pas maintenant | je crois que oui | je pense que c'est bon | si ça
        | si c'est bon | oui si c'est correct""",
    "es-US": """sí, si es gratis | sí, si es correcto | si no hay comisión | vale, pero más tarde | sí, la mitad
        | bueno, esa cantidad está equivocada | tengo que confirmarlo con mi esposa | ¿es correcto? | sí, en euros
        | ok, lo voy a pensar | sí, y | sí, es demasiado | claro, el mes que viene | bueno, tengo una pregunta
        | necesito corregir eso | confirme la cantidad | vale, adiós | no está bien | sí, el doble | claro que no
        | quiero estar seguro | ¿bueno? | sí, no lo envíe | si usted lo dice | no lo confirmo
        | bueno, hágalo el viernes | creo que sí | creo que está bien | supongo que sí | si eso | si me parece
        | si está bien el monto | sí, si el pago es correcto""",
}


def cases(table):
    return [(locale, " ".join(text.split())) for locale, texts in table.items() for text in texts.split("|")]


def is_booked(locale, text, **options):
    caller = in_form(locale, amount=slots.Money("How much?"), confirm=slots.Confirm())
    caller.press("500#")
    return caller.say(text, **options).startswith("500.00.")


@pytest.mark.parametrize(("locale", "text"), cases(CONSENTS))
def test_a_plain_yes_acts_at_once(locale, text):
    assert is_booked(locale, text)
    assert not is_booked(locale, text, confidence=0.2)


@pytest.mark.parametrize(("locale", "text"), cases(OBJECTIONS))
def test_a_word_of_consent_in_an_objection_does_not(locale, text):
    assert not is_booked(locale, text)


def test_an_unknown_word_never_lets_a_consent_act():
    chance = random.Random(13)
    known = ["tomatoes", "lawyer", "refund", "overdraft", "cheaper", "chaussure", "avocat", "remboursement"]
    for locale, text in cases(CONSENTS) * 12:
        made_up = "".join(chance.choices(string.ascii_lowercase, k=chance.randint(6, 10)))
        word, words = chance.choice([made_up, chance.choice(known)]), text.split()
        words.insert(chance.randint(0, len(words)), chance.choice(["{}", "{},", ", {}", "{}."]).format(word))
        assert not is_booked(locale, " ".join(words)), words


def test_no_slip_of_a_yes_is_a_word_against_it():
    assert {"corect", "prefect"} <= _slips("en-US").keys()
    assert not {"collect", "connect", "confirms", "incorrect", "conform"} & _slips("en-US").keys()


def test_the_wrong_amount_is_asked_for_again():
    caller = Caller(bank.bot, now=NOW, user_id="customer-1001")
    caller.say("transfer 500 dollars from savings tomorrow")
    assert caller.say("okay, that's the wrong amount") == "How much would you like to transfer?"


@pytest.mark.parametrize(
    ("text", "reply"),
    rows("""
        yes, I'd like insurance -> True.
        I think so -> True.
        no thanks, I have my own -> False.
        yes, if there's no fee -> Sorry, I need a clear yes or no.
        not if it costs extra, no -> Sorry, I need a clear yes or no.
        yes, my brother says -> Sorry, I need a clear yes or no.
        sorry, I was driving -> Sorry, I didn't get that.
    """),
)
def test_a_yes_or_no_slot_that_leads_to_the_action(text, reply):
    assert in_form(insured=slots.YesNo("Would you like insurance?")).say(text).startswith(reply)


def test_a_loose_yes_is_read_out_where_a_confirmation_follows():
    caller = in_form(dog=slots.YesNo("Do you have a dog?"), confirm=slots.Confirm("Shall I book it?"))
    assert caller.say("yes, a small terrier") == "I have: dog, yes. Shall I book it?"


def test_a_correction_at_a_yes_or_no_slot_is_no_answer_to_it():
    caller = in_form(amount=slots.Money("How much?"), receipt=slots.YesNo("A receipt?"))
    caller.say("fifty")
    assert caller.say("no, make it sixty dollars") == "Okay, 60 dollars. A receipt?"


@pytest.fixture(scope="module")
def cards():
    bot = Bot("cards", locales=["en-US", "fr-FR"], agent="tel:+15555550199")
    block = {"en": ["block my card", "my card was stolen"], "fr": ["bloquer ma carte"]}
    bot.responder("block", examples=block)(lambda call: say("Blocked."))
    bot.responder("balance", examples={"en": ["check my balance"], "fr": ["mon solde"]})(lambda call: say("Ten."))

    @bot.form("close", examples={"en": ["close my account"], "fr": ["fermer mon compte"]})
    class Close(Form):
        def submit(self, call):
            return say("Closed.")

    @bot.form("cancel", examples={"en": ["cancel my appointment"], "fr": ["annuler mon rendez-vous"]})
    class Cancel(Form):
        day: object = slots.Date("Which day?")
        confirm: bool = slots.Confirm("Shall I cancel your appointment?")

        def submit(self, call):
            return say("It is cancelled.")

    return bot


@pytest.mark.parametrize(
    ("locale", "text", "reply"),
    rows("""
        en -> block my card -> Blocked.
        en -> hi, could you please freeze my card right away -> Blocked.
        en -> my card was stolen -> Blocked.
        en -> what's my balance -> Ten.
        en -> I'd like to close my account -> Closed.
        en -> please do not block my card -> Understood. How can I help?
        en -> never close my account -> Understood. How can I help?
        en -> my card was not stolen -> Understood. How can I help?
        en -> why did you block my card -> I understood: block my card. Shall I go ahead?
        en -> you blocked my card -> I understood
        en -> should I block my card -> I understood
        en -> block my card if he calls -> I understood
        en -> block my wife's card -> I understood
        en -> my card -> I understood
        en -> no, block my card -> Blocked.
        en -> no I want to block my card -> Blocked.
        en -> no balance -> I understood
        en -> block my card, no -> I understood
        en -> what happens when I close my account -> I understood: close my account.
        fr -> bloquez ma carte s'il vous plaît -> Blocked.
        fr -> quel est mon solde -> Ten.
        fr -> ne bloquez pas ma carte -> C'est noté.
        fr -> pourquoi avez-vous bloqué ma carte -> J'ai compris : bloquer ma carte.
        fr -> ma carte est bloquée -> J'ai compris
    """),
)
def test_a_request_that_acts_at_once_must_be_plain(cards, locale, text, reply):
    assert Caller(cards, locale=locale).say(text).startswith(reply)


@pytest.mark.parametrize(
    ("text", "reply"),
    rows("""
        yes -> Blocked.
        yes, block it -> Blocked.
        block my card -> Blocked.
        no -> How can I help?
        no, check my balance -> Ten.
        yes, why -> Sorry, I need a clear yes or no. I understood
        why did you block my card -> Sorry, I didn't get that.
    """),
)
def test_the_answer_to_an_offer(cards, text, reply):
    caller = Caller(cards)
    caller.say("block my card", confidence=0.1)
    assert caller.say(text).startswith(reply)


@pytest.mark.parametrize(
    ("text", "reply"),
    rows("""
        yes, fifty dollars -> Sent 50.00 from savings.
        yes, fifty dollars from checking -> Sent 50.00 from checking.
        fifty dollars -> I heard 50 dollars.
        no, fifty dollars -> Sorry
        yes, not fifty dollars -> Sorry
        yes, fifty dollars if it's free -> Sorry
        you charged me fifty dollars -> Sorry
    """),
)
def test_a_value_at_the_offer_of_its_form(text, reply):
    bot = Bot("bank")

    @bot.form("send", examples=["transfer money", "make a transfer", "send money", "move money"])
    class Send(Form):
        account: str = slots.Choice("From which account?", ["checking", "savings"])
        amount: object = slots.Money("How much?")

        def submit(self, call):
            return say(f"Sent {self.amount} from {self.account}.")

    caller = Caller(bot)
    assert caller.say("money from savings") == "I understood: transfer money. Shall I go ahead?"
    assert caller.say(text).startswith(reply)


def test_a_form_goes_on_after_an_offer(cards):
    Caller(cards, now=NOW).play("""
        caller  cancel my appointment
        caller  did you block my card
        bot     I understood: block my card. Shall I go ahead?
        caller  no
        bot     Which day?
        caller  did you block my card
        caller  no, Friday
        bot     Shall I cancel your appointment?
    """)


@pytest.mark.parametrize(
    ("text", "reply"),
    rows("""
        yes, cancel it -> It is cancelled.
        okay, please cancel my appointment -> It is cancelled.
        cancel -> Sorry, I need a clear yes or no.
        yes, book it -> Sorry, I need a clear yes or no.
        no, don't cancel it -> Okay, I've stopped. Nothing has been changed.
        never mind -> Okay, I've stopped. Nothing has been changed.
    """),
)
def test_the_questions_own_cancel_is_no_command(cards, text, reply):
    caller = Caller(cards, now=NOW)
    caller.say("cancel my appointment on Friday")
    assert caller.say(text).startswith(reply)


def test_the_same_in_chat(cards):
    assert Chat(cards, "cancel", {"day": "2026-03-06"}).say("yes, cancel it") == "It is cancelled."


@pytest.mark.parametrize(
    ("text", "confidence", "question", "done"),
    [
        ("bye", 0.1, "Shall I end the call?", "Thank you. Goodbye. [hangup]"),
        ("cancel", 0.1, "Shall I drop this request?", "Okay, I've cancelled that. Anything else?"),
        ("should I start over", None, "Shall we start over?", "Okay, let's start over. Which day?"),
        ("if this fails I want to talk to an agent", None, "Shall I put you through to an agent?", "Let me put you"),
    ],
)
def test_a_command_that_cannot_be_taken_back_is_offered(text, confidence, question, done):
    caller = in_form(day=slots.Date("Which day?"))
    assert caller.say(text, confidence=confidence) == question
    assert caller.say("no") == "Which day?"
    caller.say(text, confidence=confidence)
    assert caller.say("yes").startswith(done)


@pytest.mark.parametrize(
    ("text", "reply"),
    rows("""
        no, that's all I needed, thanks -> Thank you. Goodbye.
        nope, I'm good -> Thank you. Goodbye.
        no thank you, have a nice day -> Thank you. Goodbye.
        no, wait, my mortgage -> Shall I end the call?
    """),
)
def test_a_no_that_ends_the_call(text, reply):
    caller = Caller(bank.bot)
    caller.say("opening hours")
    assert caller.say(text).startswith(reply)


def test_the_banks_responders_are_not_set_off_in_passing():
    caller = Caller(bank.bot, now=NOW, user_id="customer-1001")
    caller.say("this is not spam")
    assert not caller.reported_spam
    caller.say("transfer fifty dollars from savings")
    assert caller.say("Friday, it's for my French lessons").startswith(
        "A transfer of 50 dollars from savings on March 6"
    )


@pytest.mark.parametrize("text", ["no español", "no Spanish", "no hablo español", "en español no", "no French"])
def test_a_no_beside_a_language_does_not_switch_to_it(text):
    assert Caller(bank.bot).say(text).endswith("Shall I go ahead?")


@pytest.mark.parametrize("text", ["no, español", "no hablo inglés"])
def test_a_caller_who_has_chosen_a_language_is_asked_what_they_want(text):
    assert Caller(bank.bot).say(text).endswith("Sigamos en español. ¿En qué puedo ayudarle?")
