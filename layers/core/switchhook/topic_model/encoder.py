"""Turns sentences into vectors, on onnxruntime."""

import json
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from switchhook.dialog.authoring.errors import BotError
from switchhook.topic_model.files import built_folder, find_files
from switchhook.topic_model.wordpiece import WordPiece

try:
    import numpy as np
    import onnxruntime
    from numpy.typing import NDArray
except ImportError:
    raise BotError("topic_model needs the extra `topics`: install Switchhook again, as switchhook[topics].") from None

_TEXTS, _VECTORS = "examples.json", "examples.npy"


class Encoder:
    def __init__(self, model: str) -> None:
        self.files = find_files(model)
        self._tokenizer = WordPiece(self.files.tokenizer)
        options = onnxruntime.SessionOptions()
        # A function has less than two cores, and a streaming task runs a thread for each call.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        try:
            self._session = onnxruntime.InferenceSession(self.files.network, options, ["CPUExecutionProvider"])
        # onnxruntime's errors have no common base.
        except Exception as error:
            raise BotError(f"{self.files.network} cannot be loaded: {error}") from None
        self._inputs = [given.name for given in self._session.get_inputs()]
        self._examples: dict[str, NDArray[np.float32]] = {}
        if (built := built_folder(model)) and (built / _TEXTS).is_file():
            self._examples |= zip(json.loads((built / _TEXTS).read_bytes()), np.load(built / _VECTORS), strict=True)

    def vector(self, text: str) -> NDArray[np.float32]:
        """The mean of its tokens' vectors, of length 1."""
        ids = np.array([self._tokenizer.ids(text)], dtype=np.int64)
        given = {"input_ids": ids, "attention_mask": np.ones_like(ids), "token_type_ids": np.zeros_like(ids)}
        tokens = self._session.run(None, {name: given[name] for name in self._inputs})[0][0]
        return unit(tokens.mean(axis=0) if tokens.ndim > 1 else tokens)

    def examples(self, texts: Iterable[str]) -> NDArray[np.float32]:
        """A row for each. Those that the build has not stored are encoded once."""
        rows = []
        for text in texts:
            if text not in self._examples:
                self._examples[text] = self.vector(text)
            rows.append(self._examples[text])
        return np.array(rows)

    def store_examples(self, texts: Sequence[str], folder: Path) -> None:
        (folder / _TEXTS).write_text(json.dumps(list(texts)))
        np.save(folder / _VECTORS, self.examples(texts))


def unit(vector: NDArray[np.float32]) -> NDArray[np.float32]:
    return vector / np.float32(np.linalg.norm(vector) or 1)


@cache
def encoder_for(model: str) -> Encoder:
    return Encoder(model)
