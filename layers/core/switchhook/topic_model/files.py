"""Where a model's two files are: in the built layer, in a folder of the author's, or in the user's cache."""

import os
import re
import shutil
import sys
import tempfile
import urllib.error
import urllib.request
from pathlib import Path
from typing import NamedTuple

from switchhook.dialog.authoring.errors import BotError

# Beside the bots in a built layer, with a folder for each model.
BUILT = "switchhook_models"
TOKENIZER = "tokenizer.json"
# The smallest first.
_NETWORKS = ("onnx/model_quantized.onnx", "model_quantized.onnx", "onnx/model.onnx", "model.onnx")
_HUB_NAME = re.compile(r"\w[\w.-]*/\w[\w.-]*", re.ASCII)
_TIMEOUT_SECONDS = 300


class ModelFiles(NamedTuple):
    network: Path
    tokenizer: Path


def folder_name(model: str) -> str:
    return re.sub(r"[^\w.-]+", "--", model).strip("-.")


def built_folder(model: str) -> Path | None:
    folders = (Path(entry, BUILT, folder_name(model)) for entry in sys.path)
    return next((folder for folder in folders if folder.is_dir()), None)


def find_files(model: str) -> ModelFiles:
    """`model` is a folder, or a name on Hugging Face, which is downloaded once, and never by deployed code."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "switchhook", folder_name(model))
    for folder in (built_folder(model), Path(model), *(Path(entry, model) for entry in sys.path), cache):
        if folder and (files := _files_in(folder)):
            return files
    if os.environ.get("AWS_EXECUTION_ENV", "").startswith(("AWS_Lambda", "AWS_ECS")):
        raise BotError(f"The topic model {model!r} was not built into this deployment. Run `sam build` again.")
    if not _HUB_NAME.fullmatch(model) or Path(model).is_dir():
        raise BotError(f"topic_model={model!r} is neither a hub name nor a folder with model.onnx and {TOKENIZER}.")
    if not (_download(model, TOKENIZER, cache) and any(_download(model, name, cache) for name in _NETWORKS)):
        raise BotError(f"The hub has no ONNX model named {model!r}. One that works is Xenova/all-MiniLM-L6-v2.")
    return find_files(model)


def _files_in(folder: Path) -> ModelFiles | None:
    network = next((folder / name for name in _NETWORKS if os.path.isfile(folder / name)), None)
    return ModelFiles(network, folder / TOKENIZER) if network and os.path.isfile(folder / TOKENIZER) else None


def _download(model: str, name: str, folder: Path) -> bool:
    """False if the hub has no such file. The file appears whole or not at all."""
    url = f"{os.environ.get('HF_ENDPOINT', 'https://huggingface.co').rstrip('/')}/{model}/resolve/main/{name}"
    target = folder / name
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with (
            urllib.request.urlopen(url, timeout=_TIMEOUT_SECONDS) as reply,
            tempfile.TemporaryDirectory(dir=folder) as draft,
        ):
            with open(Path(draft, "file"), "wb") as file:
                shutil.copyfileobj(reply, file)
                if file.tell() != int(reply.headers.get("Content-Length") or file.tell()):
                    raise OSError("the download was cut short")
            os.replace(Path(draft, "file"), target)
    except OSError as error:
        if isinstance(error, urllib.error.HTTPError) and error.code in (401, 403, 404):
            return False
        raise BotError(f"The topic model {model!r} could not be downloaded: {error}.") from None
    return True
