"""Makes an existing Kasisto webhook one of a bot's forms. The bot calls the webhook as KAI would."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from datetime import date, datetime, time
from typing import Any

from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.errors import BotError
from switchhook.dialog.authoring.form import Form
from switchhook.dialog.authoring.relay import RemoteQuestion, RemoteReply
from switchhook.dialog.authoring.replies import Reply
from switchhook.dialog.authoring.texts import Examples, Text
from switchhook.kasisto.fetching import fetch, require_url


def mount(
    bot: Bot,
    name: str,
    *,
    url: str,
    secret: str | Callable[[], str],
    form_name: str | None = None,
    examples: Examples = (),
    key: str | None = None,
    title: Text | None = None,
    token: Callable[[Call], str] | None = None,
    sensitive: Collection[str] = (),
    timeout: float = 5,
) -> None:
    """Declare a form that the webhook at `url` runs, where it is called `form_name`, or else `name`.

    With `token`, the caller is identified first, and the webhook gets their id and the token that it returns.
    `sensitive` names the inputs to treat as sensitive slots.
    """
    if not secret:
        raise BotError(f"The mounted form {name!r} needs the webhook's secret.")
    if not 0 < timeout <= 15:
        raise BotError(f"timeout={timeout} is out of range. Give it in seconds, up to 15.")
    if isinstance(sensitive, str):
        raise BotError('sensitive takes a list such as ["card_number"], not one string.')
    base = require_url(url, f"The mounted form {name!r}").rstrip("/")
    bot.form(name, examples=examples, key=key, title=title, needs_user=token is not None)(_MountedForm)
    bot.forms[name].relay = _RemoteWebhook(base, form_name or name, secret, token, frozenset(sensitive), timeout)


class _MountedForm(Form):
    def submit(self, call: Call) -> Reply:
        raise BotError("A mounted form is submitted by its webhook.")


@dataclass(frozen=True)
class _RemoteWebhook:
    url: str
    form_name: str
    secret: str | Callable[[], str] = field(repr=False)
    token: Callable[[Call], str] | None
    sensitive: frozenset[str]
    timeout: float

    def __call__(self, call: Call, answered: tuple[RemoteQuestion, str] | None) -> RemoteReply:
        from email.utils import formatdate

        from switchhook.kasisto.responses import read_response

        headers = {
            "Accept": "application/json",
            "Date": formatdate(usegmt=True),
            "secret": self.secret() if callable(self.secret) else self.secret,
            "locale": call.locale.replace("-", "_"),
            # Proxies drop the first spelling.
            "request_id": call.idempotency_key,
            "request-id": call.idempotency_key,
        }
        body: dict[str, Any] = {}
        if self.token:
            headers["token"], body["user_id"] = self.token(call), call.user_id
        if answered is None:
            route = "start_conversation"
            body |= {"form_name": self.form_name, "user_inputs": []}
        else:
            route, (question, value) = "send_user_input", answered
            given = {"name": question.name, "value": _as_input(question, value, call)}
            body |= {"form_id": question.handle["form_id"], "user_inputs": [given]}
        response = fetch(f"{self.url}/{route}", self.timeout, headers, body)
        return read_response(response, body.get("form_id"), self.sensitive, call.locale)


def _as_input(question: RemoteQuestion, value: str, call: Call) -> str:
    if question.takes == "date":
        midnight = datetime.combine(date.fromisoformat(value), time(), call.now.tzinfo)
        # A historical UTC offset can have seconds, which KAI's format lacks.
        return f"{value}T00:00:00{midnight.strftime('%z')[:5]}"
    return question.handle.get(f"option:{value}", value)
