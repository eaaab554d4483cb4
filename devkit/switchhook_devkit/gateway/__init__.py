"""Simulates AudioCodes' voice gateway against any bot's URL, and checks that the bot follows the Bot API."""

from switchhook_devkit.gateway.activities import reply_text, spoken_text
from switchhook_devkit.gateway.link import CallDropped
from switchhook_devkit.gateway.messages import Activity
from switchhook_devkit.gateway.phone_call import PhoneCall

__all__ = ["Activity", "CallDropped", "PhoneCall", "reply_text", "spoken_text"]
