"""POST /kasisto/start_conversation"""

from functools import cache

from switchhook.conversations.runtime import Runtime
from switchhook.kasisto.routes import kai_secret, route
from switchhook.kasisto.webhook import Webhook
from switchhook.kwebbl import pbx_provider


@cache
def _webhook() -> Webhook:
    return Webhook(Runtime.from_settings(pbx=pbx_provider()))


handler = route(cache(kai_secret), lambda request, request_id: _webhook().start_conversation(request, request_id))
