from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def probe_template():
    return Path(__file__).parent / "probe_app/template.yaml"


@pytest.fixture(scope="module")
def probe_stack(start_stack, probe_template):
    """A stack of small functions that show what they are given."""
    return start_stack("--template", probe_template)
