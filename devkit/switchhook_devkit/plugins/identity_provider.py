"""Simulates the bank's identity provider: serves a JWKS on loopback, and signs the example customer in.

The key is generated for each run and is never stored, so no deployment can come to trust it.
"""

import time

import jwt
from cryptography.hazmat.primitives.asymmetric import ec
from jwt.algorithms import ECAlgorithm

from switchhook_devkit.http_handler import QuietHandler
from switchhook_devkit.http_server import BackgroundServer
from switchhook_devkit.stack.assembly import Stack

CUSTOMER = "customer-1001"
_AUDIENCE = "switchhook-dev"
_TOKEN_SECONDS = 30 * 86_400
_VARIABLES = {
    "KasistoJwksUrl": "SWITCHHOOK_KASISTO_JWKS_URL",
    "KasistoIssuer": "SWITCHHOOK_KASISTO_ISSUER",
    "KasistoAudience": "SWITCHHOOK_KASISTO_AUDIENCE",
}


def attach(stack: Stack) -> None:
    if "KasistoJwksUrl" not in stack.template.parameters:
        return
    if "KasistoJwksUrl" not in stack.parameters:
        _provide(stack)
    # A bot reads these as it is imported, which is before the functions' environments are set.
    stack.function_env |= {variable: stack.parameters.get(name, "") for name, variable in _VARIABLES.items()}


def _provide(stack: Stack) -> None:
    key = ec.generate_private_key(ec.SECP256R1())
    published = ECAlgorithm.to_jwk(key.public_key(), as_dict=True) | {"kid": "dev", "alg": "ES256", "use": "sig"}

    class Keys(QuietHandler):
        def do_GET(self) -> None:  # noqa: N802
            self.respond_json(200, {"keys": [published]})

    server = stack.cleanup.enter_context(BackgroundServer(Keys))
    server.start()
    stack.parameters["KasistoJwksUrl"] = f"{server.url}/jwks.json"
    claims = {
        "iss": stack.parameters.setdefault("KasistoIssuer", server.url),
        "aud": stack.parameters.setdefault("KasistoAudience", _AUDIENCE),
        "sub": CUSTOMER,
        "exp": int(time.time()) + _TOKEN_SECONDS,
    }
    stack.info["kasisto_user"] = {"user_id": CUSTOMER, "token": jwt.encode(claims, key, "ES256", {"kid": "dev"})}
