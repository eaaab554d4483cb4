"""A bot with a topic model, as its layer is built and as Lambda would load it."""

import os
import shutil

from proofs.tools import BIN, LAMBDA_PYTHON, ROOT, run

BOT = """
from switchhook import Bot

bot = Bot("shop", topic_model="Xenova/all-MiniLM-L6-v2")
bot.answer("refund", "Refunded.", examples=["I want a refund", "can I get my money back"])
"""
CALL = """
from shop import bot
from switchhook.testing import Caller
from switchhook.topic_model.encoder import encoder_for

encoder = encoder_for(bot.topic_model)
print(len(encoder._examples), encoder.files.network, Caller(bot).say("please refund me"))
"""


def size(*folders):
    return sum(path.stat().st_size for folder in folders for path in folder.rglob("*") if path.is_file())


def build_layer(folder, machine):
    source, layer = folder / f"{machine}-source", folder / machine
    source.mkdir()
    shutil.copy(ROOT / "layers/bot/Makefile", source)
    (source / "shop.py").write_text(BOT)
    settings = {"PATH": f"{BIN}:{os.environ['PATH']}", "ARTIFACTS_DIR": str(layer), "SWITCHHOOK_MACHINE": machine}
    run("make", "build-BotLayer", cwd=source, env=os.environ | settings)
    return layer


def test_the_layers_fit_and_need_no_download(build, runnable_build, tmp_path):
    layer = build_layer(tmp_path, "aarch64")
    total = size(layer, build / "CoreLayer", build / "ActivitiesFunction")
    print(f"{size(layer) / 2**20:.0f} MB in the bot's layer, {total / 2**20:.0f} MB in all")
    assert total < 250 * 2**20

    if os.uname().machine != "aarch64":
        layer = build_layer(tmp_path, os.uname().machine)
    settings = {
        "PYTHONPATH": f"{layer}/python:{runnable_build}/CoreLayer/python",
        "AWS_EXECUTION_ENV": "AWS_Lambda_python3.13",
        "XDG_CACHE_HOME": str(tmp_path / "empty"),
    }
    output = run(LAMBDA_PYTHON, "-S", "-c", CALL, cwd=tmp_path, env=settings)
    assert f"2 {layer}/python/switchhook_models/Xenova--all-MiniLM-L6-v2/model.onnx Refunded." in output
