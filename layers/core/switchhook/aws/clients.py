"""One low-level client per service, with timeouts that fit inside a caller's turn.

They come from botocore itself: boto3 would hand out the same objects after importing its resource layer.
"""

import json
import os
import threading
from contextlib import suppress
from functools import cache
from typing import Any

import botocore.session
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from botocore.loaders import Loader

from switchhook.aws.heap import gc_frozen

AWS_ERRORS = (BotoCoreError, ClientError)

_creating = threading.Lock()


class _Loader(Loader):
    """Before it loads a model, botocore checks the service's name by walking the folders of all 400 and more."""

    def list_available_services(self, type_name: str) -> list[str]:
        return sorted({name for path in self.search_paths if os.path.isdir(path) for name in os.listdir(path)})


def client(service: str) -> Any:
    # A client is thread-safe. The session that makes it is not.
    with _creating:
        return _client(service)


def error_code(error: ClientError) -> str:
    return error.response.get("Error", {}).get("Code", "")


@cache
def _session() -> botocore.session.Session:
    session = botocore.session.get_session()
    paths = session.get_component("data_loader").search_paths
    session.register_component("data_loader", _Loader(paths, include_default_search_paths=False))
    return session


@cache
def _client(service: str) -> Any:
    config = Config(
        connect_timeout=1,
        read_timeout=2,
        # "legacy" backs off from 50 ms for DynamoDB, where "standard" may wait a second and more.
        retries={"mode": "legacy", "total_max_attempts": 2},
        max_pool_connections=64,
        tcp_keepalive=True,
        parameter_validation=False,
        # botocore would otherwise compose its own anew for every request.
        user_agent="switchhook",
    )
    with gc_frozen():
        made = _session().create_client(service, config=config)
    made.meta.events.register("before-parse.dynamodb.GetItem", _take_as_json)
    return made


def _take_as_json(response_dict: dict[str, Any], customized_response_dict: dict[str, Any], **_: object) -> None:
    """Spares botocore's walk through every attribute of an item, which only decodes base64. `table` does that too."""
    if response_dict["status_code"] == 200:
        # A damaged body is left to botocore, which checks its CRC and tries again.
        with suppress(ValueError):
            customized_response_dict.update(json.loads(response_dict["body"]))
            response_dict["body"] = b"{}"
