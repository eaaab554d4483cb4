"""BERT's tokenizer, read from a model's tokenizer.json. The usual library would add a hub client to every function."""

import json
import re
import unicodedata
from pathlib import Path

from switchhook.dialog.authoring.errors import BotError

# A request is short, and the model's time grows with its length.
_MAX_TOKENS = 64
_MAX_WORD = 100
_WORD = re.compile(r"[\u3400-\u9fff]|[^\W_\u3400-\u9fff]+|\S")


class WordPiece:
    def __init__(self, path: Path) -> None:
        try:
            described = json.loads(path.read_bytes())
            model, ends = described["model"], described["post_processor"]
            is_known = model["type"] == "WordPiece"
            self._vocabulary: dict[str, int] = model["vocab"]
            self._prefix, self._unknown = model["continuing_subword_prefix"], model["vocab"][model["unk_token"]]
            self._is_lower = described["normalizer"].get("lowercase", False)
            if "cls" in ends:
                self._first, self._last = ends["cls"][1], ends["sep"][1]
            else:
                self._first, self._last = (self._vocabulary[ends["single"][i]["SpecialToken"]["id"]] for i in (0, -1))
        except (ValueError, LookupError, TypeError, AttributeError):
            is_known = False
        if not is_known:
            raise BotError(f"{path} is no WordPiece tokenizer. Use a model of BERT's family, such as all-MiniLM-L6-v2.")

    def ids(self, text: str) -> list[int]:
        if self._is_lower:
            text = unicodedata.normalize("NFD", text.lower())
        plain = "".join(sign for sign in text if sign.isspace() or unicodedata.category(sign) not in ("Mn", "Cc", "Cf"))
        pieces = [piece for word in _WORD.findall(plain)[:_MAX_TOKENS] for piece in self._pieces(word)]
        return [self._first, *pieces[:_MAX_TOKENS], self._last]

    def _pieces(self, word: str) -> list[int]:
        """The longest known piece, again and again."""
        pieces, start = [], 0
        while start < len(word) <= _MAX_WORD:
            prefix = self._prefix if start else ""
            end = next((end for end in range(len(word), start, -1) if prefix + word[start:end] in self._vocabulary), 0)
            if not end:
                break
            pieces.append(self._vocabulary[prefix + word[start:end]])
            start = end
        return pieces if start == len(word) else [self._unknown]
