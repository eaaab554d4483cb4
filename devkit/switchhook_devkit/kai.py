"""KAI's side of one form: builds and sends the webhook's requests, checks its answers, and prints the conversation."""

import html
import uuid
from collections.abc import Mapping
from email.utils import formatdate
from typing import Any

import requests

from switchhook_devkit import transcript
from switchhook_devkit.errors import CommandError
from switchhook_devkit.loopback import session_for

PATH = "/kasisto"
_TIMEOUT_SECONDS = 25
_STATES = ("PENDING_USER", "COMPLETED", "CANCELLED", "FAILED")


def start_request(form: str, inputs: Mapping[str, object], user_id: str | None = None) -> dict[str, Any]:
    """The body for start_conversation."""
    return {"form_name": form, **_user_fields(inputs, user_id)}


def input_request(form_id: str, inputs: Mapping[str, object], user_id: str | None = None) -> dict[str, Any]:
    """The body for send_user_input."""
    return {"form_id": form_id, **_user_fields(inputs, user_id)}


def _user_fields(inputs: Mapping[str, object], user_id: str | None) -> dict[str, Any]:
    user_inputs = [{"name": name, "value": value} for name, value in inputs.items()]
    return {"user_inputs": user_inputs, **({"user_id": user_id} if user_id else {})}


def shown_text(answer: Mapping[str, Any]) -> str:
    """The text in a webhook's answer, still escaped as HTML."""
    return " ".join(part["payload"]["text"] for part in answer["message_contents"] if part["type"] == "TEXT")


class KaiChat:
    def __init__(
        self, url: str, secret: str, *, user_id: str | None = None, token: str | None = None, locale: str | None = None
    ) -> None:
        self._url = url.rstrip("/")
        self._user_id = user_id
        self._headers = {"secret": secret, "token": token, "locale": locale, "Accept": "application/json"}
        self._form_id = ""
        self.state = ""
        # The name of the input that the form waits for.
        self.asking: str | None = None

    def start(self, form: str, inputs: Mapping[str, str]) -> str:
        return self._exchange("start_conversation", start_request(form, inputs, self._user_id))

    def answer(self, value: str) -> str:
        return self.send({self.asking or "": value})

    def send(self, inputs: Mapping[str, str]) -> str:
        return self._exchange("send_user_input", input_request(self._form_id, inputs, self._user_id))

    def _exchange(self, route: str, body: dict[str, Any]) -> str:
        url = f"{self._url}/{route}"
        response = self._post(url, body)
        self._headers["token"] = response.headers.get("token") or self._headers["token"]
        try:
            answer = response.json()
            if response.status_code == 450:
                return self._ask_for_password(answer)
            if response.status_code != 200:
                raise CommandError(f"{url} answered {response.status_code}: {answer['message']}")
            return self._show(answer)
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise CommandError(f"{url} answered {response.status_code}, but not as a Kasisto webhook does") from error

    def _post(self, url: str, body: dict[str, Any]) -> requests.Response:
        headers = {name: value for name, value in self._headers.items() if value}
        headers |= {"request_id": str(uuid.uuid4()), "Date": formatdate(usegmt=True)}
        try:
            with session_for(url) as session:
                return session.post(url, json=body, headers=headers, timeout=_TIMEOUT_SECONDS, allow_redirects=False)
        except (requests.RequestException, ValueError) as error:
            # The error's own text may quote the secret.
            raise CommandError(f"cannot reach {url} ({type(error).__name__})") from error

    def _show(self, answer: dict[str, Any]) -> str:
        self._form_id, self.state, self.asking = answer["form_id"], answer["form_state"], None
        if self.state not in _STATES:
            raise ValueError(self.state)
        transcript.line("bot", text := html.unescape(shown_text(answer)))
        if self.state != "PENDING_USER":
            transcript.note(f"the form is {self.state}")
            return text
        wanted = answer["request_user_input"]
        self.asking = wanted["name"]
        values = " | ".join(option["value"] for option in wanted.get("options", ()))
        transcript.note(f"{self.asking}: {values or wanted['type']}")
        return text

    def _ask_for_password(self, answer: dict[str, Any]) -> str:
        """Status 450 asks for a one-time password. KAI 0.9 would end the form here; this client goes on."""
        meta = {entry["name"]: entry["value"] for entry in answer.get("meta", ())}
        self._form_id, self.state, self.asking = meta.get("form_id", self._form_id), "PENDING_USER", "otp"
        transcript.line("bot", text := html.unescape(str(answer["message"])))
        transcript.note(f"450, one-time password: {answer['otp_details']}")
        return text
