"""The deployment's bots, from the setting `[name=]module:attribute,...`. Names are known without loading any."""

from importlib import import_module
from typing import TYPE_CHECKING

from switchhook.aws import settings
from switchhook.aws.heap import gc_frozen
from switchhook.conversations.bot_variables import set_variables

if TYPE_CHECKING:
    from switchhook.dialog.authoring.bot import Bot

_LOADED_ON_FIRST_USE = ("switchhook.understanding.kinds", "switchhook.dialog.interpret")


class Bots:
    def __init__(self, setting: str | None = None) -> None:
        self._locations: dict[str, tuple[str, str]] = {}
        self.loaded: dict[str, Bot] = {}
        for entry in (setting or settings.text("BOTS")).split(","):
            name, _, location = entry.rpartition("=")
            module, _, attribute = (part.strip() for part in location.partition(":"))
            name = name.strip() or module.rpartition(".")[2]
            if not module or not attribute or self.find(name):
                raise settings.SettingError(f"SWITCHHOOK_BOTS needs distinct entries like bank:bot, not {entry!r}.")
            self._locations[name] = (module, attribute)

    @property
    def names(self) -> list[str]:
        return list(self._locations)

    def find(self, name: str | None) -> str | None:
        """A bot's name as it is configured, in whatever case it was asked for. No name means the first bot."""
        return next((known for known in self._locations if not name or known.lower() == name.strip().lower()), None)

    def location(self, name: str) -> tuple[str, str] | None:
        """The module that has a bot, and the bot's attribute in it."""
        return self._locations.get(name)

    def load(self, name: str) -> "Bot":
        if name not in self.loaded:
            with gc_frozen():
                self.loaded[name] = self._import(name)
        return self.loaded[name]

    def prepare(self) -> None:
        """Import every bot, the words of its languages and whatever loads on first use, so that no turn has to."""
        from pkgutil import iter_modules

        for package in map(import_module, _LOADED_ON_FIRST_USE):
            for module in iter_modules(package.__path__):
                import_module(f"{package.__name__}.{module.name}")
        for bot in map(self.load, self.names):
            for locale in bot.locales:
                bot.ranker(locale).similarity.compare("")

    def _import(self, name: str) -> "Bot":
        from switchhook.conversations.bot_secrets import BotSecrets
        from switchhook.dialog.authoring.bot import Bot

        if name not in self._locations:
            raise settings.SettingError(f"SWITCHHOOK_BOTS no longer has the bot {name!r}.")
        module, attribute = self._locations[name]
        set_variables(settings.optional("BOT_VARIABLES") or "")
        bot = getattr(import_module(module), attribute, None)
        if not isinstance(bot, Bot):
            raise settings.SettingError(f"SWITCHHOOK_BOTS names {module}:{attribute}, which is not a Bot.")
        if bot.name != name:
            raise settings.SettingError(f"SWITCHHOOK_BOTS must list this bot as {bot.name}={module}:{attribute}.")
        bot.secrets = BotSecrets(settings.optional("BOT_SECRETS"))
        return bot
