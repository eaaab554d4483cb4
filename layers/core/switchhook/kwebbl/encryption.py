"""Encrypts tokens and the numbers to call back with AES-GCM, so that no table, backup or queue reveals them."""

import base64
import hashlib
import hmac
import os
from collections.abc import Callable

_NONCE_BYTES = 12


class DecryptionFailed(Exception):
    """A value was encrypted with another key, or has been changed."""


class Cipher:
    def __init__(self, secret: Callable[[], str]) -> None:
        self._secret = secret

    def encrypt(self, text: str) -> str:
        from cryptography.hazmat.primitives.ciphers.aead import AESGCM

        nonce = os.urandom(_NONCE_BYTES)
        return base64.b64encode(nonce + AESGCM(self._key()).encrypt(nonce, text.encode(), None)).decode()

    def decrypt(self, encrypted: str) -> str:
        from cryptography.exceptions import InvalidTag
        from cryptography.hazmat.primitives.ciphers.aead import AESGCM

        raw = base64.b64decode(encrypted)
        try:
            return AESGCM(self._key()).decrypt(raw[:_NONCE_BYTES], raw[_NONCE_BYTES:], None).decode()
        except InvalidTag:
            raise DecryptionFailed("The encryption key has changed.") from None

    def digest(self, text: str) -> str:
        """Keyed, because there are few enough phone numbers to try them all."""
        return hmac.new(hmac.digest(self._key(), b"digest", "sha256"), text.encode(), "sha256").hexdigest()

    def _key(self) -> bytes:
        # The secret is 64 random characters, so it needs no stretching.
        return hashlib.sha256(self._secret().encode()).digest()
