"""Rules for the repository that no linter holds."""

import re
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parent.parent


def found(pattern, *folders):
    paths = (path for folder in folders for path in (ROOT / folder).rglob("*.py"))
    return [match for path in paths for match in re.findall(pattern, path.read_text(), re.MULTILINE)]


def test_no_two_classes_have_one_name():
    names = Counter(found(r"^class (\w+)", "layers/core", "devkit"))
    assert [name for name, count in names.items() if count > 1] == []


def test_no_test_module_imports_another():
    assert found(r"^\s*(?:from|import) tests\b.*\btest_\w+", "tests", "proofs") == []
