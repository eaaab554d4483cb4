"""A yes, a no or a request that leads to an action. It counts only if it is clearly heard and wholly explained."""

from switchhook.dialog.interpret.meaning import Act, Command, NotUnderstood, UnclearRequest
from switchhook.dialog.interpret.own_words import asked_words, topic_examples
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.values import request
from switchhook.dialog.state import Asking
from switchhook.understanding import Reading, YesNo, understand
from switchhook.understanding.meaning.account import NO_ACCOUNT, Account
from switchhook.understanding.meaning.consent import judge_no, judge_yes
from switchhook.understanding.meaning.requests import RequestVerdict, TopicMatch, judge_command, judge_request

# What these do cannot be taken back.
_FINAL_COMMANDS = frozenset({"agent", "cancel", "goodbye", "restart"})


def yes_or_no(said: Said) -> bool | None:
    """What the sentence amounts to, however plain it is."""
    result = understand(YesNo(), said.heard, said.context)
    return bool(result.value) if isinstance(result, Reading) else None


def is_plain_yes(said: Said, values: Account = NO_ACCOUNT) -> bool:
    """`values` has the words that give or repeat a value."""
    situation = said.situation
    is_proposal = situation.slot.confirms if situation.slot else situation.asking != Asking.RELAYED
    said.doubt, said.account = judge_yes(said.heard, said.context, asked_words(situation), values, proposal=is_proposal)
    return not said.doubt and yes_or_no(said) is not False


def is_plain_no(said: Said) -> bool:
    said.doubt, said.account = judge_no(said.heard, said.context, asked_words(said.situation))
    return not said.doubt


def is_denied(said: Said, topic: str) -> bool:
    return _request_for(said, topic).is_denied


def judge_topic(said: Said, topic: str, rest: Account = NO_ACCOUNT) -> RequestVerdict:
    return judge_request(_request_for(said, topic), said.heard, rest)


def _request_for(said: Said, topic: str) -> TopicMatch:
    if topic not in said.requests:
        examples = topic_examples(said.situation.bot, topic, said.context.locale)
        said.requests[topic] = TopicMatch(said.text, said.context, examples)
    return said.requests[topic]


def acts_at_once(situation: Situation, topic: str) -> bool:
    """Whether a topic runs the author's code before it asks anything."""
    spec = situation.bot.forms.get(topic)
    return not (spec.slots or spec.relay) if spec else callable(situation.bot.answers[topic])


def topic_act(said: Said, topic: str) -> Act:
    verdict, act = judge_topic(said, topic), request(said, topic)
    said.account = said.account.of_values().over(verdict.account).over(said.account) if act.values else verdict.account
    if verdict.doubt and acts_at_once(said.situation, topic):
        said.doubt = verdict.doubt
        return _unclear(said.situation, UnclearRequest(topic=topic))
    return act


def command_act(said: Said, name: str) -> Act:
    verdict = judge_command(said.heard, said.context, name)
    said.account, said.doubt = verdict.account, ""
    if verdict.doubt and (name in _FINAL_COMMANDS or name == "skip"):
        said.doubt = verdict.doubt
        return NotUnderstood() if name == "skip" else _unclear(said.situation, UnclearRequest(command=name))
    return Command(name)


def _unclear(situation: Situation, act: UnclearRequest) -> Act:
    """No offer is made twice in a row. Nor at a password, whose question could not be asked again."""
    progress = situation.progress
    is_repeated = situation.asking == Asking.OFFER and (
        act.topic in progress.options or act.command == progress.request != ""
    )
    return NotUnderstood() if is_repeated or situation.asking == Asking.PASSWORD else act
