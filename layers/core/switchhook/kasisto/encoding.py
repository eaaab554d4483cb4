"""A step as KAI's response. What is stored for a resend is the part that does not depend on the request:

texts     plain text, escaped only as it is sent
state     the form_state
input     the request_user_input, while the form waits for one
otp       the otp_details, while it waits for a one-time password
broken    true if the bot failed
"""

import html
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from switchhook.aws.http import HttpError, Response
from switchhook.dialog.actions import BROKEN, Listen
from switchhook.dialog.authoring.rendering import written
from switchhook.dialog.state import Asking
from switchhook.dialog.step import Step
from switchhook.understanding.kinds.base import InputType
from switchhook.understanding.redaction import Secrets

BOT_FAILED = "The bot failed."

_TYPES = {
    InputType.YES_NO: "BOOLEAN",
    InputType.DIGITS: "NUMBER",
    InputType.NUMBER: "NUMBER",
    InputType.MONEY: "NUMBER",
    InputType.DATE: "DATETIME",
    InputType.TIME: "DATETIME",
    InputType.EMAIL: "EMAIL",
}
_CODES = {400: "BAD_REQUEST", 401: "AUTHENTICATION_FAILED", 403: "ACCESS_DENIED", 450: "OTP_REQUIRED"}
_MAX_LABEL, _MAX_TITLE = 20, 80
_MAX_QUICK_REPLIES = 10
# Whether KAI renders a label as HTML is not documented. These read the same either way.
_HARMLESS = str.maketrans("<>", "‹›")


def encode_step(step: Step, now: datetime) -> list[dict[str, Any]]:
    reply: dict[str, Any] = {"texts": written(step.actions), "state": "FAILED"}
    listen = next((action for action in step.actions if isinstance(action, Listen)), None)
    if outcome := step.state.outcome:
        reply["state"] = outcome.upper()
        if BROKEN in step.actions:
            reply["broken"] = True
    elif listen is None or listen.kind is None:
        # Every question of a form has a kind. This is the apology for a turn that could not be made.
        reply["broken"] = True
    elif step.state.progress.asking == Asking.PASSWORD:
        reply |= {"state": "PENDING_USER", "otp": step.state.progress.frames[-1].password_details}
    else:
        wanted = {"name": listen.name, "type": _TYPES.get(listen.kind.input_type, "STRING"), **_choices(listen.options)}
        reply |= {"state": "PENDING_USER", "input": wanted}
    return [reply]


def conceal(replies: list[dict[str, Any]], secrets: Secrets) -> list[dict[str, Any]]:
    return [reply | {"texts": [secrets.conceal(text) for text in reply["texts"]]} for reply in replies]


def respond(form_id: str, replies: Sequence[dict[str, Any]]) -> Response:
    """There are two replies where this request first had to finish one that died."""
    last = replies[-1]
    texts = [html.escape(text, quote=False) for reply in replies for text in reply["texts"]]
    if last.get("broken"):
        return Response(error_response(HttpError(500, BOT_FAILED)), 500)
    if "otp" in last:
        meta = [{"name": "form_id", "value": form_id}]
        details = html.escape(last["otp"], quote=False)
        return Response({"message": " ".join(texts), "code": _CODES[450], "otp_details": details, "meta": meta}, 450)
    body = {
        "form_id": form_id,
        "message_contents": [{"type": "TEXT", "payload": {"text": text}} for text in texts],
        "form_state": last["state"],
    }
    return Response(body | {"request_user_input": last["input"]} if "input" in last else body)


def error_response(error: HttpError) -> dict[str, str]:
    return {"message": error.reason, "code": _CODES.get(error.status, "SERVER_ERROR")}


def _choices(options: Sequence[tuple[str, str]]) -> dict[str, Any]:
    if not options:
        return {}
    if len(options) <= _MAX_QUICK_REPLIES and all(len(label) <= _MAX_LABEL for _, label in options):
        buttons = [{"value": value, "label": _cut(label, _MAX_LABEL)} for value, label in options]
        return {"input_mode": "QUICK_REPLIES", "options": buttons}
    rows = [
        {"value": value, "label": _cut(label, _MAX_LABEL), "title": _cut(label, _MAX_TITLE), "enabled": True}
        for value, label in options
    ]
    return {"input_mode": "LIST", "options": rows}


def _cut(label: str, length: int) -> str:
    return (label if len(label) <= length else label[: length - 1].rstrip() + "…").translate(_HARMLESS)
