"""A recognizer's addresses and credentials. There is no default address."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field

from switchhook.asr.errors import Unavailable
from switchhook.aws import settings
from switchhook.aws.outgoing import HttpClient, RequestFailed

# Keep-alive spares a call the TLS handshake with the token service.
_CLIENT = HttpClient(keep_alive=True, trust_env=True)


@dataclass(frozen=True, slots=True)
class Endpoint:
    url: str
    token_url: str
    client_id: str
    client_secret: str = field(repr=False)

    @classmethod
    def from_settings(cls, environment: Mapping[str, str] = os.environ) -> "Endpoint":
        names = [f"SWITCHHOOK_RECOGNIZER_{part}" for part in ("URL", "TOKEN_URL", "CREDENTIALS")]
        if missing := [name for name in names if not environment.get(name, "").strip()]:
            raise settings.SettingError(f"{missing[0]} is not set.")
        url, token_url, secret = (environment[name].strip() for name in names)
        if not url.startswith(("ws://", "wss://")):
            raise settings.SettingError("SWITCHHOOK_RECOGNIZER_URL must start with wss:// or ws://.")
        try:
            credentials = json.loads(secret.removeprefix("\ufeff"))
            return cls(url, token_url, str(credentials["client_id"]), str(credentials["client_secret"]))
        except (ValueError, LookupError, TypeError):
            raise settings.SettingError(
                "SWITCHHOOK_RECOGNIZER_CREDENTIALS must be a JSON object with client_id and client_secret."
            ) from None

    def new_token(self, seconds: float) -> str:
        """A token serves one connection, so it is not cached."""
        form = {"grant_type": "client_credentials", "client_id": self.client_id, "client_secret": self.client_secret}
        try:
            answer = _CLIENT.send("POST", self.token_url, {}, form, seconds=seconds)
        except RequestFailed as error:
            raise Unavailable(f"the recognizer's token service cannot be reached. {error}") from None
        if answer.status != 200:
            advice = ": check client_id and client_secret" if answer.status in (400, 401, 403) else ""
            raise Unavailable(f"the recognizer's token service answered {answer.status}{advice}")
        token = content.get("access_token") if isinstance(content := answer.json(), dict) else None
        if not (isinstance(token, str) and token and token.isascii() and token.isprintable()):
            raise Unavailable("the recognizer's token service answered without a usable access_token")
        return token
