"""The shell commands in the manual's pages."""

import shlex
from unittest.mock import patch

from switchhook_devkit.cli import main
from tests.support.manual import blocks


def commands(page):
    """Each as its words, without its comment."""
    lines = (line for block in blocks(page, "sh") for line in block.splitlines())
    return [words for line in lines for part in line.split(" && ") if (words := shlex.split(part, comments=True))]


def parsed(words):
    """What the real parser makes of a `switchhook` command, which is not run."""
    program, name, *rest = words
    assert program == "switchhook"
    with patch(f"switchhook_devkit.commands.{name}.run") as run:
        main([name, *rest])
    return run.call_args.args[0]
