"""Strategies that start from good input, since input that is random throughout never gets past a parser's first check.

Each draws a batch from one seed: hypothesis takes far longer over an example than a parser does.
"""

import copy
import random

from hypothesis import strategies as st

ANY_TEXT = st.text(st.characters() | st.sampled_from("\x00\x0b\ud800\uffff<&\"'"))

_BATCH = 20
_CHARACTERS = ["", " ", "\x00", "\n", "\ud800", "\ufeff", "İ", "😀"]
_VALUES = [
    *(None, True, False, 0, -1, 1.5, 10**400, 1e308, float("inf"), float("nan")),
    *([], {}, [None], [[]], [{}], [1], {"a": {}}, {"": []}),
    *("0", "NaN", "1e999999999", "9" * 5000, "0001-01-01T00:00+23:59", "9999-12-31T23:59:59Z", "09:00Z", "<![a", "("),
    *_CHARACTERS,
]


def _batches(make):
    return st.integers(0, 2**32).map(random.Random).map(lambda chance: [make(chance) for _ in range(_BATCH)])


def _places(holder):
    keys = holder if isinstance(holder, dict) else range(len(holder)) if isinstance(holder, list) else ()
    for key in keys:
        yield holder, key
        yield from _places(holder[key])


def damaged(document):
    """Copies of a JSON value, each with a member or two replaced or removed."""

    def make(chance):
        root = [json_copy(document)]
        for _ in range(chance.randint(1, 2)):
            holder, key = chance.choice(list(_places(root)))
            if holder is not root and chance.random() < 0.15:
                del holder[key]
            else:
                holder[key] = copy.deepcopy(chance.choice(_VALUES))
        return root[0]

    return _batches(make)


def json_copy(value):
    """Unlike `deepcopy`, it makes separate copies of an object that occurs twice."""
    if isinstance(value, dict):
        return {key: json_copy(member) for key, member in value.items()}
    return [json_copy(member) for member in value] if isinstance(value, list) else value


def damaged_bytes(sample):
    """Copies with bytes changed, added or lost."""

    def make(chance):
        data = bytearray(sample)
        for _ in range(chance.randint(1, 3)):
            place, lost = chance.randint(0, len(data)), chance.choice([0, 1, 1, 1, 1, 4, len(data)])
            data[place : place + lost] = chance.choice([b"", b"\x00", b"\x03", b"\xff", chance.randbytes(1)])
        return bytes(data)

    return _batches(make)


def pieces(words):
    """Texts made of these words, with an odd character now and then."""
    weights = [len(_CHARACTERS)] * len(words) + [1] * len(_CHARACTERS)
    return _batches(lambda chance: "".join(chance.choices([*words, *_CHARACTERS], weights, k=chance.randint(1, 6))))
