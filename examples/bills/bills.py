"""A utility: hear a balance, and pay a bill by card. Call as account 204816, with the ZIP code 60614."""

from datetime import date
from decimal import Decimal

from switchhook import Bot, Call, Form, Reply, ask, ask_again, identify, say, slots

bot = Bot("bills", greeting="Lakeside Power. You can hear your balance, or pay a bill.", agent="tel:+12025550180")

# A stand-in for the billing system. Payments are kept in `call.records`.
ZIP_CODES = {"204816": "60614", "730155": "60201"}
BILLS = {"204816": {"electricity": Decimal("84.20"), "gas": Decimal("41.75")}, "730155": {"gas": Decimal("19.00")}}


def owed(call: Call) -> dict[str, Decimal]:
    account = call.user_id or ""
    left = dict(BILLS.get(account, {}))
    for payment in call.records.all(account):
        left[payment["bill"]] -= Decimal(payment["amount"])
    return {bill: amount for bill, amount in left.items() if amount > 0}


@bot.identification
class Identify(Form):
    account: str = slots.Digits("What is your six-digit account number?", length=6)
    zip_code: str = slots.Digits("And your ZIP code?", length=5, sensitive=True)

    def submit(self, call: Call) -> Reply:
        if ZIP_CODES.get(self.account) == self.zip_code:
            return identify(self.account)
        return say("Those don't match.") + ask_again("account", "zip_code")


@bot.responder("balance", examples=["my balance", "how much do I owe"], key="1", needs_user=True)
def balance(call: Call) -> Reply:
    return say("You owe {total:USD}.", total=sum(owed(call).values()))


def how_much(form: "Pay", call: Call) -> Reply:
    return ask("You owe {owed:USD} for {bill}. How much will you pay?", owed=owed(call)[form.bill], bill=form.bill)


@bot.form("pay", examples=["pay my bill", "make a payment"], key="2", needs_user=True)
class Pay(Form):
    bill: str = slots.Choice("Which bill: {options}?", lambda form, call: list(owed(call)), empty="You owe nothing.")
    amount: Decimal = slots.Money(how_much, min="0.01", max=lambda form, call: owed(call)[form.bill], currency="USD")
    card: str = slots.CardNumber("What is your card number?", label="card number")
    expiry: date = slots.MonthYear("When does it expire?", min="today", sensitive=True)
    confirm: bool = slots.Confirm("{amount} for {bill}, from the card ending in {card:last4}. Shall I pay it?")

    def submit(self, call: Call) -> Reply:
        # The card would go to the payment provider, with the same key. It is never stored.
        call.records.add(call.user_id or "", call.idempotency_key, {"bill": self.bill, "amount": str(self.amount)})
        return say("Thank you, {amount:USD} is paid.", amount=self.amount)


@bot.on_cancel
def nothing_charged(call: Call, form: Form) -> Reply | None:
    return say("Okay. Your card has not been charged.") if isinstance(form, Pay) else None
