"""Tells what a sentence is. The first reading that fits wins:

1. the next piece of a number, a request for other options, an attempt at identification, or the items of a list;
2. a plain yes, which may well repeat the question's "cancel";
3. an option of the choice being asked, which may be called "cancel" too;
4. a command that drops the question, such as "agent", unless the author has a topic in those words;
5. a side question or another form, so that "are you open tomorrow" is not taken for a date. An answer in a clause of
   its own is taken as well;
6. an answer or a correction;
7. a command that can come with an answer, such as "hold on", or a mere "mm-hmm".
"""

from collections.abc import Iterable, Iterator, Sequence

from switchhook.dialog.authoring.texts import pick_examples
from switchhook.dialog.interpret import answers
from switchhook.dialog.interpret.attempts import attempt, weighed_slot
from switchhook.dialog.interpret.consent import (
    acts_at_once,
    command_act,
    is_denied,
    is_plain_no,
    is_plain_yes,
    judge_topic,
    topic_act,
    yes_or_no,
)
from switchhook.dialog.interpret.free_text import read_free_text
from switchhook.dialog.interpret.meaning import (
    Act,
    AmbiguousRequest,
    Answer,
    Attempt,
    Backchannel,
    LikelyRequest,
    Meaning,
    NotUnderstood,
    TopicRequest,
    UnclearRequest,
    UnclearYes,
    Values,
)
from switchhook.dialog.interpret.options import other_options
from switchhook.dialog.interpret.own_words import asked_words
from switchhook.dialog.interpret.pieces import next_piece
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.values import Found, accepted, answer, changes, find, find_meant
from switchhook.dialog.state import Asking
from switchhook.understanding import Hypothesis, Reading, command, is_courtesy, mentions_command, understand
from switchhook.understanding.meaning.asides import is_backchannel, is_hesitation, opens_with_hold, without_notes
from switchhook.understanding.results import Tentative
from switchhook.understanding.stems import content_stems, stem_of
from switchhook.understanding.tokens import MAX_CHARACTERS, split

_AFTER_ANSWERS = frozenset({"goodbye", "hello", "hold", "skip"})


def interpret_speech(situation: Situation, heard: tuple[Hypothesis, ...], *, matched: bool = True) -> Meaning:
    """`matched` is False where a recognizer that knew the question found no answer to it."""
    if situation.can.speak:
        heard = tuple([Hypothesis(without_notes(text), confidence) for text, confidence in heard])
    if not (heard and heard[0].text):
        slot = weighed_slot(situation)
        return Meaning((Attempt(slot.name) if slot else NotUnderstood(),))
    said = Said(situation, heard)
    if len(said.text) > MAX_CHARACTERS:
        return said.meaning([NotUnderstood()])
    if piece := next_piece(said, matched=matched):
        return said.meaning([piece])
    topics, name, denies_topic = _topics_and_command(said)
    if not topics and (other := other_options(said) or (None if name else attempt(said))):
        return said.meaning([other])
    acts = list((() if topics else _list_acts(said, name)) or _acts(said, topics, name, matched))
    if acts and isinstance(acts[-1], NotUnderstood):
        acts[-1] = _instead_of_a_miss(said, acts[-1], name, denies_topic)
    return said.meaning(acts)


def _list_acts(said: Said, name: str | None) -> Sequence[Act]:
    situation = said.situation
    if situation.asking not in (Asking.SLOT, Asking.CHANGE) or not situation.form.spec.has_lists:
        return ()
    from switchhook.dialog.interpret.lists import list_acts

    return list_acts(said, name)


def _instead_of_a_miss(said: Said, miss: NotUnderstood, name: str | None, denies_topic: bool) -> Act:
    if name or opens_with_hold(said.text, said.context):
        return command_act(said, name or "hold")
    if is_backchannel(said.text, said.context):
        return Backchannel(is_hesitation(said.text, said.context))
    if said.likely and miss == NotUnderstood():
        return LikelyRequest(said.likely, said.text)
    return NotUnderstood("denied") if denies_topic and miss == NotUnderstood() else miss


def _topics_and_command(said: Said) -> tuple[tuple[str, ...], str | None, bool]:
    """The topics that a sentence asks for, other than the open form; its command; and whether it denies a topic."""
    situation, heard = said.situation, said.heard
    locale, frames = situation.locale, situation.progress.frames
    name = command(heard, locale)
    topics = _topics(said, is_command=name is not None)
    # "Transfer me to an agent" and "cancel my transfer" ask for no transfer, unless an example is in such words.
    dropping = name if name not in _AFTER_ANSWERS else None
    if topics and not name and mentions_command(said.text, "cancel", locale):
        dropping = "cancel"
    if dropping:
        kept = tuple(topic for topic in topics if _has_example_with(situation, topic, dropping))
        if not kept and any(frame.form in topics for frame in frames):
            name = dropping
        topics = kept
    if frames and frames[-1].form in topics:
        return (), name, False
    wanted = tuple(topic for topic in topics if not is_denied(said, topic))
    if topics and not wanted:
        said.account = judge_topic(said, topics[0]).account
    return wanted, name, bool(topics) and not wanted


def _topics(said: Said, *, is_command: bool) -> tuple[str, ...]:
    """Where another answer is expected, only nearly all of an example's keywords ask for a topic."""
    situation = said.situation
    ranker = situation.bot.ranker(situation.locale)
    is_between = situation.asking in (Asking.OFFER, Asking.WHICH) and not situation.progress.frames
    kind = situation.kind
    if is_command or (kind and not is_between):
        return ranker.keywords.match(said.heard, strict=True)
    if kind and ((strict := ranker.keywords.match(said.heard, strict=True)) or yes_or_no(said)):
        return strict
    clear, likely = ranker.rank(said.heard)
    if kind:
        # Those on offer are for the question's own reading.
        return tuple(topic for topic in clear if topic not in situation.progress.options)
    if clear and all(is_denied(said, topic) for topic in clear):
        # "Not a refund, my balance"
        return tuple(dict.fromkeys((*clear, *ranker.keywords.match(said.heard))))
    said.likely = tuple(topic for topic in likely if not is_denied(said, topic))
    return clear


def _has_example_with(situation: Situation, topic: str, name: str) -> bool:
    examples = pick_examples(situation.bot.topics[topic].examples, situation.locale)
    return any(mentions_command(example, name, situation.locale) for example in examples)


def _acts(said: Said, topics: tuple[str, ...], name: str | None, matched: bool) -> Iterable[Act]:
    situation = said.situation
    kind = situation.kind
    if matched and kind and kind.takes_everything:
        return [read_free_text(said, topics, name)]
    if matched and situation.asks_yes_or_no and (topics or name) and (echo := _echo(said, name)):
        return [echo]
    interrupts = topics or (name and (not matched or (kind and name not in _AFTER_ANSWERS)))
    if interrupts and not (matched and _names_an_option(said, topics)):
        if len(topics) == 1:
            return _topic(said, topics[0]) if matched else [_doubted(topic_act(said, topics[0]))]
        return [AmbiguousRequest(topics, said.text) if topics else NotUnderstood()]
    if not matched:
        return answers.doubtful_answer(said)
    if situation.asking == Asking.OFFER:
        return _offer(said, name)
    if situation.asking == Asking.ANYTHING_ELSE and name in (None, "skip"):
        return _anything_else(said, name)
    return answers.read(said, name) if kind else [NotUnderstood()]


def _doubted(act: Act) -> Act:
    """The values that come with a request in rejected words are read back."""
    if not isinstance(act, TopicRequest):
        return act
    values = (
        (name, Reading(result.value, True) if isinstance(result, Reading) else result) for name, result in act.values
    )
    return TopicRequest(act.topic, tuple(values))


def _echo(said: Said, name: str | None) -> Act | None:
    """At "Shall I cancel your appointment?", the word "cancel" is the question's, and no command."""
    situation = said.situation
    is_offered = name is not None and situation.asking == Asking.OFFER and name == situation.progress.request
    if is_plain_yes(said) or (is_offered and yes_or_no(said) and command_act(said, name or "") != NotUnderstood()):
        return answer(situation, True)
    asked, locale = content_stems(asked_words(situation), situation.locale), situation.locale
    echoed = [word for word in split(said.text) if stem_of(word, locale) in asked]
    if is_offered or not name or not mentions_command(" ".join(echoed), name, locale):
        return None
    return Answer(False) if yes_or_no(said) is False and situation.slot else UnclearYes()


def _values_in_passing(said: Said, slot: str) -> Found:
    """For a sentence that may be about something else, and so is no answer to a slot that takes a yes or any words."""
    if not slot:
        return {}
    form = said.situation.form
    return {} if form.kind(slot).answer_only or form.kind(slot).takes_any_words else find_meant(said, form, slot)


def _topic(said: Said, topic: str) -> Iterator[Act]:
    """A sentence that resembles a topic may answer the open question, instead or as well."""
    situation = said.situation
    slot = situation.progress.slot if situation.slot else ""
    found = _values_in_passing(said, slot)
    own = found.get(slot)
    if isinstance(own, Reading):
        values = said.account.of_values()
        verdict = judge_topic(said, topic, values)
        is_sure, is_form = not isinstance(own, Tentative), topic in situation.bot.forms
        # A value that follows a form's name is for that form.
        comes_first = any(values.roles[: verdict.start])
        if (is_sure and (comes_first or not is_form)) or (verdict.doubt and acts_at_once(situation, topic)):
            yield Values(tuple(found.items()))
            if not verdict.doubt or (verdict.is_question and not acts_at_once(situation, topic)):
                said.account = verdict.account.over(said.account)
                yield TopicRequest(topic)
            return
    yield topic_act(said, topic)


def _offer(said: Said, name: str | None) -> Iterator[Act]:
    situation, verdict = said.situation, yes_or_no(said)
    if is_plain_yes(said):
        yield answer(situation, True)
        return
    doubt, account, slot = said.doubt, said.account, situation.progress.slot
    # A caller who never asked for it may simply answer the question before.
    found = _values_in_passing(said, slot)
    if found and not verdict and changes(situation.form, found):
        said.doubt = ""
        yield from (Answer(False), Values(tuple(found.items())))
    elif verdict is False and not name:
        is_plain_no(said)
        said.doubt = ""
        yield Answer(False)
    elif not name and (request := _accepted_with_values(said, verdict)):
        yield request
    else:
        said.doubt, said.account = doubt, account
        yield UnclearYes() if verdict and not name else NotUnderstood()


def _accepted_with_values(said: Said, verdict: bool | None) -> TopicRequest | None:
    """ "Yes, fifty dollars" accepts the offer of a form. So does "fifty dollars", which the caller must then hear."""
    situation = said.situation
    topic = next(iter(situation.progress.options), "")
    if topic not in situation.bot.forms:
        return None
    form = situation.form_of(situation.frame_for(topic))
    found = find(said, form)
    if verdict:
        is_plain = is_plain_yes(said, said.account.of_values())
    else:
        said.doubt, is_plain = "", all(said.account.roles)
        found = {
            name: Tentative(*result)
            for name, result in found.items()
            if isinstance(result, Reading) and not form.spec.slots[name].sensitive
        }
    return accepted(situation, topic, tuple(found.items())) if found and is_plain else None


def _anything_else(said: Said, name: str | None) -> Iterator[Act]:
    more = False if name else yes_or_no(said)
    if more is None:
        if not is_courtesy(said.heard, said.situation.locale):
            yield NotUnderstood()
    elif more or is_plain_no(said):
        yield Answer(more)
    else:
        yield UnclearRequest(command="goodbye")


def _names_an_option(said: Said, topics: tuple[str, ...]) -> bool:
    """A sentence that asks for a topic counts as an option only if it is hardly more than the option."""
    situation = said.situation
    kind = situation.kind if situation.asking in (Asking.SLOT, Asking.RELAYED) else None
    if not (kind and kind.options) or (topics and len(said.text.split()) > 3):
        return False
    result = understand(kind, said.heard, said.context)
    if isinstance(result, Reading) and situation.asking == Asking.RELAYED:
        # What is passed on cannot be taken back, so a bare "cancel" is not the option "Cancel card".
        return set(split(result.value)) <= set(split(said.text))
    return isinstance(result, Reading)
