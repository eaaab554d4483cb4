"""The shell commands in the manual's pages."""

import json
import os
import re
import shlex
import shutil
import subprocess
from unittest.mock import patch

import pytest

from switchhook_devkit.cli import main
from tests.support.manual import blocks


def _lines(page):
    """A line that is indented continues the one before."""
    return [line for block in blocks(page, "sh") for line in re.split(r"\n(?! )", block)]


def commands(page):
    """Each as its words, without its comment."""
    parts = (part for line in _lines(page) for part in line.replace("\\\n", "").split(" && "))
    return [words for part in parts if (words := shlex.split(part, comments=True))]


def written_commands(page, program):
    """Those that begin with `program`, as they are written."""
    return [line for line in _lines(page) if line.startswith(f"{program} ")]


def arguments(command):
    return shlex.split(command, comments=True)[1:]


def parsed(words):
    """What the real parser makes of a `switchhook` command, which is not run."""
    program, name, *rest = words
    assert program == "switchhook"
    with patch(f"switchhook_devkit.commands.{name}.run") as run:
        main([name, *rest])
    return run.call_args.args[0]


def curl(stack, command, **variables):
    """The JSON that a `curl` command gets, which must come with a 2xx."""
    if shutil.which("curl") is None:
        pytest.skip("curl is not installed")
    env = {"PATH": os.environ["PATH"], "API": stack.api_url, "ADMIN_TOKEN": stack.info["admin_token"], **variables}
    done = subprocess.run(["sh", "-c", f"{command} --fail-with-body"], env=env, capture_output=True, timeout=60)
    assert done.returncode == 0, done.stdout + done.stderr
    return json.loads(done.stdout)
