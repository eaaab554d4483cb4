"""Play the example bank's calls through the local stack, over real HTTP.

Every reply is checked. The exit status is 1 if a call goes wrong.
"""

import argparse

from switchhook_devkit import scenarios, transcript
from switchhook_devkit.demo_calls import Demo
from switchhook_devkit.discovery import modules_of
from switchhook_devkit.errors import CommandError
from switchhook_devkit.extra import require_local_extra
from switchhook_devkit.project import PROJECT
from switchhook_devkit.stack.process import StackProcess


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("scenarios", nargs="*", metavar="SCENARIO", help="play only these, such as `keypad`")


def run(arguments: argparse.Namespace) -> int:
    require_local_extra()
    by_name = {
        scenario.__name__.rpartition(".")[2]: scenario
        for scenario in sorted(modules_of(scenarios), key=lambda scenario: scenario.ORDER)
    }
    for name in arguments.scenarios:
        if name not in by_name:
            raise CommandError(f"there is no scenario {name}; there are {', '.join(by_name)}")
    with StackProcess("--template", str(PROJECT / "template.yaml"), "--bot", "bank:bot") as stack:
        print(f"The stack in template.yaml is running at {stack.api_url}, with a local DynamoDB.")
        for number, name in enumerate(arguments.scenarios or by_name, start=1):
            title = (by_name[name].__doc__ or name).partition("\n")[0].rstrip(".")
            transcript.heading(f"{number}. {title}")
            try:
                by_name[name].play(Demo(stack))
            except CommandError as error:
                transcript.heading("The end of the stack's log")
                print(*stack.terminal_text().splitlines()[-20:], sep="\n", flush=True)
                raise CommandError(f"the scenario {name} went wrong: {error}") from error
    print("\nEvery call went as expected. To phone the bank yourself: switchhook call")
    return 0
