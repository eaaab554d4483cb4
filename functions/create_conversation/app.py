"""GET and POST /audiocodes/CreateConversation"""

from functools import cache
from typing import Any

from switchhook.aws.heap import gc_frozen

with gc_frozen():
    from switchhook.audiocodes import lifecycle
    from switchhook.audiocodes.gateway import GatewayToken, route
    from switchhook.aws.http import Request
    from switchhook.aws.table import Table
    from switchhook.aws.warming import ahead_of_requests
    from switchhook.conversations.bots import Bots
    from switchhook.conversations.store import ConversationStore


def _serve(request: Request) -> dict[str, Any]:
    if request.method == "GET":
        return lifecycle.health()
    return lifecycle.create(request, ConversationStore(Table()), Bots())


handler = route(cache(GatewayToken), _serve)
ahead_of_requests()
