"""Adds the generated tokens of the voice gateway, KAI and the admin API to the stack's info."""

from switchhook_devkit.stack.assembly import Stack

_SECRETS = {"gateway_token": "GatewayToken", "admin_token": "AdminToken", "kasisto_secret": "KasistoSecret"}


def attach(stack: Stack) -> None:
    def publish() -> None:
        for name, secret in _SECRETS.items():
            if secret in stack.template.resources:
                stack.info[name] = stack.resources.secret_value(secret)

    stack.when_up(publish)
