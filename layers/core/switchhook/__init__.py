"""Switchhook: write a guided bot once, and serve it on the phone and in chat.

The names here are the public API. They load on first use, so a function that runs no bot never pays for one.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from switchhook import slots
    from switchhook.dialog.authoring.bot import Bot
    from switchhook.dialog.authoring.call import Call, Ending, Handover, Records, SpamReport
    from switchhook.dialog.authoring.customer import Customer
    from switchhook.dialog.authoring.errors import BotError
    from switchhook.dialog.authoring.form import Form, Item, validator
    from switchhook.dialog.authoring.pbx import PbxEvent
    from switchhook.dialog.authoring.recognition import Recognition
    from switchhook.dialog.authoring.replies import (
        Reply,
        ask,
        ask_again,
        ask_one_time_password,
        fail,
        fill,
        hand_over,
        hang_up,
        identify,
        recording,
        report_spam,
        say,
        send_metadata,
        set_language,
        set_voice,
        start_form,
    )
    from switchhook.dialog.authoring.texts import ssml
    from switchhook.telephony import play, transfer
    from switchhook.understanding.address import Address
    from switchhook.understanding.kinds.custom import SlotKind

__all__ = [
    "Address",
    "Bot",
    "BotError",
    "Call",
    "Customer",
    "Ending",
    "Form",
    "Handover",
    "Item",
    "PbxEvent",
    "Recognition",
    "Records",
    "Reply",
    "SlotKind",
    "SpamReport",
    "ask",
    "ask_again",
    "ask_one_time_password",
    "fail",
    "fill",
    "hand_over",
    "hang_up",
    "identify",
    "play",
    "recording",
    "report_spam",
    "say",
    "send_metadata",
    "set_language",
    "set_voice",
    "slots",
    "ssml",
    "start_form",
    "transfer",
    "validator",
]

# Every other name is in dialog.authoring.replies.
_MODULES = {
    "Address": "understanding.address",
    "Item": "dialog.authoring.form",
    "SlotKind": "understanding.kinds.custom",
    "Bot": "dialog.authoring.bot",
    "BotError": "dialog.authoring.errors",
    "Call": "dialog.authoring.call",
    "Customer": "dialog.authoring.customer",
    "Ending": "dialog.authoring.call",
    "Form": "dialog.authoring.form",
    "Handover": "dialog.authoring.call",
    "PbxEvent": "dialog.authoring.pbx",
    "Recognition": "dialog.authoring.recognition",
    "Records": "dialog.authoring.call",
    "SpamReport": "dialog.authoring.call",
    "play": "telephony",
    "transfer": "telephony",
    "ssml": "dialog.authoring.texts",
    "validator": "dialog.authoring.form",
}

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "slots":
            return import_module("switchhook.slots")
        if name not in __all__:
            raise AttributeError(f"module 'switchhook' has no attribute {name!r}")
        return getattr(import_module(f"switchhook.{_MODULES.get(name, 'dialog.authoring.replies')}"), name)
