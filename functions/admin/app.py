"""/admin/... and /console"""

from functools import cache

from fastapi import FastAPI

from switchhook.admin.api import create_app
from switchhook.admin.console_channel import console_routes
from switchhook.admin.history import history_routes
from switchhook.admin.statistics import statistics_routes
from switchhook.aws import settings
from switchhook.aws.asgi import asgi_handler
from switchhook.aws.secrets import RotatingSecret
from switchhook.botmgmt import admin as botmgmt
from switchhook.botmgmt.services import BotmgmtServices
from switchhook.conversations.runtime import Runtime
from switchhook.kwebbl import admin as kwebbl
from switchhook.kwebbl.deployment import Deployment


@cache
def _app() -> FastAPI:
    runtime = Runtime.from_settings()
    return create_app(
        RotatingSecret(settings.text("ADMIN_SECRET")),
        [
            history_routes(runtime.table, runtime.bots),
            statistics_routes(runtime.table, runtime.bots),
            console_routes(runtime),
            botmgmt.router(cache(BotmgmtServices.from_settings)),
            kwebbl.router(cache(Deployment)),
        ],
    )


handler = asgi_handler(_app)
