"""`switchhook understand`."""

import io
import json

import pytest

from switchhook_devkit.cli import main


def case(heard, expected, locale="en-GB", **slot):
    record = {"slot": slot, "locale": locale, "today": "2027-01-13", "heard": [heard], "expected": expected}
    return json.dumps(record, ensure_ascii=False)


CASES = [
    case("le 3 février", "2027-02-03", "FR_fr", type="Date", min="2027-01-13"),
    case("£5", "5.00", type="money"),
    case("two point five", "2.5", type="number"),
    case("nope", False, type="yes_no"),
    case("no idea", None, type="yes_no"),
    case("oh one", "01", type="digits", length=2, note="an unknown key"),
    case("bravo two", "B2", type="code", pattern="[A-Z][0-9]"),
    case("deposit", "savings", type="choice", options={"savings": ["deposit"]}),
    case("3 pm", "15:00", type="time"),
    case("020 7946 0958", "+442079460958", type="phone"),
    case("jo at example dot com", "jo@example.com", type="email"),
    case("Hello", "Hello", type="text"),
]


@pytest.fixture
def run(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "cases.jsonl"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        status = main(["understand", str(path), *options])
        output = capsys.readouterr()
        return status, output.out, output.err

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_every_type_is_read_however_the_file_was_saved(run, encoding):
    status, output, _ = run("\r\n\r\n".join(CASES).encode(encoding), "--json")
    assert status == 0
    assert [json.loads(line) for line in output.splitlines()] == [
        {"value": json.loads(line)["expected"]} for line in CASES
    ]


def test_the_score_tells_a_wrong_value_from_asking_again(run):
    cases = [case(heard, value, type="money") for heard, value in [("5", 5), ("hm", None), ("hm", "5"), ("6", None)]]
    assert run("\n".join(cases), "--failures")[1].splitlines() == [
        'line 3: ["hm"] gave null, not "5.00"',
        'line 4: ["6"] gave "6.00", not null',
        "cases            4",
        "right            2   50.0%",
        "asked again      1   25.0%",
        "wrong            1   25.0%",
    ]


def test_standard_input_needs_no_expected_values(monkeypatch, capsys):
    line = b'{"slot": {"type": "yes_no"}, "locale": "en", "heard": ["yes"]}'
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(line)))
    assert main(["understand", "-", "--json"]) == 0
    assert capsys.readouterr().out == '{"value": true}\n'


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b"{oops", "not JSON"),
        (b"[]", "one object"),
        (b'"caf\xe9"', "Save the file as UTF-8"),
        (case("x", None, type="colour").encode(), "unknown slot type 'colour'"),
        (case("x", None, type="code").encode(), '"pattern" is missing'),
        (case("x", None, type="date", min="3/4/2027").encode(), "ISO form"),
        (case("x", None, type="digits", length="4").encode(), "whole number"),
        (case("x", None, "tlh", type="text").encode(), "locale 'tlh'"),
        (case(7, None, type="text").encode(), "list of texts"),
        (case("x", "soon", type="date").encode(), "no date value"),
        (b'{"slot": {"type": "text"}, "locale": "en", "heard": []}', "use --json"),
    ],
)
def test_a_bad_line_is_named_with_its_cause(run, line, cause):
    status, output, error = run(CASES[1].encode() + b"\n\n" + line)
    assert status == 1
    assert output == ""
    assert "line 3: " in error
    assert cause in error


def test_an_empty_file_has_no_score(run):
    assert "holds no cases" in run("\n")[2]
