"""An ASGI app as the handler of an HTTP API route. Never imported on a caller's path."""

import asyncio
import logging
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

from mangum import Mangum
from mangum.types import ASGI

from switchhook.aws import telemetry
from switchhook.aws.http import Handler
from switchhook.characters import utf8

# mangum logs each path at INFO, which would show as soon as anyone lowered the root logger's level.
logging.getLogger("mangum.http").setLevel(logging.WARNING)


def asgi_handler(app: Callable[[], ASGI]) -> Handler:
    """Logs one line for each request, without its path, which can hold a user's number or a secret."""

    def handler(event: dict[str, Any], context: Any) -> dict[str, Any]:
        began = time.perf_counter()
        # mangum runs the thread's current loop, and would leave one open in each thread.
        with telemetry.scope(context), asyncio.Runner():
            response = Mangum(app(), lifespan="off")(_with_quoted_path(event), context)
            status, milliseconds = response["statusCode"], round((time.perf_counter() - began) * 1000)
            telemetry.info("Answered", status=status, ms=milliseconds)
        return response

    return handler


def _with_quoted_path(event: dict[str, Any]) -> dict[str, Any]:
    # API Gateway has already decoded the path, and mangum would decode it a second time.
    request = event["requestContext"]
    path = quote(utf8(request["http"]["path"]))
    return event | {"requestContext": request | {"http": request["http"] | {"path": path}}}
