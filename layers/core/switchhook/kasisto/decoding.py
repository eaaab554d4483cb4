"""KAI's two requests, which differ only in how they name their form."""

import json
from typing import NamedTuple

from switchhook.aws.http import HttpError, Request, fields

MAX_INPUTS = 100
MAX_CHARACTERS = 16_000
_MAX_LOCALE = 35


class Message(NamedTuple):
    # The form's name, or its id.
    form: str
    inputs: dict[str, str]
    # Not to be trusted until the token has been verified.
    user_id: str | None
    token: str
    locale: str | None


def decode(request: Request, form_field: str) -> Message:
    body = fields(request.json(), "The body")
    form, user_id = body.get(form_field), body.get("user_id", "")
    if not isinstance(form, str) or not form.strip():
        raise HttpError(400, f"{form_field} must be a string that is not empty.")
    if type(user_id) not in (str, int):
        raise HttpError(400, "user_id must be a string.")
    scheme, _, rest = (token := request.headers.get("token", "").strip()).partition(" ")
    return Message(
        form=form.strip(),
        inputs=_inputs(body.get("user_inputs", [])),
        user_id=str(user_id) or None,
        token=rest.strip() if rest and scheme.lower() == "bearer" else token,
        locale=request.headers.get("locale", "").strip()[:_MAX_LOCALE] or None,
    )


def _inputs(entries: object) -> dict[str, str]:
    if not isinstance(entries, list) or len(entries) > MAX_INPUTS:
        raise HttpError(400, f"user_inputs must be a list of up to {MAX_INPUTS} inputs.")
    inputs = {}
    for entry in entries:
        members = fields(entry, "Each of user_inputs")
        name, value = members.get("name"), members.get("value", "")
        if not isinstance(name, str) or isinstance(value, dict | list):
            raise HttpError(400, "Each of user_inputs needs a name and a value, which are strings.")
        inputs[name.strip()] = value if isinstance(value, str) else json.dumps(value)
    if sum(len(name) + len(value) for name, value in inputs.items()) > MAX_CHARACTERS:
        raise HttpError(400, f"user_inputs holds more than {MAX_CHARACTERS} characters.")
    return inputs
