"""The fake AWS account, and the settings that keep clients away from the user's real one."""

import os

HOST = "127.0.0.1"
ACCOUNT_ID = "000000000000"
REGION = "us-east-1"
STACK_NAME = "switchhook-local"
API_ID = "local"


def account_environment(endpoint_url: str) -> dict[str, str]:
    """The variables that point an AWS client at `endpoint_url`, overriding any profile, role or proxy."""
    return {
        "AWS_ENDPOINT_URL": endpoint_url,
        "AWS_REGION": REGION,
        "AWS_DEFAULT_REGION": REGION,
        "AWS_ACCESS_KEY_ID": "local",
        "AWS_SECRET_ACCESS_KEY": "local",
        "AWS_CONFIG_FILE": os.devnull,
        "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
        "AWS_EC2_METADATA_DISABLED": "true",
        "NO_PROXY": "*",
        "no_proxy": "*",
    }


def enter_account(endpoint_url: str) -> None:
    """Replace this process's AWS and proxy settings with those of the local account."""
    for name in list(os.environ):
        if name.startswith(("AWS_", "BOTO_")) or name.lower().endswith("_proxy"):
            del os.environ[name]
    os.environ.update(account_environment(endpoint_url))
