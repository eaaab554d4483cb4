"""POST /audiocodes/conversation/{id}/activities"""

from functools import cache

from switchhook.aws.heap import gc_frozen

with gc_frozen():
    from switchhook.audiocodes.activities import PHONE, post_activities
    from switchhook.audiocodes.gateway import GatewayToken, route
    from switchhook.aws.warming import ahead_of_requests
    from switchhook.conversations.bots import Bots
    from switchhook.conversations.runtime import Runtime
    from switchhook.conversations.turns import Turns
    from switchhook.kwebbl import pbx_provider


@cache
def _turns() -> Turns:
    return Turns(Runtime.from_settings(pbx=pbx_provider()), PHONE)


handler = route(cache(GatewayToken), lambda request: post_activities(request, _turns()))
ahead_of_requests(_turns, lambda: Bots().prepare())
