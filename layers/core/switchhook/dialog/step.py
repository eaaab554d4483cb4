"""The step: one event in, a new state and the bot's actions out.

It reads no clock, makes no ids and does no I/O. Given the same answers from the author's code, the same
arguments give the same result, which is what lets a turn be run again after a lost race or a crash.
Every loop ends: misses, silences, turns without progress, turns in one form and turns in all are counted.
"""

from datetime import datetime
from typing import Any, NamedTuple

from switchhook.dialog import agenda, answers, chat, hearing, keypad, obeying, questions
from switchhook.dialog.actions import Action, Configure, HangUp, Listen, Recording, Say
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.replies import Speech
from switchhook.dialog.authoring.texts import Ssml
from switchhook.dialog.authoring.wording import Wording
from switchhook.dialog.events import (
    Event,
    Heard,
    Opened,
    Pressed,
    Silence,
    SpeechLost,
    Started,
    Supplied,
    TransferEnded,
    Trouble,
)
from switchhook.dialog.host import BotFault, Fault, Host
from switchhook.dialog.redeployment import reconcile
from switchhook.dialog.state import Asking, State
from switchhook.dialog.turn import Turn
from switchhook.understanding import resolve_locale
from switchhook.understanding.redaction import Secrets

MAX_TURNS = 1000
MAX_STALLS = 10
_FORM_TURNS, _FORM_TURNS_PER_SLOT = 20, 6
# What a form that runs elsewhere is taken to have.
_RELAYED_SLOTS = 10
_MAX_REPEATED_CHARACTERS = 4000


class Step(NamedTuple):
    state: State
    actions: tuple[Action, ...]
    # The forms that ended in this step, each with its outcome.
    outcomes: tuple[tuple[str, str], ...]
    faults: tuple[Fault, ...]
    missed: bool
    secrets: Secrets
    # What a transcript keeps of it, from `transcript.entry_of`. Whoever runs the step adds it.
    entry: dict[str, Any] | None = None


def step(bot: Bot, state: State, event: Event, now: datetime, host: Host) -> Step:
    turn = Turn(bot, state.copy(), now, host)
    if not state.started and isinstance(event, Opened):
        _start(turn, Started(locale=event.locale, user_id=event.user_id, spoken=False, greet=False))
    elif not state.started:
        # A gateway can be set to send no start event.
        _start(turn, event if isinstance(event, Started) else Started(greet=False))
    if not turn.state.over and not (state.started and isinstance(event, Started)):
        turn.progress.turns += 1
        if not state.started or reconcile(turn):
            _react(turn, event)
        _conclude(turn, event)
    return Step(turn.state, tuple(turn.actions), tuple(turn.outcomes), tuple(turn.faults), turn.missed, turn.secrets)


def apologise(bot: Bot | None, state: State) -> Step:
    """What to say when no step could be made or kept. Without a bot there is no way on, and the call ends."""
    locale = state.facts.locale or (bot.locales[0] if bot else "en-US")
    words = bot.wording if bot else Wording({}, (locale,))
    apology = Say(words.text("fault", locale))
    if bot is None:
        actions: tuple[Action, ...] = (apology, Say(words.text("cannot_help", locale)), HangUp("error"))
    else:
        listen = Listen("again", None, None, (), bot.timeout, bot.barge_in, sensitive=True)
        actions = (apology, Say(words.text("say_again", locale)), listen)
    return Step(state, actions, (), (), missed=False, secrets=Secrets())


def _start(turn: Turn, event: Started) -> None:
    bot, facts = turn.bot, turn.facts
    facts.locale = resolve_locale(event.locale, bot.locales) or bot.locales[0]
    facts.spoken, facts.callee, facts.user_id = event.spoken, event.callee, event.user_id
    if event.number and (pseudonym := turn.host.pseudonym(event.number)):
        facts.caller, turn.progress.number = pseudonym, event.number
    if event.locale and event.locale.replace("_", "-").lower() != facts.locale.lower():
        turn.actions.append(Configure(locale=facts.locale))
    if hook := bot.hooks.get("on_start"):
        try:
            if reply := obeying.run(turn, "on_start", hook):
                obeying.obey(turn, reply)
        except BotFault:
            turn.remark("fault")
    if turn.progress.frames:
        agenda.settle(turn)
    elif not turn.progress.asking:
        turn.expect(Asking.OPEN)
        if event.greet and bot.greeting:
            turn.tell(Speech(bot.greeting, {}))
            turn.expect(Asking.FREE)
            turn.asked = True


def _react(turn: Turn, event: Event) -> None:
    progress = turn.progress
    if isinstance(event, Heard | Pressed):
        progress.silences = 0
        if progress.asking == Asking.TRANSFERRING:
            # The caller is still with us, on a gateway that does not report a failed transfer.
            progress.failed_transfers += 1
            turn.expect(Asking.OPEN)
    match event:
        case Heard(alternatives, matched):
            progress.keys, progress.keypad_only = "", False
            hearing.hear(turn, tuple(one for one in alternatives if one.text.strip()), matched=matched)
        case Opened() | Supplied():
            chat.react(turn, event)
        case Pressed(keys):
            keypad.press(turn, keys)
        case Silence() if progress.keys:
            keypad.finish(turn)
        case Silence():
            _silence(turn)
        case TransferEnded():
            _transfer_ended(turn, event)
        case SpeechLost(lasting):
            progress.keypad_only = lasting
            turn.remark("speech_lost" if lasting else "missed")
        case Trouble():
            _trouble(turn, event)


def _trouble(turn: Turn, event: Trouble) -> None:
    if not (event.after_action or event.withheld):
        obeying.miss(turn, turn.words("fault"))
        return
    turn.remark("fault")
    if event.after_action:
        turn.remark("unsettled")
    obeying.give_up(turn, "error")


def _silence(turn: Turn) -> None:
    if turn.progress.asking == Asking.TRANSFERRING:
        return
    turn.progress.silences += 1
    if turn.progress.silences >= turn.bot.attempts:
        turn.remark("silence_goodbye")
        obeying.hang_up(turn, "silence")
    else:
        turn.remark("silence")
        turn.rephrase = turn.progress.silences > 1


def _transfer_ended(turn: Turn, event: TransferEnded) -> None:
    if turn.progress.asking != Asking.TRANSFERRING:
        turn.asked = turn.collecting = True
        return
    if event.answered:
        turn.expect(Asking.OVER)
        return
    turn.progress.failed_transfers += 1
    turn.progress.misses = 0
    turn.expect(None)
    reply = None
    if hook := turn.bot.hooks.get("on_transfer_failed"):
        try:
            reply = obeying.run(turn, "on_transfer_failed", lambda call: hook(call, event.reason))
        except BotFault:
            reply = None
    if reply is None:
        turn.remark("transfer_failed")
    else:
        answers.follow(turn, reply)


def _conclude(turn: Turn, event: Event) -> None:
    agenda.settle(turn)
    if not turn.collecting and not isinstance(event, Started):
        _count(turn, event)
    if not turn.facts.spoken:
        chat.conclude(turn, broken=bool(turn.faults) or isinstance(event, Trouble))
    if turn.progress.turns >= MAX_TURNS and not turn.state.over:
        turn.remark("cannot_help")
        obeying.hang_up(turn, "too_long")
    if turn.progress.keypad_only and not questions.can_be_keyed(turn):
        obeying.give_up(turn, "speech_lost")
        agenda.settle(turn)
    waiting = turn.progress.asking not in (Asking.OVER, Asking.TRANSFERRING)
    _mute_recording(turn, waiting and questions.is_sensitive(turn))
    if waiting:
        questions.put(turn)
    if turn.statements or turn.progressed:
        kept = [text for text in turn.statements if not turn.secrets.appear_in(text)]
        fits = sum(map(len, kept)) <= _MAX_REPEATED_CHARACTERS
        turn.progress.said = [(str(text), isinstance(text, Ssml)) for text in kept] if fits else []
    turn.facts.open_forms = [frame.form for frame in turn.progress.frames]


def _count(turn: Turn, event: Event) -> None:
    progress = turn.progress
    if progress.asking in (Asking.OVER, Asking.TRANSFERRING):
        return
    if turn.progressed:
        progress.stalls = 0
        progress.misses = progress.misses if turn.missed else 0
    elif not turn.missed and not isinstance(event, Silence):
        progress.stalls += 1
    endless = progress.stalls > MAX_STALLS
    if progress.frames:
        turn.frame.turns += 1
        slots = _RELAYED_SLOTS if turn.spec.relay else len(turn.spec.slots)
        endless = endless or turn.frame.turns > _FORM_TURNS + _FORM_TURNS_PER_SLOT * slots
    if endless:
        turn.asked = turn.holding = False
        obeying.give_up(turn, "no_progress")
        agenda.settle(turn)


def _mute_recording(turn: Turn, sensitive: bool) -> None:
    """Pause the gateway's recording before a sensitive question, and resume it once nothing sensitive is said."""
    progress = turn.progress
    says_secret = any(isinstance(one, Say) and turn.secrets.appear_in(one.text) for one in turn.actions)
    if progress.recording == "on" and (sensitive or says_secret):
        progress.recording = "muted"
        started = [place + 1 for place, one in enumerate(turn.actions) if isinstance(one, Recording)]
        turn.actions.insert(max(started, default=0), Recording("pause"))
    elif progress.recording == "muted" and not (sensitive or says_secret):
        progress.recording = "on"
        turn.actions.insert(0, Recording("resume"))
    if progress.recording == "muted" and progress.asking == Asking.TRANSFERRING:
        progress.recording = "on"
        turn.actions.insert(len(turn.actions) - 1, Recording("resume"))
