"""One client per AWS service, with timeouts that fit inside a caller's turn.

They are the clients that boto3 gives, made through botocore's public API. Importing boto3 itself loads its resources
and S3 transfers too, which adds about 30 ms to a cold start.
"""

import threading
from functools import cache
from typing import Any

import botocore.session
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError

from switchhook.aws.heap import gc_frozen

AWS_ERRORS = (BotoCoreError, ClientError)

# A client is thread-safe, but a session is not. A bot may use boto3's default session without this lock.
_session_lock = threading.Lock()
_session = cache(botocore.session.get_session)


def client(service: str) -> Any:
    with _session_lock:
        return _client(service)


def waiting_client(service: str, seconds: float) -> Any:
    """One that tries once, and waits this long for the answer."""
    with _session_lock:
        return _client(service, seconds, 1)


def error_code(error: ClientError) -> str:
    return error.response.get("Error", {}).get("Code", "")


@cache
def _client(service: Any, read_seconds: float = 2, attempts: int = 2) -> Any:
    config = Config(
        connect_timeout=1,
        read_timeout=read_seconds,
        # "legacy" backs off from 50 ms for DynamoDB, where "standard" may wait a second and more.
        retries={"mode": "legacy", "total_max_attempts": attempts},
        max_pool_connections=64,
        tcp_keepalive=True,
        parameter_validation=False,
        # Otherwise botocore builds the header again for every request.
        user_agent="switchhook",
    )
    with gc_frozen():
        return _session().create_client(service, config=config)
