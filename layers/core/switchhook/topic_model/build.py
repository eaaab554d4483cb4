"""Puts the bots' topic models into a layer or an image, with the vectors of their examples.

    python -m switchhook.topic_model.build SOURCE TARGET

SOURCE is the bots' folder. Where one of them names a model, TARGET also gets the requirements.txt to install.
"""

import gc
import importlib
import re
import shutil
import sys
from pathlib import Path

from switchhook.dialog.authoring.bot import Bot
from switchhook.topic_model.files import BUILT, TOKENIZER, folder_name

# The layer's Makefile and the task's Dockerfile look for the same.
_NAMES_A_MODEL = re.compile(rb"topic_model *=")


def build(source: Path, target: Path) -> list[str]:
    """Returns the models that it has built."""
    examples: dict[str, dict[str, None]] = {}
    for bot in _bots_in(source):
        if bot.topic_model:
            texts = (text for locale in bot.locales for own in bot.examples(locale).values() for text in own)
            examples.setdefault(bot.topic_model, {}).update(dict.fromkeys(texts))
    for model, own in examples.items():
        from switchhook.topic_model.encoder import encoder_for

        encoder, folder = encoder_for(model), target / BUILT / folder_name(model)
        folder.mkdir(parents=True, exist_ok=True)
        encoder.store_examples(list(own), folder)
        # A model in the bots' own folder is copied with it.
        if not encoder.files.network.resolve().is_relative_to(source.resolve()):
            shutil.copyfile(encoder.files.network, folder / "model.onnx")
            shutil.copyfile(encoder.files.tokenizer, folder / TOKENIZER)
        shutil.copyfile(Path(__file__).with_name("requirements.txt"), target / BUILT / "requirements.txt")
    return list(examples)


def _bots_in(source: Path) -> list[Bot]:
    sys.path.insert(0, str(source.resolve()))
    for entry in sorted(source.iterdir()):
        files = entry.rglob("*.py") if entry.is_dir() else [entry] if entry.suffix == ".py" else []
        for file in files if entry.stem.isidentifier() else ():
            if _NAMES_A_MODEL.search(file.read_bytes()):
                importlib.import_module(
                    ".".join(file.relative_to(source).with_suffix("").parts).removesuffix(".__init__")
                )
    return [found for found in gc.get_objects() if issubclass(type(found), Bot)]


if __name__ == "__main__":
    build(*map(Path, sys.argv[1:3]))
