"""Decides what a sentence is: an answer, a correction, a command, a new request, or a miss.

The first reading that fits wins:

1. the author's `intercept`;
2. an option of the choice being asked, which may well be called "cancel";
3. a command that drops the question, such as "agent", unless the author has a topic in those words;
4. a side question or another form, so that "are you open tomorrow" is not taken for a date;
5. an answer or a correction;
6. a command that can come with an answer, such as "hold on";
7. the author's `fallback`.
"""

from switchhook.dialog import answers, commands, obeying, questions, reading
from switchhook.dialog.authoring.texts import pick_examples
from switchhook.dialog.host import BotFault
from switchhook.dialog.reading import NOTHING, Sentence
from switchhook.dialog.state import Asking
from switchhook.dialog.turn import Turn
from switchhook.understanding import Miss, Reading, command, is_courtesy, mentions_command, redact, understand
from switchhook.understanding.tokens import split

_AFTER_ANSWERS = frozenset({"goodbye", "hello", "hold", "skip"})
# Free text can say anything. Only a sentence this short is taken for a command instead.
_MAX_COMMAND_WORDS = 6
# Whoever types "hello" or "help with the rent" as free text means it as the answer.
_TYPED_COMMANDS = frozenset({"back", "cancel", "restart", "skip"})


def hear(turn: Turn, heard: Sentence, *, matched: bool = True) -> None:
    if not heard:
        obeying.miss(turn)
        return
    if _pass_to_author(turn, "intercept", heard):
        return
    wish = command(heard, turn.locale)
    topics, wish = _topics(turn, heard, wish)
    kind = questions.kind_of(turn)
    if not matched:
        result = _unmatched(turn, heard, wish, topics)
    elif kind is None:
        result = _request(turn, heard, wish, topics)
    elif kind.name == "text":
        result = _free_text(turn, heard, wish)
    else:
        result = _guided(turn, heard, wish, topics, is_choice=kind.name == "choice")
    if result is None:
        return
    if wish:
        commands.COMMANDS[wish](turn)
    elif result.reason != "nothing" or not _pass_to_author(turn, "fallback", heard):
        answers.refuse(turn, result)


def _topics(turn: Turn, heard: Sentence, wish: str | None) -> tuple[tuple[str, ...], str | None]:
    """The other topics that a sentence asks for, and the command that it is taken for."""
    bot, frames = turn.bot, turn.progress.frames
    is_open = turn.progress.asking in (Asking.OPEN, Asking.FREE, Asking.ANYTHING_ELSE)
    topics = bot.phrases(turn.locale).match(heard, strict=not is_open or wish is not None)
    # "Transfer me to an agent" and "cancel my transfer" ask for no transfer, unless an example is in such words.
    dropping = wish if wish not in _AFTER_ANSWERS else None
    if topics and not wish and mentions_command(heard[0].text, "cancel", turn.locale):
        dropping = "cancel"
    if dropping:
        kept = tuple(name for name in topics if _has_example_with(turn, name, dropping))
        if not kept and any(frame.form in topics for frame in frames):
            wish = dropping
        topics = kept
    return () if frames and frames[-1].form in topics else topics, wish


def _has_example_with(turn: Turn, topic: str, name: str) -> bool:
    examples = pick_examples(turn.bot.topics[topic].examples, turn.locale)
    return any(mentions_command(example, name, turn.locale) for example in examples)


# Each reading below returns None once it has dealt with the sentence, and otherwise why it could not.


def _request(turn: Turn, heard: Sentence, wish: str | None, topics: tuple[str, ...]) -> Miss | None:
    if _start_topics(turn, topics, heard):
        return None
    if turn.progress.asking == Asking.ANYTHING_ELSE and wish in (None, "skip"):
        more = reading.yes_or_no(turn, heard)
        if more is False or wish:
            commands.goodbye(turn)
            return None
        if more:
            turn.expect(Asking.OPEN)
            return None
        if is_courtesy(heard, turn.locale):
            return None
    return NOTHING


def _unmatched(turn: Turn, heard: Sentence, wish: str | None, topics: tuple[str, ...]) -> Miss | None:
    if _start_topics(turn, topics, heard):
        return None
    return NOTHING if wish else reading.doubtful_answer(turn, heard)


def _free_text(turn: Turn, heard: Sentence, wish: str | None) -> Miss | None:
    words = len(heard[0].text.split())
    is_meant = turn.facts.spoken or wish in _TYPED_COMMANDS or (wish == "help" and words == 1)
    if wish and is_meant and words <= _MAX_COMMAND_WORDS:
        return NOTHING
    is_optional = turn.progress.asking == Asking.SLOT and turn.slot.optional
    if is_optional and words <= 2 and reading.yes_or_no(turn, heard) is False:
        commands.COMMANDS["skip"](turn)
        return None
    return reading.plain_answer(turn, heard)


def _guided(turn: Turn, heard: Sentence, wish: str | None, topics: tuple[str, ...], *, is_choice: bool) -> Miss | None:
    interrupts = bool(topics) or (wish is not None and wish not in _AFTER_ANSWERS)
    if interrupts and not (is_choice and _names_an_option(turn, heard, topics)):
        return None if _start_topics(turn, topics, heard) else NOTHING
    match turn.progress.asking:
        case Asking.SLOT if turn.slot.confirms:
            return reading.confirmation(turn, heard, wish)
        case Asking.SLOT:
            return reading.slot_answer(turn, heard, wish)
        case Asking.READ_BACK:
            return reading.read_back(turn, heard)
        case Asking.CHANGE:
            return reading.what_to_change(turn, heard)
        case Asking.WHICH:
            return _which(turn, heard)
        case Asking.RELAYED:
            return reading.relayed_answer(turn, heard)
    return reading.plain_answer(turn, heard)


def _names_an_option(turn: Turn, heard: Sentence, topics: tuple[str, ...]) -> bool:
    """A sentence that asks for a topic counts as an option only if it is hardly more than the option."""
    kind = questions.kind_of(turn) if turn.progress.asking in (Asking.SLOT, Asking.RELAYED) else None
    if kind is None or (topics and len(heard[0].text.split()) > 3):
        return False
    result = understand(kind, heard, turn.context)
    if isinstance(result, Reading) and turn.progress.asking == Asking.RELAYED:
        # What is passed on cannot be taken back, so a bare "cancel" is not the option "Cancel card".
        return set(split(result.value)) <= set(split(heard[0].text))
    return isinstance(result, Reading)


def _which(turn: Turn, heard: Sentence) -> Miss | None:
    matches = [name for name in turn.bot.phrases(turn.locale).match(heard) if name in turn.progress.options]
    if len(matches) == 1:
        answers.accept(turn, matches[0])
        return None
    return reading.plain_answer(turn, heard)


def _start_topics(turn: Turn, topics: tuple[str, ...], heard: Sentence) -> bool:
    if len(topics) == 1:
        answers.start_topic(turn, topics[0], heard)
    elif topics:
        turn.expect(Asking.WHICH, options=list(topics))
        turn.progress.request = heard[0].text
    return bool(topics)


def _pass_to_author(turn: Turn, name: str, heard: Sentence) -> bool:
    """Returns whether the author's hook dealt with the sentence. It never gets one that may be sensitive."""
    hook = turn.bot.hooks.get(name)
    if hook is None or questions.is_sensitive(turn):
        return False
    text = heard[0].text
    if any(slot.sensitive for frame in turn.progress.frames for slot in turn.bot.forms[frame.form].slots.values()):
        text = turn.secrets.conceal(redact(text, turn.locale))
    try:
        reply = obeying.run(turn, name, lambda call: hook(call, text))
    except BotFault:
        obeying.miss(turn, turn.words("fault"))
        return True
    if reply is not None:
        answers.follow(turn, reply)
    return reply is not None
