"""Runs the shell examples of the pages on Kasisto, Kwebbl and Bot Management against a local stack."""

import json
import os
import re
import shlex
import shutil
import subprocess

import pytest

from tests.support.manual import blocks


def commands(page, program):
    """A page's commands that begin with `program`. A line that is indented continues the one before."""
    lines = (line for block in blocks(page, "sh") for line in re.split(r"\n(?! )", block))
    return [line for line in lines if line.startswith(f"{program} ")]


def arguments(command):
    return shlex.split(command, comments=True)[1:]


def curl(stack, command, **variables):
    """The JSON that a `curl` command gets, which must come with a 2xx."""
    if shutil.which("curl") is None:
        pytest.skip("curl is not installed")
    env = {"PATH": os.environ["PATH"], "API": stack.api_url, "ADMIN_TOKEN": stack.info["admin_token"], **variables}
    done = subprocess.run(["sh", "-c", f"{command} --fail-with-body"], env=env, capture_output=True, timeout=60)
    assert done.returncode == 0, done.stdout + done.stderr
    return json.loads(done.stdout)
