"""Starts what a caller has asked for: a form, or an answer, after identification where it needs a user."""

from switchhook.dialog.actions import Configure
from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.replies import Reply, Speech
from switchhook.dialog.decide import filling, lists
from switchhook.dialog.decide.replies import carry_out, give_up, miss
from switchhook.dialog.decide.states import Trigger
from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.host import BotFault
from switchhook.dialog.interpret.meaning import TopicRequest
from switchhook.dialog.state import Asking


def follow(turn: Turn, reply: Reply) -> None:
    """Carry out a reply to something that the caller said. An open form then goes on where it was."""
    if turn.asking in (Asking.WHICH, Asking.OFFER) or (turn.asking != Asking.NEXT and not turn.progress.frames):
        turn.move(Trigger.ANSWERED)
    turn.progressed = True
    carry_out(turn, reply)
    is_idle = turn.asking == Asking.NEXT and turn.can.take_requests and not turn.progress.frames
    if is_idle and any(isinstance(instruction, Configure) and instruction.locale for instruction in reply.instructions):
        # A caller who has only chosen a language has yet to say what they want, so "Anything else?" does not fit.
        turn.move(Trigger.REQUEST_EXPECTED)


def start(turn: Turn, act: TopicRequest) -> None:
    if act.topic in turn.bot.forms:
        turn.open_form(act.topic)
        if not turn.frame.key:
            filling.take(turn, turn.form, act.values)
            unlisted = (slot.name for slot in turn.form.spec.slots.values() if "options" in slot.lookups)
            turn.frame.unread = {name: act.rest for name in unlisted if act.rest and name not in turn.frame.found}
            for edits in act.lists:
                turn.move(lists.apply_edits(turn, edits.slot, edits.edits))
                if edits.problem:
                    turn.remark(edits.problem)
    elif turn.facts.user_id or not turn.bot.topics[act.topic].needs_user:
        _answer(turn, act.topic)
    elif can_identify(turn):
        turn.progress.waiting = act.topic
        turn.open_form(IDENTIFICATION)
    elif not refuse_unidentified(turn):
        follow(turn, Reply())


def resume_waiting(turn: Turn) -> None:
    """The identification that a responder waited for has ended."""
    topic, turn.progress.waiting = turn.progress.waiting, ""
    if not turn.facts.user_id:
        refuse_unidentified(turn)
    elif topic in turn.bot.answers:
        _answer(turn, topic)


def _answer(turn: Turn, topic: str) -> None:
    answer = turn.bot.answers[topic]
    if not callable(answer):
        follow(turn, Reply((Speech(answer, {}),)))
        return
    # A run that failed may have taken effect, so a second try has its key.
    key = next((key for key, asked in turn.progress.in_doubt.items() if asked == topic), "") or turn.new_key(topic)
    try:
        reply = turn.reply_of(topic, answer, key)
    except BotFault:
        turn.leave_unsettled(key, topic)
        miss(turn, "fault")
    else:
        follow(turn, reply or Reply())


def can_identify(turn: Turn) -> bool:
    is_refused = turn.progress.refusals.get(IDENTIFICATION, 0) >= turn.bot.attempts
    return turn.can.identify and IDENTIFICATION in turn.bot.forms and not is_refused


def refuse_unidentified(turn: Turn) -> bool:
    """Returns whether the user goes to an agent."""
    turn.remark("not_identified" if turn.can.identify else "sign_in")
    if has_agent := turn.has_agent:
        give_up(turn, "not_identified")
    return has_agent
