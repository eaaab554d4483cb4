"""`switchhook init`, and then editing its bot while `switchhook dev` runs."""

import json
import os
import subprocess
import sys

import pytest

from switchhook_devkit.cli import main
from switchhook_devkit.gateway import PhoneCall, reply_text


@pytest.fixture
def project(tmp_path):
    assert main(["init", str(tmp_path / "bistro")]) == 0
    return tmp_path / "bistro"


def test_init_overwrites_nothing(tmp_path, capsys):
    (tmp_path / "README.md").write_text("mine")
    assert main(["init", str(tmp_path)]) == 1
    assert "already has README.md" in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("README.md", "mine")]


def test_a_call_goes_on_through_saves_good_and_bad(project, start_stack, eventually):
    stack = start_stack("--template", "template.yaml", "--sam-env", "env.json", cwd=project)
    assert json.loads((project / "env.json").read_text()) == {"Parameters": stack.function_env}
    file = project / "layers/bot/mybot.py"
    source = file.read_text()

    def save(path, text, outcome):
        before = stack.terminal_text().count(outcome)
        path.write_text(text)
        eventually(lambda: stack.terminal_text().count(outcome) > before)

    with PhoneCall(f"{stack.api_url}/audiocodes/CreateConversation", token=stack.gateway_token) as call:
        call.dial()
        save(file, source + "def (", "still answers: cannot load the bot mybot:bot: SyntaxError")
        save(file, source + "raise SystemExit", "SystemExit")
        assert reply_text(call.say("book a table")) == "For which day?"
        save(file, source.replace("A table on", "A booth on"), "Reloaded")
        assert reply_text(call.say("June fifth 2031")).startswith("A booth on June 5")
        save(file, "import wording\n" + source.replace('"Your table is booked."', "wording.DONE"), "No module named")
        save(file.with_name("wording.py"), "DONE = 'See you then.'", "Reloaded")
        assert reply_text(call.say("yes")).startswith("See you then.")
    stack.close()


INIT_TWICE = """
import os, runpy, sys
for kind in ("on-demand", "provisioned-concurrency"):
    os.environ["AWS_LAMBDA_INITIALIZATION_TYPE"] = kind
    runpy.run_path("functions/activities/app.py")
    print(kind, "bank" in sys.modules)
"""


def test_the_bot_is_loaded_at_init_only_when_no_caller_waits_for_it(stack):
    # With a closed port for AWS, since init must make no call.
    environment = os.environ | stack.function_env | {"AWS_ENDPOINT_URL": "http://127.0.0.1:9"}
    output = subprocess.check_output([sys.executable, "-c", INIT_TWICE], env=environment, text=True)
    assert output.splitlines() == ["on-demand False", "provisioned-concurrency True"]
