"""The start of a turn: brings the conversation to where the event can be interpreted."""

from switchhook.dialog.actions import Configure
from switchhook.dialog.authoring.replies import Reply, Speech
from switchhook.dialog.decide import lookups
from switchhook.dialog.decide.agenda import settle
from switchhook.dialog.decide.fitting import fit_to_bot, switch_locale
from switchhook.dialog.decide.replies import carry_out
from switchhook.dialog.decide.states import Trigger
from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.events import Event, Heard, Opened, Pressed, Started, Supplied, Trouble
from switchhook.dialog.host import BotFault
from switchhook.dialog.state import Asking
from switchhook.understanding import resolve_locale


def admit(turn: Turn, event: Event) -> bool:
    """Start the conversation if this is its first event. Returns whether the event makes a turn."""
    if turn.state.started and isinstance(event, Started):
        return False
    if isinstance(event, Opened) and not turn.state.started:
        _start(turn, Started(locale=event.locale, user_id=event.user_id, greet=False))
    elif not turn.state.started:
        # A gateway can be set to send no start event.
        _start(turn, event if isinstance(event, Started) else Started(greet=False))
    elif not turn.is_listening and event == Trouble(withheld=True):
        # Not even the goodbye has been heard.
        turn.move(Trigger.STILL_CONNECTED)
    return not turn.state.over


def prepare(turn: Turn, event: Event) -> bool:
    """Returns whether the event still applies. It does not where a deployment has taken its question away."""
    progress = turn.progress
    progress.turns += 1
    if progress.turns > 1 and (outcome := fit_to_bot(turn)):
        turn.move(outcome)
        return False
    turn.was_asked_secret = turn.is_sensitive
    if not _look_up_again(turn):
        return False
    match event:
        case Heard() | Pressed():
            progress.silences = 0
            progress.keypad_only &= isinstance(event, Pressed)
            if turn.asking == Asking.TRANSFERRING:
                # Some gateways do not report a failed transfer.
                progress.failed_transfers += 1
                turn.move(Trigger.STILL_CONNECTED)
        case Opened() if turn.faults or not turn.is_listening:
            return False
        case Opened(form):
            # The start hook may have asked something, which a chat has no way to answer.
            turn.asked = False
            turn.open_form(form)
        case Supplied(_, wanted) if (locale := resolve_locale(wanted, turn.bot.locales)) and locale != turn.locale:
            turn.move(switch_locale(turn, locale))
    return True


def _look_up_again(turn: Turn) -> bool:
    """For what was too long to keep, or what a deployment has made a look-up. Returns whether the question stands."""
    if (slot := turn.slot) is None or turn.form.spec.is_fixed:
        return True
    frame, first = turn.frame, turn.form.spec.slots_of(slot.name)[0] if slot.many else slot
    offered = dict(frame.offered)
    stands = not lookups.is_due(turn.form, first) or lookups.look_up(turn, first)
    if stands and lookups.look_up_texts(turn, slot):
        frame.offered = offered
        turn.looked_up.clear()
        return True
    if turn.is_listening:
        turn.move(Trigger.FORM_CHANGED)
    return False


def _start(turn: Turn, event: Started) -> None:
    bot, facts = turn.bot, turn.facts
    facts.locale = resolve_locale(event.locale, bot.locales) or bot.locales[0]
    facts.callee, facts.user_id, turn.progress.explain = event.callee, event.user_id, event.explain
    turn.progress.headers = {name.lower(): value for name, value in event.headers.items()}
    if event.number and (pseudonym := turn.host.pseudonym(event.number)):
        facts.caller, turn.progress.number = pseudonym, event.number
    if event.locale and event.locale.replace("_", "-").lower() != facts.locale.lower():
        turn.effects.append(Configure(locale=facts.locale))
    try:
        carry_out(turn, turn.hook("on_start") or Reply())
    except BotFault:
        turn.remark("fault")
    if turn.progress.frames:
        settle(turn)
    elif turn.asking == Asking.NEXT and event.greet and bot.greeting:
        carry_out(turn, Reply((Speech(bot.greeting, {}, is_question=True),)))
    elif turn.asking == Asking.NEXT:
        turn.move(Trigger.REQUEST_EXPECTED)
