"""Command-line arguments that several commands take."""

import argparse


def assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not name or not equals:
        raise argparse.ArgumentTypeError(f"expected NAME=VALUE, not {text!r}")
    return name, value


def add_stack_options(parser: argparse.ArgumentParser, when: str = "") -> None:
    """The settings of a local stack. `when` opens their help, for a command that does not always start one."""
    for option, meaning in (("--parameter", "a parameter of the template"), ("--secret", "one of call.secrets")):
        summary = f"{when}set {meaning}; may be repeated"
        parser.add_argument(option, action="append", default=[], type=assignment, metavar="NAME=VALUE", help=summary)


def stack_options(arguments: argparse.Namespace) -> list[str]:
    """Those that were given, to pass on to `switchhook dev`."""
    return [
        f"--{option}={name}={value}" for option in ("secret", "parameter") for name, value in getattr(arguments, option)
    ]
