"""Runs a page's `switchhook` commands in this process, where the shared stack saves each from starting its own."""

import io
import os
import shlex

from switchhook_devkit.cli import main


def run_commands(block, monkeypatch, *more, typed=""):
    """Each must succeed. `more` is added to its arguments, and `typed` is its standard input."""
    for line in block.splitlines():
        program, *words = map(os.path.expandvars, shlex.split(line))
        if program == "export":
            monkeypatch.setenv(*words[0].split("=", 1))
        else:
            assert program == "switchhook"
            monkeypatch.setattr("sys.stdin", io.StringIO(typed))
            assert main([*words, *map(str, more)]) == 0
