"""`switchhook demo`."""

from contextlib import nullcontext

from switchhook_devkit.cli import main


def test_the_demo_fails_when_the_bot_says_something_else(stack, monkeypatch, capsys):
    def play(demo):
        with demo.call("+12025550100") as caller:
            caller.says("renew my card", expect="your shoe size")

    # `make demo` runs it on a stack of its own.
    monkeypatch.setattr("switchhook_devkit.commands.demo.StackProcess", lambda *_: nullcontext(stack))
    monkeypatch.setattr("switchhook_devkit.scenarios.speech.play", play)
    assert main(["demo", "speech"]) == 1
    assert "the scenario speech went wrong: expected the bot to say 'your shoe size'" in capsys.readouterr().err
