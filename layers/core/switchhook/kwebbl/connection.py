"""The tokens that all functions share. A refresh voids both old tokens, so two refreshes must never overlap.

    pk, sk      pbx#connection, tokens
    format      1
    sealed      the access and the refresh token, encrypted
    generation  random, and new with each pair of tokens
    obtained, expires   epoch seconds
    lease       epoch seconds: until then somebody is refreshing, or has just failed to
    user        on a personal connection, whose tokens they are, as the authorization named that extension
    lost        why the tokens no longer work

- A refresh runs under the lease, which outlasts the longest wait for Kwebbl's answer.
- Its result is stored if the generation is still the one that it began from, however late that is.
- A function that a caller or a browser waits for does not refresh: Lambda could freeze it before the new tokens
  arrive, and they would be lost. It queues a job through `delegate`, and polls the item.
"""

import json
import os
import time
from collections.abc import Callable
from contextlib import suppress

from switchhook.aws import telemetry
from switchhook.aws.clients import AWS_ERRORS
from switchhook.aws.encryption import Cipher, DecryptionFailed
from switchhook.aws.retry import retry
from switchhook.aws.table import ConditionFailed, Item, Table, require_format
from switchhook.kwebbl.errors import Invalid, KwebblError, NotCarriedOut, NotConnected, Unauthorized
from switchhook.kwebbl.oauth import Application, Grant

FORMAT = 1
PARTITION = "pbx#connection"
_KEY = (PARTITION, "tokens")
_ANSWER_SECONDS = 60
_LEASE_SECONDS = 120
_RETRY_SECONDS = 2
_LONGEST_AGE_SECONDS = 86_400
_SAME = "#generation = :generation"
_FREE = f"{_SAME} AND attribute_not_exists(#lost) AND (attribute_not_exists(#lease) OR #lease <= :now)"


def _is_revocation(error: Exception) -> bool:
    """A 401 alone is none: a proxy can send one, and so can a wrong client secret."""
    # The document gives a refused grant a 401, and RFC 6749 a 400.
    return isinstance(error, Unauthorized | Invalid) and error.code == "invalid_grant"


class KwebblConnection:
    def __init__(
        self,
        table: Table,
        cipher: Cipher,
        application: Application,
        *,
        delegate: Callable[[str], None] | None = None,
        clock: Callable[[], float] = time.time,
    ) -> None:
        self._table = table
        self._cipher = cipher
        self._application = application
        self._delegate = delegate
        self._clock = clock

    def stored(self) -> Item | None:
        item = self._table.get(*_KEY)
        if item:
            require_format(item, FORMAT)
        return item

    def user(self) -> str | None:
        """None unless the connection is personal, whether or not its tokens still work."""
        return (self.stored() or {}).get("user")

    def establish(self, grant: Grant, user: str | None = None) -> None:
        self._table.put(self._item(grant, user))

    def access_token(self, deadline: float, *, rejected: str | None = None) -> str:
        """A token other than `rejected`, before `deadline` on the monotonic clock."""
        try:
            return self._await_token(deadline, rejected)
        except (NotConnected, NotCarriedOut):
            raise
        except KwebblError as error:
            # The refresh may have been sent, but the request that needs the token has not.
            raise NotCarriedOut(f"No token is available. {error}", code=error.code, detail=error.detail) from error
        except AWS_ERRORS as error:
            raise NotCarriedOut(f"No token is available ({type(error).__name__}).") from error

    def _await_token(self, deadline: float, rejected: str | None) -> str:
        delegated, pause = False, 0.02
        while True:
            item = self._require_connected()
            token = self._tokens(item)[0]
            if token != rejected and self._clock() < item["expires"]:
                return token
            if self._delegate is None:
                if self._refresh(item):
                    # New tokens are used even if they are the same again, or are said to have expired already.
                    return self._tokens(self._require_connected())[0]
            elif not delegated:
                self._delegate(item["generation"])
                delegated = True
            if time.monotonic() + pause > deadline:
                raise NotCarriedOut("The token is still being refreshed.")
            time.sleep(pause)
            pause = min(2 * pause, 0.2)

    def refresh(self, generation: str) -> None:
        """For `delegate`. It does nothing if those tokens have been, or are being, replaced."""
        if (item := self._require_connected())["generation"] == generation:
            self._refresh(item)

    def keep_alive(self) -> None:
        """Refresh at half of the access token's life, and daily, so that no caller meets an expired one."""
        item = self._require_connected()
        if self._clock() - item["obtained"] >= min((item["expires"] - item["obtained"]) / 2, _LONGEST_AGE_SECONDS):
            self._refresh(item)

    def _refresh(self, item: Item) -> bool:
        """False if another function is refreshing or has refreshed, or if the refresh token is revoked."""
        now, generation = int(self._clock()), item["generation"]
        if item.get("lease", 0) > now:
            return False
        refresh_token = self._tokens(item)[1]
        try:
            self._table.update(
                *_KEY,
                "SET #lease = :lease",
                condition=_FREE,
                generation=generation,
                lease=now + _LEASE_SECONDS,
                now=now,
            )
        except ConditionFailed:
            return False
        try:
            grant = self._application.refresh(refresh_token, _ANSWER_SECONDS)
        except (KwebblError, *AWS_ERRORS) as error:
            if _is_revocation(error):
                self._mark_lost(generation, "Kwebbl no longer accepts the refresh token.")
                return False
            # Wrong client credentials can be fixed without a new authorization.
            self._set(generation, "lease", int(self._clock()) + _RETRY_SECONDS)
            raise
        renewed = self._item(grant, item.get("user"))
        # This is the only copy of the new tokens, so the write is tried for longer than others.
        with suppress(ConditionFailed):
            retry(lambda: self._table.put(renewed, condition=_SAME, generation=generation), pauses=(0.1, 0.5, 1, 2, 4))
        telemetry.count("KwebblRefreshes")
        return True

    def _require_connected(self) -> Item:
        item = self.stored()
        if item is None:
            raise NotConnected("Kwebbl has not been authorized yet.")
        if "lost" in item:
            raise NotConnected(item["lost"])
        return item

    def _tokens(self, item: Item) -> list[str]:
        try:
            return list(json.loads(self._cipher.decrypt(item["sealed"])))
        except DecryptionFailed:
            raise NotConnected("The tokens were encrypted with another key.") from None

    def _mark_lost(self, generation: str, cause: str) -> None:
        if self._set(generation, "lost", cause):
            telemetry.warning("The connection to Kwebbl is lost", cause=cause)
            telemetry.count("KwebblDisconnected")

    def _set(self, generation: str, name: str, value: object) -> bool:
        try:
            self._table.update(*_KEY, f"SET #{name} = :value", condition=_SAME, generation=generation, value=value)
        except ConditionFailed:
            return False
        return True

    def _item(self, grant: Grant, user: str | None) -> Item:
        now = int(self._clock())
        return {
            "pk": _KEY[0],
            "sk": _KEY[1],
            "format": FORMAT,
            "sealed": self._cipher.encrypt(json.dumps([grant.access_token, grant.refresh_token])),
            "generation": os.urandom(8).hex(),
            "user": user,
            "obtained": now,
            "expires": now + grant.seconds,
        }
