"""Conversations that are open, on the phone and in chat, while a deployment changes or removes their forms."""

import json
import os
from pathlib import Path

import pytest

from tests.support.kai import Kai, shown, state, wanted
from tests.support.phone import Phone, table_of
from tests.support.scripted_server import scripted
from tests.support.stored import in_clear

GONE, DONE, PIN, DAY = "no longer available", "Done.", "864213", "2031-06-05"
OTP_REQUIRED = 450
# By form: the answers before the deployment; each answer after it with what it is met by; and what is submitted.
SCRIPTS = {
    "steady": (["7"], [("red", DONE)], {"size": "7", "colour": "red"}),
    "vanishing": ([PIN], [("red", GONE)], None),
    # A yes to the old values must not submit the new ones.
    "shrinking": (["7", "red"], [("yes", "correct?"), ("yes", DONE)], {"colour": "red"}),
    "skipping": (["7"], [("red", "correct?"), ("yes", DONE)], {"size": "7"}),
    "growing": (["7"], [("yes", "colour?"), ("red", "correct?"), ("yes", DONE)], {"size": "7", "colour": "red"}),
    "mutating": (["7"], [("red", "day?"), (DAY, "colour?"), ("red", DONE)], {"size": DAY, "colour": "red"}),
    "narrowing": (["7"], [("red", "size?"), ("4", "colour?"), ("red", DONE)], {"size": "4", "colour": "red"}),
    # These wait for a one-time password.
    "locker": (["7"], [("246810", DONE)], {"size": "7"}),
    "vault": (["7"], [("246810", GONE)], None),
    # A password that was sent for the old values must not submit the new ones.
    "safe": (["7"], [("246810", "colour?"), ("red", "one-time code"), ("246810", DONE)], {"colour": "red"}),
    # These are mounted before, after, or both.
    "remote": ([], [("7", "Far away.")], None),
    "unmounted": ([], [("7", GONE)], None),
    "homecoming": ([], [("7", "colour?"), ("red", DONE)], {"colour": "red"}),
    "emigrating": (["7"], [("red", "Far away.")], None),
}


def webhook_says(text, form_state, **more):
    return {"message_contents": [{"type": "TEXT", "payload": {"text": text}}], "form_state": form_state, **more}


class Caller:
    def __init__(self, stack, form):
        self.phone = Phone(stack).dial()
        self.id, self.answer, self.item = self.phone.id, self.phone.say, self.phone.item
        self.answer(form)


class Chatter:
    def __init__(self, stack, form):
        self.kai = Kai(stack)
        self.latest = self.kai.start(form)
        self.id, self.item = self.kai.form_id, self.kai.item

    def answer(self, text):
        name = "otp" if self.latest.status_code == OTP_REQUIRED else wanted(self.latest)["name"]
        self.latest = self.kai.send(**{name: text})
        return self.latest.json()["message"] if self.latest.status_code == OTP_REQUIRED else shown(self.latest)


@pytest.fixture(scope="module")
def deployed(start_stack, tmp_path_factory, eventually):
    """The stack after the deployment, the mounted forms' webhook, and the conversations from before."""
    file = tmp_path_factory.mktemp("bot") / "changing.py"
    source = Path(__file__).with_name(file.name).read_text()
    file.write_text(source)
    with scripted() as webhook:
        environment = os.environ | {"CHANGING_WEBHOOK": webhook.url}
        stack = start_stack("--bot", "changing:bot", "--parameter=KwebblClientId=", cwd=file.parent, env=environment)
        question = {"form_id": "f-1", "request_user_input": {"name": "floor", "type": "NUMBER"}}
        users = {}
        for form, (before, _, _) in SCRIPTS.items():
            for channel in (Caller, Chatter):
                webhook.answers[:] = [webhook_says("Which floor?", "PENDING_USER", **question)]
                user = users[form, channel] = channel(stack, form)
                for answer in before:
                    user.answer(answer)
        file.write_text(source.replace("LATER = False", "LATER = True"))
        eventually(lambda: "Reloaded the bot" in stack.terminal_text())
        yield stack, webhook, users


@pytest.mark.parametrize("channel", [Caller, Chatter])
@pytest.mark.parametrize("form", SCRIPTS)
def test_a_conversation_survives_the_deployment(deployed, form, channel):
    stack, webhook, users = deployed
    user, (_, after, submitted) = users[form, channel], SCRIPTS[form]
    webhook.answers[:] = [webhook_says("Far away.", "COMPLETED")]
    for answer, expected in after:
        assert expected in user.answer(answer)

    records = table_of(stack).query("#pk = :pk", pk=f"records#changing#{user.id}")
    assert [json.loads(item["value"]) for item in records] == ([submitted] if submitted else [])
    assert PIN not in in_clear(user.item())
    if channel is Chatter:
        assert state(user.latest) == ("FAILED" if expected == GONE else "COMPLETED")
    else:
        assert user.answer("steady") == "Which size?"
    assert [
        line for line in stack.logs() if line.get("conversation_id") == user.id and line.get("level") == "ERROR"
    ] == []
