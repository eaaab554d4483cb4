"""POST /kwebbl/events/{secret}"""

from functools import cache

from switchhook.aws.http import endpoint
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.webhook import error_body, receive

_kwebbl = cache(Deployment)

handler = endpoint(lambda request: receive(request, _kwebbl()), error_body)
