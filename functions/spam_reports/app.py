"""The queue of spam reports: ours on their way to subscribers, and carriers' on their way to a bot."""

from functools import cache

from switchhook.aws import settings
from switchhook.aws.batches import queue_handler
from switchhook.aws.queue import Queue
from switchhook.botmgmt.services import BotmgmtServices
from switchhook.botmgmt.worker import Worker
from switchhook.conversations.runtime import Runtime


@cache
def _worker() -> Worker:
    return Worker(BotmgmtServices.from_settings(), Runtime.from_settings(), Queue(settings.text("SPAM_DEAD_LETTERS")))


handler = queue_handler(lambda job: _worker().handle(job))
