"""Puts the open question into words. The first retry uses other words, and the second adds the keypad."""

from collections.abc import Container, Iterable, Iterator, Mapping
from itertools import islice

from switchhook.dialog.authoring.texts import Text, fill, pick, placeholders
from switchhook.dialog.decide.effects import Ask
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.state import Asking
from switchhook.understanding import Kind, join_words, prompts

_MENU_ITEMS = 4
# The `chat_` versions of these speak of "this form", so they suit only a chat that ends with its form.
_ABOUT_THE_FORM = frozenset({"cannot_help", "goodbye", "no_agent"})


class Prompts:
    def __init__(self, situation: Situation) -> None:
        self._situation = situation
        self._bot = situation.bot
        self._locale = situation.locale
        self._slot = situation.slot

    def ask(self, ask: Ask) -> Iterator[str]:
        situation = self._situation
        if ask.rephrase and not (self._slot and self._slot.again):
            yield from self._hints()
        again = bool(ask.retries) or ask.rephrase
        if self._slot and self._slot.confirms:
            yield from self._unsaid(again=again)
        yield self._question(again=again)
        if (ask.retries >= 2 or situation.progress.keypad_only) and situation.can.take_keys:
            yield from self._keypad()

    def help(self) -> Iterable[str]:
        return [self._with_values(self._slot.help)] if self._slot and self._slot.help else self._hints()

    def wording(self, name: str, locale: str, values: Mapping[str, str]) -> str:
        """One of the engine's wordings, in its `chat_` version where that suits the channel."""
        can = self._situation.can
        is_chat = not can.take_requests if name in _ABOUT_THE_FORM else not can.speak
        if is_chat and f"chat_{name}" in prompts(locale):
            name = f"chat_{name}"
        return self._bot.wording.text(name, locale, **values)

    def _question(self, *, again: bool) -> str:
        situation, slot = self._situation, self._slot
        if slot:
            text = (slot.again if again else None) or slot.question
            return (
                self._with_values(text)
                if text
                else self._words("confirm", summary=self._summary(situation.frame.values))
            )
        match situation.asking:
            case Asking.READ_BACK:
                return self._words("read_back", value=self._value(situation.progress.slot))
            case Asking.WHICH | Asking.CHANGE if kind := situation.kind:
                return self._offer(situation.asking, self._labels(kind))
            case Asking.OFFER if situation.progress.options:
                return self._words("offer", title=self._bot.title(situation.progress.options[0], self._locale))
            case Asking.OFFER:
                return self._words(f"offer_{situation.progress.request}")
            case Asking.RESUME:
                return self._words("resume", title=self._bot.title(situation.frame.form, self._locale))
            case Asking.RETRY | Asking.ANYTHING_ELSE | Asking.PASSWORD:
                return self._words(situation.asking)
            case Asking.RELAYED:
                question = situation.remote_question
                lists_options = situation.can.speak and question.lists_options
                return (
                    f"{question.text} {self._offer('hint_choice', question.options)}"
                    if lists_options
                    else question.text
                )
        return self._words("open")

    def _hints(self) -> Iterator[str]:
        """What a good answer looks like."""
        kind = self._situation.kind
        if kind is None:
            if titles := [self._bot.title(name, self._locale) for name in self._menu()]:
                yield self._offer("menu", titles)
        elif not kind.options:
            yield self._words(kind.hint_wording)
        elif self._slot:
            yield self._offer(kind.hint_wording, self._labels(kind))
        if self._slot and self._slot.optional:
            yield self._words("hint_optional")

    def _keypad(self) -> list[str]:
        bot, kind = self._bot, self._situation.kind
        if kind is None:
            keys = {key: bot.title(name, self._locale) for key, name in sorted(bot.keys.items())}
        elif (keypad := kind.keypad(self._locale)) is None:
            return []
        elif kind.options:
            keys = {str(key): label for key, label in enumerate(self._labels(kind), 1)}
        else:
            return [self._words(kind.keypad_wording or ("keypad_submit" if keypad.submit else "keypad"))]
        return [self._words("keypad_option", key=key, option=option) for key, option in keys.items()]

    def _menu(self) -> list[str]:
        """The topics worth offering: those with a key, or else the first few that can be asked for."""
        bot = self._bot
        keyed = [bot.keys[key] for key in sorted(bot.keys)]
        return list(islice(keyed or (name for name, topic in bot.topics.items() if topic.examples), _MENU_ITEMS))

    def _unsaid(self, *, again: bool) -> Iterator[str]:
        """The tentative values that the author's confirmation leaves out."""
        text = self._slot and ((self._slot.again if again else None) or self._slot.question)
        named = {name for name, _ in placeholders(pick(text, self._locale))} if text else set()
        if text and (unsaid := [name for name in self._situation.frame.tentative if name not in named]):
            yield self._words("noted", summary=self._summary(unsaid))

    def _summary(self, names: Container[str]) -> str:
        spec, frame, _ = self._situation.form
        slots = (slot for slot in spec.slots.values() if slot.name in names and not slot.confirms)
        given = (slot for slot in slots if frame.values.get(slot.name) is not None)
        return "; ".join(f"{slot.labels(self._locale)[0]}, {self._value(slot.name)}" for slot in given)

    def _labels(self, kind: Kind) -> list[str]:
        return [self._situation.renderer.value(kind, value) for value in kind.options]

    def _value(self, name: str) -> str:
        form = self._situation.form
        value = form.value(name)
        return "" if value is None else self._situation.renderer.value(form.kind(name), value)

    def _with_values(self, text: Text) -> str:
        return fill(pick(text, self._locale), lambda name, _: self._value(name))

    def _offer(self, name: str, options: Iterable[str]) -> str:
        return self._words(name, options=join_words(list(options), self._locale, "or"))

    def _words(self, name: str, /, **values: str) -> str:
        return self.wording(name, self._locale, values)
