"""`call.secrets`: one secret in Secrets Manager that holds a JSON object. It is read on first use."""

import json
from collections.abc import Iterator, Mapping

from switchhook.aws.secrets import RotatingSecret
from switchhook.dialog.authoring.call import MissingSecret
from switchhook.dialog.authoring.errors import BotError


class BotSecrets(Mapping[str, str]):
    def __init__(self, secret_id: str | None) -> None:
        self._secret = RotatingSecret(secret_id) if secret_id else None

    def __getitem__(self, name: str) -> str:
        values = self._values()
        if name not in values:
            raise MissingSecret(name)
        return values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values())

    def __len__(self) -> int:
        return len(self._values())

    def _values(self) -> dict[str, str]:
        text = self._secret.current().removeprefix("\ufeff") if self._secret else ""
        try:
            values = json.loads(text or "{}")
        except ValueError:
            values = None
        if not isinstance(values, dict):
            raise BotError('The secret BotSecrets must hold a JSON object, such as {"crm_key": "..."}.')
        return {name: value if isinstance(value, str) else json.dumps(value) for name, value in values.items()}
