"""Tells when an input was given before its user can have heard the open question, so that a yes in it is no answer."""

from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.events import Event, Pressed
from switchhook.dialog.state import Asking, Progress

_YES_KEY = "1"
# The same key again within this time is one press made twice. No question can be heard in it.
_REPEAT_MILLISECONDS = 1500
# No resend is a day old. Such a timestamp comes from a clock that has been set, and must not hold up every later yes.
_OTHER_CLOCK_MILLISECONDS = 86_400_000


def open_question(progress: Progress) -> object:
    """Equal for two states only if a yes would agree to the same thing in both."""
    forms = [(frame.form, frame.values, frame.items) for frame in progress.frames]
    return progress.asking, progress.slot, progress.options, progress.request, forms


def is_confirming(bot: Bot, progress: Progress) -> bool:
    form = bot.forms.get(progress.frames[-1].form) if progress.frames else None
    slot = form.slots.get(progress.slot) if form else None
    return bool(slot and (slot.confirms or progress.asking == Asking.READ_BACK))


def is_early(progress: Progress, event: Event, sent: int | None, now: int) -> bool:
    """`sent` is by the gateway's clock, and is compared only with other times of that clock."""
    if sent is not None and _is_overtaken(progress, sent):
        return True
    if not (progress.yes_key and _is_yes_key(event)):
        return False
    first_sent, first_answered = progress.yes_key
    if sent is not None and sent > first_sent > 0:
        return sent - first_sent < _REPEAT_MILLISECONDS
    return now - first_answered < _REPEAT_MILLISECONDS


def note(progress: Progress, event: Event, sent: int | None, now: int, *, was_early: bool) -> None:
    """Keep what `is_early` needs of an input that has been applied."""
    if sent is not None and not _is_overtaken(progress, sent):
        progress.last_sent = sent
    if not _is_yes_key(event) or progress.keys:
        progress.yes_key = []
    elif not (was_early and progress.yes_key):
        progress.yes_key = [sent or 0, now]


def _is_overtaken(progress: Progress, sent: int) -> bool:
    return 0 < progress.last_sent - sent < _OTHER_CLOCK_MILLISECONDS


def _is_yes_key(event: Event) -> bool:
    return isinstance(event, Pressed) and event.keys.rstrip("#") == _YES_KEY
