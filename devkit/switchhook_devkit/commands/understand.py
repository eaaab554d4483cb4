"""Score a file of callers' answers with the code that a live call uses.

Each line of the file is one case:

    {"slot": {"type": "date"}, "locale": "en-GB", "today": "2027-01-04",
     "heard": ["the third of March"], "expected": "2027-03-03"}

docs/reference/slots.md describes the format.
"""

import argparse
import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from switchhook.understanding import Reading, understand
from switchhook_devkit.cases import AnswerCase, read_cases
from switchhook_devkit.errors import CommandError

_OUTCOMES = ("right", "asked again", "wrong")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="one JSON case a line, or - for standard input")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help='print {"value": ...} for each case instead of a score')
    output.add_argument("--failures", action="store_true", help="also list the cases that were not right")


def run(arguments: argparse.Namespace) -> int:
    name = "standard input" if arguments.file == "-" else arguments.file
    try:
        data = sys.stdin.buffer.read() if arguments.file == "-" else Path(arguments.file).read_bytes()
    except OSError as error:
        raise CommandError(f"cannot read {name}: {error.strerror}") from None
    # Read to the end first, so that a bad line leaves no partial output.
    cases = list(read_cases(data, name, labelled=not arguments.json))
    if arguments.json:
        for case in cases:
            print(json.dumps({"value": _as_json(case, _value(case))}))
    elif cases:
        _score(cases, arguments.failures)
    else:
        raise CommandError(f"{name} holds no cases")
    return 0


def _value(case: AnswerCase) -> Any:
    result = understand(case.kind, case.heard, case.context)
    return result.value if isinstance(result, Reading) else None


def _as_json(case: AnswerCase, value: Any) -> str | bool | None:
    return value if value is None or isinstance(value, bool) else case.kind.dump(value)


def _score(cases: list[AnswerCase], list_failures: bool) -> None:
    counts: Counter[str] = Counter()
    for case in cases:
        value = _value(case)
        outcome = "right" if value == case.expected else "asked again" if value is None else "wrong"
        counts[outcome] += 1
        if list_failures and outcome != "right":
            heard = json.dumps([hypothesis.text for hypothesis in case.heard[:3]])
            got, wanted = (json.dumps(_as_json(case, compared)) for compared in (value, case.expected))
            print(f"line {case.line}: {heard} gave {got}, not {wanted}")
    print(f"{'cases':<12}{len(cases):>6}")
    for outcome in _OUTCOMES:
        print(f"{outcome:<12}{counts[outcome]:>6}{counts[outcome] / len(cases):>8.1%}")
