"""Reads a sentence at a question that takes any words. It is the answer, unless it is plainly something else."""

from switchhook.dialog.interpret.consent import command_act, judge_topic, topic_act, yes_or_no
from switchhook.dialog.interpret.meaning import (
    Act,
    Backchannel,
    Command,
    NotUnderstood,
    SlotChange,
    UnclearRequest,
    Values,
)
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.values import answer, changes, find_answer, find_corrections, named_slots
from switchhook.understanding import Miss, is_correction
from switchhook.understanding.meaning.asides import (
    is_backchannel,
    is_complaint,
    is_question,
    opening_command,
    opens_with_hold,
)
from switchhook.understanding.results import Tentative

# Only a sentence this short is taken for a command.
_MAX_COMMAND_WORDS = 6
# A longer one is offered as a command if it has no more than this to say besides.
_MAX_REASON_WORDS = 3
# Whoever types "hello" or "help with the rent" means it as the answer.
_TYPED_COMMANDS = frozenset({"back", "cancel", "restart", "skip"})


def read_free_text(said: Said, topics: tuple[str, ...], command: str | None) -> Act:
    situation, slot = said.situation, said.situation.slot
    if aside := _aside(said, command):
        return aside
    if slot and slot.optional and len(said.text.split()) <= 2 and yes_or_no(said) is False:
        return Command("skip")
    if len(topics) == 1 and topics[0] in situation.bot.answers and judge_topic(said, topics[0]).is_question:
        return topic_act(said, topics[0])
    correction, may_correct = _correction(said, situation.form) if slot else (None, False)
    if correction:
        return correction
    result = find_answer(said)
    if isinstance(result, Miss):
        return NotUnderstood(result.reason)
    if slot and not slot.sensitive and (may_correct or (situation.can.speak and is_question(said.text, said.context))):
        said.doubt = "it may be a correction" if may_correct else "it is a question"
        return Values(((slot.name, Tentative(result.value)),))
    return answer(situation, result.value)


def _aside(said: Said, command: str | None) -> Act | None:
    words, is_spoken = len(said.text.split()), said.situation.can.speak
    if is_spoken and (command == "hold" or (not command and opens_with_hold(said.text, said.context))):
        return command_act(said, "hold")
    is_meant = is_spoken or command in _TYPED_COMMANDS or (command == "help" and words == 1)
    if command and is_meant and words <= _MAX_COMMAND_WORDS:
        return command_act(said, command)
    if is_spoken and (command == "agent" or opening_command(said.text, said.context) == "cancel"):
        act = command_act(said, command or "cancel")
        if said.account.roles.count("") <= _MAX_REASON_WORDS:
            is_plain = all(said.account.roles) or not isinstance(act, Command)
            return act if is_plain else UnclearRequest(command=command or "cancel")
    return Backchannel() if is_spoken and is_backchannel(said.text, said.context, free_text=True) else None


def _correction(said: Said, form: OpenForm) -> tuple[Act | None, bool]:
    """The correction that a sentence plainly is, and whether it may be one."""
    if not (form.frame.values and is_correction(said.heard, form.context.locale)):
        return None, False
    found = find_corrections(said, form)
    found = {name: result for name, result in found.items() if name in form.frame.values}
    if changes(form, found):
        is_plain = all(said.account.roles) and not any(isinstance(result, Tentative) for result in found.values())
        return (Values(tuple(found.items())) if is_plain else None), True
    named = named_slots(said, form)
    if len(named) == 1 and is_complaint(said.text, said.context, form.spec.slots[named[0]].labels(form.context.locale)):
        return SlotChange(named[0]), True
    return None, bool(named)
