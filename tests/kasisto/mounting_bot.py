"""A phone bot with no form of its own: it mounts the bank's, from another stack's webhook."""

import os

from switchhook import Bot
from switchhook.kasisto import mount

bot = Bot("mounting_bot")
bot.token_verifier(lambda token: None)
mount(
    bot,
    "new_card",
    form_name="renew_card",
    url=os.environ["BANK_WEBHOOK"],
    secret=os.environ["BANK_SECRET"],
    examples=["renew my card"],
    sensitive=["card_number"],
    timeout=11,
)
