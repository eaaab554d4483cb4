"""The examples in docs/reference/twilio.md."""

import subprocess

from tests.support.manual import blocks
from tests.support.page_commands import run_commands

TRY, STORE, CHECK = blocks("docs/reference/twilio.md", "sh")


def test_the_simulator_calls_the_bot(stack, monkeypatch, capsys):
    run_commands(TRY, monkeypatch, "--info", stack.info_file, typed="renew my card\n")
    assert "last four digits" in capsys.readouterr().out


def test_the_token_is_stored_as_it_was_typed(stack):
    # The AWS CLI is not installed, so its arguments go to boto3, which has the same names.
    script = f"aws() {{ printf '%s\\n' \"$@\"; }}\n{STORE}"
    printed = subprocess.run(["bash", "-c", script], input="a $token\n", capture_output=True, text=True, check=True)
    service, operation, *words = printed.stdout.splitlines()
    options = {name.title().replace("-", ""): value for name, value in zip(words[::2], words[1::2], strict=True)}
    query, _ = options.pop("Query"), options.pop("Output")
    client = stack.client(service)
    arn = getattr(client, operation.replace("-", "_"))(**options)[query]
    assert client.get_secret_value(SecretId=arn)["SecretString"] == "a $token"


def test_a_deployment_is_checked_and_called(stack, monkeypatch, capsys):
    monkeypatch.setenv("token", stack.info["twilio_auth_token"])
    monkeypatch.setenv("api", stack.api_url)
    run_commands(CHECK, monkeypatch)
    printed = capsys.readouterr().out
    assert "0 failed, 0 skipped" in printed
    assert "Welcome to Example Bank" in printed
