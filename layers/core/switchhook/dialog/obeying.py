"""Carries out an author's reply, and the ways in which the bot lets go of a call."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from switchhook.dialog import filling
from switchhook.dialog.actions import Configure, HangUp, Recording, SendMetadata, Transfer
from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.call import Call, Handover
from switchhook.dialog.authoring.errors import BotError, suggest
from switchhook.dialog.authoring.replies import (
    AskAgain,
    AskPassword,
    Fail,
    Fill,
    HandOver,
    Identify,
    Instruction,
    Reply,
    ReportSpam,
    Speech,
    StartForm,
)
from switchhook.dialog.authoring.texts import versions
from switchhook.dialog.host import BotFault
from switchhook.dialog.state import Asking
from switchhook.dialog.turn import Turn
from switchhook.understanding import redact, resolve_locale

MAX_REPLY_CHARACTERS = 20_000
_MAX_FAILED_TRANSFERS = 2
# A SIP message must fit in a packet.
_MAX_HANDOVER_VALUE = 80
_RECORDING_AFTER = {"start": "on", "resume": "on", "pause": "paused", "stop": ""}


def run(turn: Turn, where: str, code: Callable[[Call], object], key: str = "") -> Reply | None:
    """Run an action of the author's. A reply that could not be carried out is a fault, like an exception."""
    form = turn.frame.form if turn.progress.frames else None
    reply: Reply | None = turn.act(where, lambda call: check(turn, where, form, code(call)), key or turn.new_key(where))
    return reply


def check(turn: Turn, where: str, form: str | None, reply: object) -> Reply | None:
    if reply is None:
        return None
    if not isinstance(reply, Reply):
        raise BotError(f"{where} returned a {type(reply).__name__}. Return a reply, such as say(...).")
    if sum(map(_size, reply.instructions)) > MAX_REPLY_CHARACTERS:
        raise BotError(f"{where} returned over {MAX_REPLY_CHARACTERS} characters. Say less in one turn.")
    for instruction in reply.instructions:
        _check_instruction(turn, where, form, instruction)
        if isinstance(instruction, StartForm):
            form = instruction.form
    return reply


def _size(instruction: Instruction) -> int:
    if isinstance(instruction, Speech):
        return max(map(len, versions(instruction.text))) + sum(len(str(one)) for one in instruction.values.values())
    return len(str(instruction.value if isinstance(instruction, SendMetadata) else instruction))


def _check_instruction(turn: Turn, where: str, form: str | None, instruction: Instruction) -> None:
    bot = turn.bot
    slots: Any = ()
    match instruction:
        case StartForm(name, slots):
            if name not in bot.forms:
                raise BotError(f"{where} starts the form {name!r}, which does not exist. {suggest(name, bot.forms)}")
            form = name
        case Fill(slots) | AskAgain(slots) if form is None:
            raise BotError(f"{where} names slots while no form is open. Use start_form(name, slot=value).")
        case Configure(locale=str(locale)) if not resolve_locale(locale, bot.locales):
            raise BotError(f"{where} sets the language {locale!r}. Add it to Bot(locales=...) first.")
        case AskPassword() if not where.endswith(".submit"):
            raise BotError(f"{where} asks for a one-time password, which only a form's submit can do.")
        case Speech():
            turn.render(instruction)
    known = bot.forms[form].slots if form else {}
    for name in slots:
        if name not in known:
            raise BotError(f"{where} names the slot {name!r}, which {form} does not have. {suggest(name, known)}")


def obey(turn: Turn, reply: Reply, *, may_hand_over: bool = True) -> None:
    _note_spam(turn, reply)
    for instruction in reply.instructions:
        if turn.progress.asking in (Asking.OVER, Asking.TRANSFERRING):
            return
        match instruction:
            case Speech():
                _speak(turn, instruction)
            case HandOver(reason):
                hand_over(turn, reason, ask_author=may_hand_over)
            case Identify(user_id):
                turn.facts.user_id = user_id
            case StartForm() | Fill() | AskAgain() | AskPassword() | Fail():
                _steer_form(turn, instruction)
            case Transfer():
                transfer(turn, instruction)
            case HangUp(reason):
                hang_up(turn, reason)
            case Configure(locale, voice):
                filling.switch_locale(turn, resolve_locale(locale, turn.bot.locales) or turn.locale)
                turn.actions.append(Configure(locale and turn.locale, voice))
            case Recording(command):
                turn.progress.recording = _RECORDING_AFTER[command]
                turn.actions.append(instruction)
            case _ if not isinstance(instruction, ReportSpam):
                turn.actions.append(instruction)


def _note_spam(turn: Turn, reply: Reply) -> None:
    """Before the rest of the reply, so that a report which follows a hang-up counts too."""
    for instruction in reply.instructions:
        if isinstance(instruction, ReportSpam) and turn.facts.spam is None:
            turn.facts.spam = list(instruction.message_ids)


def _speak(turn: Turn, speech: Speech) -> None:
    turn.tell(speech)
    if speech.is_question:
        turn.asked = True
        if not turn.progress.frames:
            turn.expect(Asking.FREE)


def _steer_form(turn: Turn, instruction: StartForm | Fill | AskAgain | AskPassword | Fail) -> None:
    if isinstance(instruction, StartForm):
        filling.open_form(turn, instruction.form)
    if not turn.progress.frames:
        return
    match instruction:
        case StartForm(values=values) | Fill(values):
            filling.take_given(turn, {name: values[name] for name in values if name in turn.spec.slots})
        case AskAgain(slots) if not turn.frame.key:
            for name in turn.spec.slots.keys() & slots:
                filling.clear(turn, name)
            turn.expect(None)
        case AskPassword(details):
            turn.frame.password_details = details
            turn.expect(Asking.PASSWORD)
        case Fail():
            turn.close_form("failed")


def miss(turn: Turn, explanation: str | None = None) -> None:
    """Count an attempt. The last one gives up, and the others ask again."""
    turn.missed = True
    turn.progress.misses += 1
    if explanation:
        turn.say(explanation)
    if turn.progress.misses >= turn.bot.attempts:
        give_up(turn, "not_understood")
    elif explanation is None:
        turn.remark("missed" if turn.progress.misses == 1 else "missed_again")
        turn.rephrase = True


def has_agent(turn: Turn) -> bool:
    reachable = turn.facts.spoken and turn.progress.failed_transfers < _MAX_FAILED_TRANSFERS
    return reachable and bool(turn.bot.agent or "on_handover" in turn.bot.hooks)


def give_up(turn: Turn, reason: str) -> None:
    """The bot cannot go on: pass the caller to an agent, or end politely."""
    turn.progress.misses = turn.progress.stalls = 0
    if not (has_agent(turn) and _reach_agent(turn, reason, "giving_up", ask_author=True)):
        turn.close_forms("failed")
        turn.remark("cannot_help")
        hang_up(turn, reason)


def hand_over(turn: Turn, reason: str, *, ask_author: bool = True) -> None:
    """An agent is wanted. Without one, the conversation carries on."""
    if not (has_agent(turn) and _reach_agent(turn, reason, None, ask_author=ask_author)):
        turn.remark("no_agent")


def _reach_agent(turn: Turn, reason: str, preamble: str | None, *, ask_author: bool) -> bool:
    handover = _handover(turn, reason)
    reply = None
    if ask_author and (hook := turn.bot.hooks.get("on_handover")):
        try:
            reply = run(turn, "on_handover", lambda call: hook(call, handover))
        except BotFault:
            reply = None
    if reply is None and not turn.bot.agent:
        return False
    if preamble:
        turn.remark(preamble)
    if reply is not None:
        if not any(isinstance(one, HandOver) for one in reply.instructions):
            turn.close_forms("handed_over")
        turn.expect(None)
        obey(turn, reply, may_hand_over=False)
    elif turn.bot.agent:
        turn.remark("transferring")
        transfer(turn, Transfer(turn.bot.agent, reason, _headers(turn, handover)))
    return True


def _handover(turn: Turn, reason: str) -> Handover:
    frames = [*turn.progress.frames, *turn.submitted]
    frame = next((frame for frame in reversed(frames) if frame.form != IDENTIFICATION), None)
    if frame is None:
        return Handover(reason, None, {})
    values = {}
    for name, slot in turn.bot.forms[frame.form].slots.items():
        value = frame.values.get(name)
        if value is None or slot.sensitive or slot.confirms or name in frame.doubtful:
            continue
        # A caller can repeat a sensitive value in answer to any other question.
        is_free_text = slot.kind(turn.locale).name == "text"
        values[name] = turn.secrets.conceal(redact(value, turn.locale) if is_free_text else value)
    return Handover(reason, frame.form, values)


def _headers(turn: Turn, handover: Handover) -> tuple[tuple[str, str], ...]:
    collected = {name: value[:_MAX_HANDOVER_VALUE] for name, value in handover.values.items()}
    headers = {
        "X-Switchhook-Conversation": turn.host.conversation_id,
        "X-Switchhook-Form": handover.form,
        "X-Switchhook-Collected": urlencode(collected),
    }
    return tuple((name, value) for name, value in headers.items() if value)


def transfer(turn: Turn, action: Transfer) -> None:
    turn.close_forms("handed_over")
    turn.actions.append(action)
    turn.expect(Asking.TRANSFERRING)


def hang_up(turn: Turn, reason: str) -> None:
    turn.close_forms("abandoned")
    turn.actions.append(HangUp(reason))
    turn.expect(Asking.OVER)
