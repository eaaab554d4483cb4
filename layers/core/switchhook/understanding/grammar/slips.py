"""Words that are one letter away from another."""

# A shorter word is too often one letter away from another real word.
_MIN_LENGTH = 7
_MAX_LENGTH = 24


def less_one_letter(word: str) -> set[str]:
    """Two words that have one of these in common differ by one letter, or by two that are swapped."""
    if not (_MIN_LENGTH <= len(word) + 1 <= _MAX_LENGTH and word.isalpha()):
        return set()
    # A typist or a recognizer seldom gets the first letter wrong, and "booking" is not "cooking".
    return {word, *(word[:i] + word[i + 1 :] for i in range(1, len(word)) if len(word) >= _MIN_LENGTH)}


def is_slip(word: str, meant: str) -> bool:
    return word[0] == meant[0] and not less_one_letter(word).isdisjoint(less_one_letter(meant))
