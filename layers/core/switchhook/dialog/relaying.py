"""Runs a form that lives elsewhere: each answer is understood here, and passed on as an action."""

from typing import Any

from switchhook.dialog import obeying
from switchhook.dialog.authoring.relay import RemoteQuestion, RemoteReply
from switchhook.dialog.authoring.replies import Speech
from switchhook.dialog.host import BotFault
from switchhook.dialog.state import Asking
from switchhook.dialog.turn import Turn


def advance(turn: Turn) -> None:
    if turn.frame.relayed:
        turn.expect(Asking.RELAYED)
    else:
        _exchange(turn, None)


def answer(turn: Turn, value: Any) -> None:
    question = RemoteQuestion(**turn.frame.relayed)
    kind = question.kind()
    if question.sensitive:
        turn.frame.secrets += sorted({kind.dump(value), kind.write(value, turn.locale)})
        turn.secrets.add(*turn.frame.secrets)
    _exchange(turn, (question, kind.dump(value)))


def _exchange(turn: Turn, answered: tuple[RemoteQuestion, str] | None) -> None:
    frame, relay = turn.frame, turn.spec.relay
    assert relay is not None
    key = turn.new_key(frame.form)
    try:
        exchange: RemoteReply = turn.act(frame.form, lambda call: relay(call, answered), key)
    except BotFault:
        turn.remark("fault")
        if answered:
            # Any answer may have been the last that the form needed.
            turn.facts.unsettled.append(key)
            turn.remark("unsettled")
        obeying.give_up(turn, "error")
        if turn.progress.frames and turn.frame is frame:
            turn.close_form("failed")
        return
    for statement in exchange.statements:
        turn.tell(Speech(statement, {}))
    if isinstance(exchange.then, RemoteQuestion):
        frame.relayed = exchange.then._asdict()
        turn.expect(Asking.RELAYED)
        return
    if not exchange.statements and exchange.then != "completed":
        turn.remark("cancelled" if exchange.then == "cancelled" else "fault")
    turn.close_form(exchange.then)
