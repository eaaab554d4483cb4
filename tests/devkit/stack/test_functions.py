"""The environment that the local functions share."""

from types import SimpleNamespace

import pytest

from switchhook_devkit.errors import CommandError
from switchhook_devkit.stack.functions import shared_environment


def test_functions_may_not_disagree_on_a_variable():
    functions = [SimpleNamespace(logical_id=name, environment={"MODE": name}) for name in ("One", "Two")]
    with pytest.raises(CommandError, match="Two gives MODE another value"):
        shared_environment(functions, "http://127.0.0.1")
