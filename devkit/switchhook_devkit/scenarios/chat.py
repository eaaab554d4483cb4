"""The same renew_card form, in Kasisto's chat."""

from switchhook_devkit import transcript
from switchhook_devkit.demo_calls import Demo, ScenarioFailed
from switchhook_devkit.kai import PATH, KaiChat

ORDER = 80

_SCRIPT = (
    ("19/02/2029", "February 19, 2029"),
    ("false", "change"),
    ("card_expiry_date", "expire"),
    ("2029-03-19T00:00:00+0800", "March 19, 2029"),
    ("true", "on its way"),
)


def play(demo: Demo) -> None:
    chat = KaiChat(demo.stack.api_url + PATH, demo.stack.info["kasisto_secret"])
    transcript.line("user", "Renew my card ending in 5501.")
    transcript.note("KAI starts renew_card with card_number=5501")
    chat.start("renew_card", {"card_number": "5501"})
    for value, expected in _SCRIPT:
        transcript.line("user", value)
        if expected not in (reply := chat.answer(value)):
            raise ScenarioFailed(f"expected the bot to write {expected!r}, but it wrote {reply!r}")
    if chat.state != "COMPLETED":
        raise ScenarioFailed(f"the form is {chat.state}")
