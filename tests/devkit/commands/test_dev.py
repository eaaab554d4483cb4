"""`switchhook dev` as a process: what it starts with, what it keeps, and what it leaves behind."""

import os
import signal
import socket
from urllib.parse import urlsplit

import pytest
import requests

from switchhook_devkit.errors import CommandError


def is_closed(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(url).port)) != 0


def test_data_survives_every_kind_of_stop_and_no_process_does(start_stack, probe_template, tmp_path, eventually):
    tokens, written = set(), []
    for stop in (signal.SIGKILL, signal.SIGINT, signal.SIGTERM):
        stack = start_stack("--template", probe_template, "--data", tmp_path / "data")
        table, resources = stack.client("dynamodb"), stack.info["resources"]
        tokens.add(stack.gateway_token)
        assert sorted(item["pk"]["S"] for item in table.scan(TableName=resources["Table"])["Items"]) == sorted(written)
        queue = stack.client("sqs").get_queue_attributes(QueueUrl=resources["DeadJobs"], AttributeNames=["All"])
        assert queue["Attributes"]["ApproximateNumberOfMessages"] == str(len(written))

        written.append(f"watched {stop.name}")
        stack.client("sqs").send_message(QueueUrl=resources["DeadJobs"], MessageBody="kept")
        table.put_item(TableName=resources["Table"], Item={"pk": {"S": written[-1]}})
        stack.process.send_signal(stop)

        if stop == signal.SIGKILL:
            eventually(lambda stack=stack: is_closed(stack.function_env["AWS_ENDPOINT_URL"]))
        else:
            assert stack.process.wait(30) == 0
            assert is_closed(stack.function_env["AWS_ENDPOINT_URL"])
            assert not stack.info_file.exists()
            assert written[-1] in [entry.get("name") for entry in stack.logs()], "the stream was not drained"
    assert len(tokens) == 1


def test_it_takes_bots_and_parameters_but_none_of_the_users_aws_settings(start_stack, probe_template, tmp_path):
    (tmp_path / "mine.py").write_text("class first: name = 'pizza'\nclass second: name = 'taxi'\n")
    overrides = "Bots=absent:bot Colour=red Shape=round"
    (tmp_path / "samconfig.toml").write_text(f"[default.deploy.parameters]\nparameter_overrides = '{overrides}'\n")
    closed = "http://127.0.0.1:9"
    users = {"AWS_PROFILE": "production", "AWS_SESSION_TOKEN": "theirs", "AWS_ENDPOINT_URL_DYNAMODB": closed}
    users |= {"http_proxy": closed, "no_proxy": "", "NO_PROXY": ""}
    arguments = ["--bot", "mine:first", "--bot", "mine:second", "--parameter", "Colour=blue"]
    stack = start_stack("--template", probe_template, *arguments, cwd=tmp_path, env=os.environ | users)

    seen = requests.post(f"{stack.api_url}/do/aws", timeout=20).json()
    assert seen["tables"] == [stack.info["resources"]["Table"]]
    assert not seen["env"].items() & users.items()
    assert seen["env"]["PROBE_BOTS"] == "pizza=mine:first,taxi=mine:second"
    assert seen["env"]["PROBE_BLUE_QUEUE"] == stack.info["resources"]["BlueQueue"]

    assert "samconfig.toml sets Shape, which is no parameter" in stack.terminal_text()

    stack.close()
    assert stack.process.returncode == 0


def test_a_mistake_in_a_bot_is_one_line_that_says_where(start_stack, probe_template, tmp_path):
    (tmp_path / "broken.py").write_text("\nraise ValueError('two forms\\nshare key 1')\n")
    expected = r"^cannot load the bot broken:bot: ValueError: two forms share key 1 \(.*broken.py, line 2\)$"
    with pytest.raises(CommandError, match=expected):
        start_stack("--template", probe_template, "--bot", "broken:bot", cwd=tmp_path)
