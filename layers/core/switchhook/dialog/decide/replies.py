"""Carries out an author's reply, and the ways in which the bot lets go of a call. Each can lead to the other."""

from contextlib import suppress

from switchhook.dialog.actions import Briefing, Configure, HangUp, Play, Recording, SendMetadata, Transfer
from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.call import Handover
from switchhook.dialog.authoring.rendering import Renderer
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
from switchhook.dialog.decide import filling, lists
from switchhook.dialog.decide.fitting import switch_locale
from switchhook.dialog.decide.states import Outcome, Trigger
from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.host import BotFault
from switchhook.understanding import redact, resolve_locale

_RECORDING_AFTER = {"start": "on", "resume": "on", "pause": "paused", "stop": ""}


def carry_out(turn: Turn, reply: Reply, *, from_handover: bool = False) -> None:
    for instruction in reply.instructions:
        # A report counts even after a hang-up.
        if isinstance(instruction, ReportSpam):
            if turn.facts.spam is None:
                turn.facts.spam = list(instruction.message_ids)
        elif isinstance(instruction, HandOver) and turn.is_listening:
            hand_over(turn, instruction.reason, to=instruction.to, ask_author=not from_handover)
        elif turn.is_listening:
            turn.move(_carry_out(turn, instruction))


def _carry_out(turn: Turn, instruction: Instruction) -> Outcome:
    match instruction:
        case Speech():
            turn.tell(instruction)
            turn.asked |= instruction.is_question
            return Trigger.AUTHOR_ASKED if instruction.is_question and not turn.progress.frames else None
        case StartForm(name, values):
            turn.open_form(name)
            return _change_form(turn, Fill(values))
        case Fill() | AskAgain() | AskPassword() | Fail():
            return _change_form(turn, instruction) if turn.progress.frames else None
        case Identify(user_id):
            turn.facts.user_id = user_id
        case Transfer():
            transfer(turn, instruction)
        case HangUp(reason):
            hang_up(turn, reason)
        case Configure(locale, voice):
            outcome = switch_locale(turn, resolve_locale(locale, turn.bot.locales) or turn.locale)
            turn.effects.append(Configure(locale and turn.locale, voice))
            return outcome
        case Recording(command):
            turn.progress.recording = _RECORDING_AFTER[command]
            turn.effects.append(instruction)
        case Play() | SendMetadata():
            turn.effects.append(instruction)
    return None


def _change_form(turn: Turn, instruction: Fill | AskAgain | AskPassword | Fail) -> Outcome:
    form = turn.form
    match instruction:
        case AskPassword(details):
            form.frame.password_details = details
            return Trigger.PASSWORD_WANTED
        case Fail():
            turn.close_form("failed")
        case AskAgain() if form.frame.key:
            return None
        case AskAgain(slots):
            for name in form.spec.slots.keys() & slots:
                filling.clear(form, name)
                # What was offered may be what has just been refused.
                filling.mark_stale(form, name)
                form.frame.texts.pop(name, None)
        case Fill(values) if not form.frame.key:
            filling.take(turn, form, filling.read_given(form, values))
            for slot in form.spec.slots_of(""):
                if slot.many and values.get(slot.name) is not None:
                    lists.add_given(turn, slot.name, values[slot.name])
    return Trigger.FORM_CHANGED


def miss(turn: Turn, remark: str = "", *, explained: bool = False) -> None:
    """Count an attempt. The last one gives up. The others ask again, in other words unless the reason was said."""
    turn.missed = True
    turn.progress.misses += 1
    if remark:
        turn.remark(remark)
    if turn.progress.misses >= turn.bot.attempts:
        give_up(turn, "not_understood")
    elif not (remark or explained):
        turn.remark("missed" if turn.progress.misses == 1 else "missed_again")
        turn.rephrase = True


def give_up(turn: Turn, reason: str) -> None:
    """The bot cannot go on: pass the caller to an agent, or end politely."""
    turn.progress.misses = turn.progress.stalls = 0
    if not _reach_agent(turn, reason, "giving_up", ask_author=True):
        turn.close_forms("failed")
        turn.say_farewell("cannot_help")
        hang_up(turn, reason)


def hand_over(turn: Turn, reason: str, *, to: str | None = None, ask_author: bool = True) -> None:
    """An agent is wanted. Without one, the conversation carries on."""
    if not _reach_agent(turn, reason, None, to=to, ask_author=ask_author):
        turn.remark("no_agent")


def _reach_agent(turn: Turn, reason: str, preamble: str | None, *, to: str | None = None, ask_author: bool) -> bool:
    if not (turn.can_transfer if to else turn.has_agent):
        return False
    handover, reply, agent = _handover(turn, reason), None, to or turn.bot.agent
    with suppress(BotFault):
        reply = turn.hook("on_handover", handover) if ask_author else None
    if reply is None and not agent:
        return False
    turn.warn_of_doubt()
    if preamble:
        turn.remark(preamble)
    if reply is not None:
        kinds = set(map(type, reply.instructions))
        if HandOver not in kinds:
            # A hook that says nothing may have moved the call itself, through the PBX.
            turn.close_forms("failed" if Speech in kinds and Transfer not in kinds else "handed_over")
        turn.move(Trigger.FORM_CHANGED)
        carry_out(turn, reply, from_handover=True)
    elif agent:
        turn.remark("transferring")
        briefing = Briefing(turn.host.conversation_id, handover.form, handover.values, tuple(turn.facts.unsettled))
        transfer(turn, Transfer(agent, reason, briefing=briefing))
    return True


def _handover(turn: Turn, reason: str) -> Handover:
    frames = [*turn.progress.frames, *turn.submitted]
    frame = next((frame for frame in reversed(frames) if frame.form != IDENTIFICATION), None)
    if frame is None:
        return Handover(reason, None, {})
    form, values, written = turn.form_of(frame), {}, Renderer(turn.locale, spoken=False)
    for slot in form.spec.slots_of(""):
        name, kind = slot.name, form.kind(slot.name)
        is_unchecked = name in (*frame.doubtful, *frame.tentative, *frame.stale) or (
            slot.lookups and name not in frame.found
        )
        value = (form.said(name, written) or None) if slot.many else frame.values.get(name)
        if value is None or form.spec.takes_secret(slot) or slot.confirms or is_unchecked:
            continue
        value = form.said(name, written) if kind.given_in_parts else value
        # A caller can repeat a sensitive value in answer to any other question.
        is_free_text = any(form.kind(other.name).takes_everything for other in (slot, *form.spec.slots_of(name)))
        values[name] = turn.secrets.conceal(redact(value, turn.locale) if is_free_text else value)
    return Handover(reason, frame.form, values)


def transfer(turn: Turn, action: Transfer) -> None:
    turn.close_forms("handed_over")
    turn.effects.append(action)
    turn.move(Trigger.TRANSFER_BEGUN)


def hang_up(turn: Turn, reason: str) -> None:
    turn.close_forms("abandoned")
    turn.effects.append(HangUp(reason))
    turn.move(Trigger.ENDED)
