"""The activities route: one batch in, the bot's replies out."""

from typing import Any

from switchhook.audiocodes.decoding import decode_activities
from switchhook.audiocodes.encoding import encode_step
from switchhook.audiocodes.gateway import CHANNEL, id_and_body
from switchhook.aws.http import Request
from switchhook.conversations.turns import Channel, Turns

PHONE = Channel(CHANNEL, encode_step, write_hints=list)

_GATEWAY_TIMEOUT_SECONDS = 20
# Reserved for the network: the request's trip to API Gateway, and the reply's trip back.
_NETWORK_SECONDS = 1.5


def post_activities(request: Request, turns: Turns) -> dict[str, Any]:
    conversation_id, body = id_and_body(request)
    inputs = decode_activities(body.get("activities"))
    seconds = request.seconds_left(_GATEWAY_TIMEOUT_SECONDS) - _NETWORK_SECONDS
    return {"activities": turns.run(conversation_id, inputs, seconds)}
