"""`Bot(topic_model=...)`: a sentence encoder that ranks topics. Only a bot that names one imports this package.

The model is a name on the Hugging Face hub, or a folder with tokenizer.json and model.onnx or model_quantized.onnx,
which may be under onnx/. A download follows the hub's main branch, and is kept in ~/.cache/switchhook. The build finds
a bot's model only if its source says `topic_model=`.
"""

from collections.abc import Callable
from functools import partial

from switchhook.understanding.similarity import Similarity
from switchhook.understanding.topics import Examples


def load(model: str) -> Callable[[Examples, Similarity], Similarity]:
    """What `Topics` takes as `with_model`. Raises `BotError`."""
    from switchhook.topic_model.encoder import encoder_for
    from switchhook.topic_model.similarity import ModelSimilarity

    return partial(ModelSimilarity, encoder_for(model))
