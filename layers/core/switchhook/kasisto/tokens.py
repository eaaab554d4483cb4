"""Who a chat user is: what a verifier returns, and a verifier of JWTs."""

import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from switchhook.aws import settings
from switchhook.dialog.authoring.errors import BotError
from switchhook.kasisto.fetching import BadAnswer, fetch, require_url

# With a shared-key algorithm, anyone who can read the published key could sign.
_ASYMMETRIC = frozenset({"EdDSA", *(family + bits for family in ("RS", "PS", "ES") for bits in ("256", "384", "512"))})
_FRESH_SECONDS = 600
_STALE_SECONDS = 86_400
_REFETCH_SECONDS = 10
_FETCH_SECONDS = 3
_LEEWAY_SECONDS = 5


@dataclass(frozen=True, slots=True)
class User:
    id: str
    renewed_token: str | None = field(default=None, repr=False)
    """Goes back to KAI, which sends it from then on."""

    def __post_init__(self) -> None:
        if not isinstance(self.id, str) or not 1 <= len(self.id) <= 200:
            raise BotError("A user's id is a string of 1 to 200 characters.")
        if self.renewed_token and not (self.renewed_token.isascii() and self.renewed_token.isprintable()):
            raise BotError("A renewed token travels in a header, so it must be printable ASCII.")


class JwksVerifier:
    """Accepts a JWT that one of the keys at `url` has signed for this issuer and audience, and that has not expired."""

    def __init__(
        self,
        url: str,
        *,
        issuer: str,
        audience: str,
        algorithms: Sequence[str] = ("RS256", "ES256"),
        user_claim: str = "sub",
        clock: Callable[[], float] = time.time,
    ) -> None:
        if not algorithms or not _ASYMMETRIC.issuperset(algorithms):
            raise BotError(f"algorithms takes a list of some of {', '.join(sorted(_ASYMMETRIC))}.")
        if not issuer or not audience:
            raise BotError("JwksVerifier needs an issuer and an audience, or it would accept other services' tokens.")
        self._url = require_url(url, "JwksVerifier")
        self._issuer, self._audience, self._user_claim = issuer, audience, user_claim
        self._algorithms = tuple(algorithms)
        self._clock = clock
        self._lock = threading.Lock()
        self._keys: list[dict[str, Any]] = []
        self._fetched_at = self._tried_at = float("-inf")

    @classmethod
    def from_settings(cls) -> "JwksVerifier | None":
        """The verifier that the stack's parameters describe, if they name a JWKS."""
        if (url := settings.optional("KASISTO_JWKS_URL")) is None:
            return None
        return cls(url, issuer=settings.text("KASISTO_ISSUER"), audience=settings.text("KASISTO_AUDIENCE"))

    def __call__(self, token: str) -> User | None:
        import jwt

        try:
            header = jwt.get_unverified_header(token)
        except (jwt.PyJWTError, ValueError, RecursionError):
            return None
        if (algorithm := header.get("alg")) not in self._algorithms:
            return None
        for key in self._keys_named(header.get("kid")):
            if key.get("alg", algorithm) != algorithm:
                continue
            try:
                claims = jwt.decode(
                    token,
                    jwt.PyJWK(key, algorithm),
                    algorithms=self._algorithms,
                    issuer=self._issuer,
                    audience=self._audience,
                    leeway=_LEEWAY_SECONDS,
                    options={"require": ["exp", self._user_claim]},
                )
                return User(claims[self._user_claim])
            except (jwt.PyJWTError, ValueError, TypeError, BotError):
                continue
        return None

    def _keys_named(self, kid: str | None) -> list[dict[str, Any]]:
        """An unknown `kid` may be a new key. Anyone can send one, so fetching again is rate-limited."""
        with self._lock:
            now = self._clock()
            is_due = now - self._fetched_at > _FRESH_SECONDS or not self._named(kid)
            if is_due and now - self._tried_at >= _REFETCH_SECONDS:
                self._tried_at = now
                self._refetch(now)
            if now - self._fetched_at > _STALE_SECONDS:
                raise BadAnswer("The JWKS is unavailable, so no token can be checked.")
            return self._named(kid)

    def _named(self, kid: str | None) -> list[dict[str, Any]]:
        return [key for key in self._keys if kid in (None, key.get("kid"))]

    def _refetch(self, now: float) -> None:
        from switchhook.aws import telemetry

        try:
            if not isinstance(keys := fetch(self._url, _FETCH_SECONDS).get("keys"), list):
                raise BadAnswer("The answer has no list of keys.")
        except BadAnswer as error:
            telemetry.failure("The JWKS could not be fetched", error)
        else:
            self._keys = [key for key in keys if isinstance(key, dict) and key.get("use", "sig") == "sig"]
            self._fetched_at = now
