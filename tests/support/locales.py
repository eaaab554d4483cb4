"""Every language that has a module, so that a new one is tested without being listed."""

from importlib import import_module
from pkgutil import iter_modules

from switchhook.understanding import languages

_LANGUAGES = [import_module(f"{languages.__name__}.{m.name}").LANGUAGE for m in iter_modules(languages.__path__)]
LOCALES = [*(f"{language.code}-{language.region}" for language in _LANGUAGES), "en-GB"]
