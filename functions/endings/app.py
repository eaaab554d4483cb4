"""The queue of conversations to expire, and of end hooks to run."""

from functools import cache

from switchhook.aws import settings
from switchhook.aws.batches import queue_handler
from switchhook.aws.queue import Queue
from switchhook.conversations.endings import Endings
from switchhook.conversations.runtime import Runtime
from switchhook.kwebbl import pbx_provider


@cache
def _endings() -> Endings:
    return Endings(Runtime.from_settings(pbx=pbx_provider()), Queue(settings.text("ENDINGS_QUEUE")))


handler = queue_handler(lambda job: _endings().handle(job))
