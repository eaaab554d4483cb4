"""State and effects -> prompts and listening settings. Nothing here changes the state."""

from collections.abc import Iterable

from switchhook.dialog.actions import BROKEN, Action, Listen, Say
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.wording import Wording
from switchhook.dialog.decide.effects import Ask, Effect, Help, Remark
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.respond.listening import listen
from switchhook.dialog.respond.prompts import Prompts


def respond(situation: Situation, effects: Iterable[Effect]) -> tuple[Action, ...]:
    actions: list[Action] = []
    for effect in effects:
        match effect:
            case Remark(name, locale, values):
                actions.append(Say(Prompts(situation).wording(name, locale, values)))
            case Help():
                actions += map(Say, Prompts(effect.situation).help())
            case Ask():
                actions += map(Say, Prompts(situation).ask(effect) if effect.aloud else ())
                actions.append(listen(situation, holding=effect.holding))
            case _:
                actions.append(effect)
    return tuple(actions)


def apology(bot: Bot | None, locale: str) -> tuple[Action, ...]:
    """For a turn that could not be made. Without a bot there is no way on, and the call ends."""
    locale = locale or (bot.locales[0] if bot else "en-US")
    wording = bot.wording if bot else Wording({}, (locale,))
    sorry = Say(wording.text("fault", locale))
    if bot is None:
        return sorry, Say(wording.text("cannot_help", locale)), BROKEN
    again = Listen("again", None, None, (), bot.timeout, bot.barge_in, sensitive=True)
    return sorry, Say(wording.text("say_again", locale)), again
