"""Runs queued work once, although streams and queues deliver at least once.

`on_end`, `on_pbx_event`, `on_spam_report` and the other spam jobs all run under a claim, by these rules:

    The claim is done          The job does nothing.
    Another function holds it  The job is queued again, because the holder may still fail.
    The work returns           The claim is marked done.
    The work raises            The claim is released and the job fails, so the queue delivers it again.
    A hook overruns            The job fails. The hook may still be running, so the claim is left to expire.
    The function dies          The claim expires before the queue delivers the job again.
"""

from collections.abc import Callable

from switchhook.aws.claims import Claims
from switchhook.aws.time_limit import Overrun
from switchhook.conversations.watchdog import report, run_within
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.host import BotFault, Fault

# Longer than a hook or a spam job may run, and shorter than the queues' visibility timeout.
CLAIM_SECONDS = 35


def run_once(claims: Claims, name: str, work: Callable[[], object]) -> bool:
    """False if another function holds the claim. The job must then be queued again, `CLAIM_SECONDS` later."""
    if not claims.take(name, CLAIM_SECONDS):
        return claims.is_done(name)
    try:
        work()
    except Exception as error:
        if not isinstance(error.__cause__, Overrun):
            claims.release(name)
        raise
    claims.finish(name)
    return True


def call_hook(bot: Bot, name: str, seconds: float, *arguments: object) -> None:
    """Logs and counts a `BotFault`, and raises it."""
    try:
        run_within(seconds, lambda: bot.hooks[name](*arguments))
    except BotFault as fault:
        report(Fault(name, fault.original, sensitive=False), bot.locales[0])
        raise
