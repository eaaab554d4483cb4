"""Put the bots' topic models into a layer. `sam build` runs this where a bot has a `topic_model`."""

import argparse
from pathlib import Path

from switchhook_devkit.errors import CommandError, describe


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="SOURCE", help="the bots' folder")
    parser.add_argument("target", type=Path, metavar="TARGET", help="the folder that becomes the layer's import path")


def run(arguments: argparse.Namespace) -> int:
    from switchhook.topic_model.build import build

    try:
        models = build(arguments.source, arguments.target)
    # It imports the author's code.
    except Exception as error:
        raise CommandError(f"cannot build the topic models: {describe(error)}") from error
    for model in models:
        print(f"built {model}")
    return 0
