"""`switchhook demo`."""

from switchhook_devkit.cli import main


def test_the_demo_fails_when_the_bot_says_something_else(monkeypatch, capsys):
    def play(demo):
        with demo.call("+12025550100") as caller:
            caller.says("renew my card", expect="your shoe size")

    monkeypatch.setattr("switchhook_devkit.scenarios.speech.play", play)
    assert main(["demo", "speech"]) == 1
    assert "the scenario speech went wrong: expected the bot to say 'your shoe size'" in capsys.readouterr().err
