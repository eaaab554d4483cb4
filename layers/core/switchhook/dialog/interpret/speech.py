"""Tells what a sentence is. The first reading that fits wins:

1. an option of the choice being asked, which may well be called "cancel";
2. a command that drops the question, such as "agent", unless the author has a topic in those words;
3. a side question or another form, so that "are you open tomorrow" is not taken for a date;
4. an answer or a correction;
5. a command that can come with an answer, such as "hold on".
"""

from collections.abc import Iterable, Iterator

from switchhook.dialog.authoring.texts import pick_examples
from switchhook.dialog.interpret import answers
from switchhook.dialog.interpret.meaning import Act, AmbiguousRequest, Answer, Command, Meaning, NotUnderstood
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.values import Alternatives, request
from switchhook.dialog.state import Asking
from switchhook.understanding import Reading, command, is_courtesy, mentions_command, understand
from switchhook.understanding.tokens import split

_AFTER_ANSWERS = frozenset({"goodbye", "hello", "hold", "skip"})
# Free text can say anything. Only a sentence this short is taken for a command instead.
_MAX_COMMAND_WORDS = 6
# Whoever types "hello" or "help with the rent" as free text means it as the answer.
_TYPED_COMMANDS = frozenset({"back", "cancel", "restart", "skip"})


def interpret_speech(situation: Situation, heard: Alternatives, *, matched: bool = True) -> Meaning:
    """`matched` is False where a recognizer that knew the question found no answer to it."""
    if not heard:
        return Meaning((NotUnderstood(),))
    topics, name = _topics_and_command(situation, heard)
    acts = list(_acts(situation, heard, topics, name, matched))
    if name and acts and isinstance(acts[-1], NotUnderstood):
        acts[-1] = Command(name)
    return Meaning(tuple(acts), heard[0].text)


def _topics_and_command(situation: Situation, heard: Alternatives) -> tuple[tuple[str, ...], str | None]:
    """The topics that a sentence asks for, other than the open form, and the command that it is taken for."""
    locale, frames = situation.locale, situation.progress.frames
    name = command(heard, locale)
    topics = situation.bot.phrases(locale).match(heard, strict=situation.kind is not None or name is not None)
    # "Transfer me to an agent" and "cancel my transfer" ask for no transfer, unless an example is in such words.
    dropping = name if name not in _AFTER_ANSWERS else None
    if topics and not name and mentions_command(heard[0].text, "cancel", locale):
        dropping = "cancel"
    if dropping:
        kept = tuple(topic for topic in topics if _has_example_with(situation, topic, dropping))
        if not kept and any(frame.form in topics for frame in frames):
            name = dropping
        topics = kept
    return () if frames and frames[-1].form in topics else topics, name


def _has_example_with(situation: Situation, topic: str, name: str) -> bool:
    examples = pick_examples(situation.bot.topics[topic].examples, situation.locale)
    return any(mentions_command(example, name, situation.locale) for example in examples)


def _acts(
    situation: Situation, heard: Alternatives, topics: tuple[str, ...], name: str | None, matched: bool
) -> Iterable[Act]:
    kind = situation.kind
    if matched and kind and kind.takes_everything:
        return _free_text(situation, heard, name)
    interrupts = topics or (name and (not matched or (kind and name not in _AFTER_ANSWERS)))
    if interrupts and not (matched and _names_an_option(situation, heard, topics)):
        if len(topics) == 1:
            return [request(situation, topics[0], heard)]
        return [AmbiguousRequest(topics, heard[0].text) if topics else NotUnderstood()]
    if not matched:
        return answers.doubtful_answer(situation, heard)
    if situation.asking == Asking.ANYTHING_ELSE and name in (None, "skip"):
        return _anything_else(situation, heard, name)
    return answers.read(situation, heard, name)


def _anything_else(situation: Situation, heard: Alternatives, name: str | None) -> Iterator[Act]:
    more = False if name else answers.yes_or_no(situation, heard)
    if more is not None:
        yield Answer(more)
    elif not is_courtesy(heard, situation.locale):
        yield NotUnderstood()


def _free_text(situation: Situation, heard: Alternatives, name: str | None) -> Iterable[Act]:
    words, slot = len(heard[0].text.split()), situation.slot
    is_meant = situation.can.speak or name in _TYPED_COMMANDS or (name == "help" and words == 1)
    if name and is_meant and words <= _MAX_COMMAND_WORDS:
        return [Command(name)]
    if slot and slot.optional and words <= 2 and answers.yes_or_no(situation, heard) is False:
        return [Command("skip")]
    return [answers.plain_answer(situation, heard)]


def _names_an_option(situation: Situation, heard: Alternatives, topics: tuple[str, ...]) -> bool:
    """A sentence that asks for a topic counts as an option only if it is hardly more than the option."""
    kind = situation.kind if situation.asking in (Asking.SLOT, Asking.RELAYED) else None
    if not (kind and kind.options) or (topics and len(heard[0].text.split()) > 3):
        return False
    result = understand(kind, heard, situation.context)
    if isinstance(result, Reading) and situation.asking == Asking.RELAYED:
        # What is passed on cannot be taken back, so a bare "cancel" is not the option "Cancel card".
        return set(split(result.value)) <= set(split(heard[0].text))
    return isinstance(result, Reading)
