"""Check that a language is complete, and reads its own samples rightly.

The exit status is 1 if anything is missing or wrong. docs/recipes/languages.md shows how to add a language.
"""

import argparse

from switchhook.understanding.conformance import PARTS, language_problems
from switchhook_devkit.errors import CommandError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("locale", metavar="LOCALE", help="such as es-MX")
    parser.add_argument("parts", metavar="PART", nargs="*", help=f"any of {', '.join(PARTS)} (default: all)")


def run(arguments: argparse.Namespace) -> int:
    parts = arguments.parts or PARTS
    try:
        problems = language_problems(arguments.locale, parts)
    except (ValueError, ImportError) as error:
        raise CommandError(str(error)) from error
    print(*problems or [f"{arguments.locale} passes: {', '.join(parts)}."], sep="\n")
    return 1 if problems else 0
