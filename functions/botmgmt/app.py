"""/botmgmt/..."""

from functools import cache

from switchhook.aws.asgi import asgi_handler
from switchhook.botmgmt.server import Server
from switchhook.botmgmt.services import BotmgmtServices


@cache
def _app() -> Server:
    return Server(BotmgmtServices.from_settings())


handler = asgi_handler(_app)
