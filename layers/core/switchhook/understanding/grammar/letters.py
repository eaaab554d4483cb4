"""What each word of a spelled code may stand for: "B", "bee", "bravo", "B for Bob", "double four"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..sentence import Sentence
from .numerals import Numeral
from .pattern import MAX_LENGTH

# The costs of assuming that a word was misheard.
_NAME = 0.02  # "why" for Y
HOMOPHONE = 0.1  # "to" for 2
SOUND_ALIKE = 0.15  # "said" for Z
_TWO_WAYS = 0.3  # more, for a word that is as near to one letter as to another
_PAIR = 0.05  # "gy" for G Y: few words have two letters
_RUN_TOGETHER = 0.3  # "tal" for T A L
_LOOK_ALIKE = 0.5  # 0 for O
_OH = 0.2  # "OB" for 0 B: the letter's name is also a name of zero
_ORDINARY_WORD = 0.6  # "is" for I S
_STUTTER = 0.3  # "L LX" for L X
_CONFUSED = 0.2  # 2 for Q, where the pattern has no room for a digit
_ARTICLE = 0.2  # "a" for A: recognizers write it for any vowel that they cannot place
_TENS_ENDING = 0.6  # "4 T 2" for 42
_TENS = 0.2  # 40 for 4 T
_ECHO = 0.25  # "B a F": the vowel of a letter's name, written as a letter of its own


class Letters(NamedTuple):
    start: int
    end: int
    options: dict[str, float]  # characters -> cost
    ordinary: bool = False  # may belong to the sentence around the code


def read_letters(sentence: Sentence, taken: set[int]) -> Iterator[list[Letters]]:
    """The unbroken runs of words that could be spelling."""
    capitals = {run.lower() for run in re.findall(r"(?<![A-Za-z])[A-Z]+(?![a-z])", sentence.text)}
    signs = sentence.language.spelling.sound_alikes
    run: list[Letters] = []
    i = 0
    while i < len(sentence.words):
        letters = None if i in taken else _letters_at(sentence, i, capitals)
        if letters and (sign := signs.get(sentence.gaps[i].strip())):
            run.append(Letters(i, i, {sign: SOUND_ALIKE}))
        if letters:
            letters = _with_confusions(sentence, letters)
            run.append(_after(sentence, run[-1], letters) if run else letters)
        elif run:
            yield run
            run = []
        i = letters.end if letters else i + 1
    if run:
        yield run


def _with_confusions(sentence: Sentence, letters: Letters) -> Letters:
    """Adds costlier readings, which only win where the pattern refuses what was written."""
    spelling, options = sentence.language.spelling, dict(letters.options)
    for text, cost in letters.options.items():
        if cost == 0.0:
            for rank, other in enumerate(spelling.confusions.get(text, "").split()):
                options.setdefault(other, _CONFUSED + 0.1 * rank)
        if spelling.tens_letter and text[-2:] in ("40", "60", "70", "80", "90"):
            options.setdefault(text[:-1] + spelling.tens_letter, cost + _TENS)
        if len(text) > 1 and text.isalpha() and "o" in sentence.language.numbers.zero_letters:
            for zeroed in (text.replace("O", "0", 1), "0".join(text.rsplit("O", 1))):
                options.setdefault(zeroed, cost + _OH)
    return letters._replace(options=options)


def _after(sentence: Sentence, previous: Letters, letters: Letters) -> Letters:
    """A recognizer sometimes writes a letter twice, or writes the vowel of its name as another letter."""
    before, text = next(iter(previous.options))[-1:], next(iter(letters.options))
    if not (before.isalpha() and text.isalpha()):
        return letters
    if text[0] == before:
        return letters._replace(options=letters.options | {text[1:]: _STUTTER if text[1:] else _ECHO})
    if text in ("A", sentence.language.spelling.vowels.get(before.lower())):
        return letters._replace(options=letters.options | {"": _ECHO})
    return letters


def _letters_at(sentence: Sentence, i: int, capitals: set[str]) -> Letters | None:
    numbers, spelling = sentence.language.numbers, sentence.language.spelling
    word = sentence.words[i]
    # Two letters of a code can spell a hesitation: the ER of "EH1 1ER".
    is_hesitation = word in sentence.language.framing.hesitations
    if len(word) == 2 and is_hesitation and (word in capitals or _is_glued(sentence, i)):
        return Letters(i, i + 1, {word.upper(): 0.0})
    if len(word) == 2 and word in numbers.zero_letters and _is_glued(sentence, i):
        return Letters(i, i + 1, {word.upper(): 0.0, "0": _OH})
    if word in spelling.ignored or (word in numbers.bridges and word not in spelling.sound_alikes):
        return Letters(i, i + 1, {"": 0.0}, ordinary=True)
    if named := spelling.alphabet.at(sentence, i):
        return _with_example(sentence, Letters(i, named[0], {named[1]: 0.0}))
    if (numeral := sentence.starting.get(i)) and (numeral.figures or not numeral.ordinal):
        as_letters = {word.upper(): _PAIR} if len(word) == 2 and word in capitals else {}
        return _with_example(sentence, Letters(i, numeral.end, _number(sentence, numeral) | as_letters))
    if word in numbers.repeats:
        after = sentence.following(i + 1)
        letters = _letters_at(sentence, i + 1, capitals) if after and after not in numbers.repeats else None
        more = numbers.repeats[word] - 1
        return letters and Letters(
            i, letters.end, {text[:1] * more + text: cost for text, cost in letters.options.items()}
        )
    letters = _spelled_word(sentence, i, word in capitals)
    return letters and _with_example(sentence, letters)


def _number(sentence: Sentence, numeral: Numeral) -> dict[str, float]:
    digits, last = numeral.digits, sentence.words[numeral.end - 1]
    if numeral.ordinal:
        return {digits + last.upper(): 0.0}  # "1ST" in a postcode
    if last not in sentence.language.numbers.zero_letters:
        could_be_letter = last == "0" and sentence.word(numeral.start - 1).isalpha()
        return {digits: 0.0, "O": _LOOK_ALIKE} if could_be_letter else {digits: 0.0}
    # The name of the letter is also a name of zero, which it is more likely to be after a digit.
    is_zero = numeral.start in sentence.ending or len(last) > 1
    return {digits: 0.0 if is_zero else 0.1, "O" * len(digits): 0.1 if is_zero else 0.0}


def _is_glued(sentence: Sentence, i: int) -> bool:
    """Whether a word is written onto a number."""
    return (i in sentence.ending and not sentence.gaps[i]) or (i + 1 in sentence.starting and not sentence.gaps[i + 1])


def _spelled_word(sentence: Sentence, i: int, in_capitals: bool) -> Letters | None:
    language = sentence.language
    word = sentence.words[i]
    glued = _is_glued(sentence, i)
    common = word in language.talk.function_words and not glued
    options: dict[str, float] = {}
    if word.isascii() and word.isalpha():
        if glued or in_capitals or len(word) == 1 or set(word).isdisjoint("aeiouy"):
            options[word.upper()] = 0.0
        elif len(word) <= (2 if common else 3):
            is_word = len(word) > 2 or word in language.spelling.names or word in language.spelling.sound_alikes
            options[word.upper()] = _ORDINARY_WORD if common else _RUN_TOGETHER if is_word else _PAIR
    plain = 0.0 in options.values()
    # Counted once, so that a code with several can still be given.
    is_article = word in language.numbers.articles and plain and not (in_capitals or glued)
    if is_article and word not in sentence.words[max(i - MAX_LENGTH, 0) : i]:
        options[word.upper()] = _ARTICLE
    if len(word) == 1 and len(sentence.word(i - 1)) < 2 and len(sentence.word(i + 1)) < 2:
        common = False  # among other letters, "a" is a letter
    if len(word) <= 2 or not glued:
        for text, cost in _sounds_like(sentence, word).items():
            options[text] = min(cost, options.get(text, cost))
    if word in language.numbers.zero_letters:
        options.setdefault("0", _OH)
    if word.upper() == language.spelling.tens_letter and i in sentence.ending and i + 1 in sentence.starting:
        options[""] = _TENS_ENDING
    if word in language.numbers.joiners:
        options[""] = _ORDINARY_WORD
    return Letters(i, i + 1, options, common or not plain) if options else None


def _sounds_like(sentence: Sentence, word: str) -> dict[str, float]:
    numbers, spelling = sentence.language.numbers, sentence.language.spelling
    exact = ((numbers.sound_alikes, HOMOPHONE), (spelling.names, _NAME), (spelling.romans, _NAME))
    options = {table[word]: cost for table, cost in exact if word in table}
    alikes = spelling.sound_alikes.get(word, "").split()
    # Between a letter and a digit, the pattern usually decides.
    is_ambiguous = len(alikes) > 1 and all(map(str.isalpha, alikes))
    for rank, text in enumerate(alikes):
        options.setdefault(text, SOUND_ALIKE + (_TWO_WAYS + 0.1 * rank) * is_ambiguous)
    return options


def _with_example(sentence: Sentence, letters: Letters) -> Letters:
    spelling = sentence.language.spelling
    link = spelling.examples.at(sentence, letters.end)
    example = sentence.word(link[0]) if link else ""
    if not link or len(example) < 3 or not example.isalpha() or link[0] in sentence.starting:
        return letters
    initial = example[0].upper()
    if initial not in letters.options:
        is_character = spelling.alphabet.at(sentence, link[0]) or example in spelling.names
        # "B for delta" is B 4 D. Otherwise the example is heard better than the letter: "P for Tommy" is T.
        if is_character or example in sentence.language.talk.function_words or letters.start in sentence.starting:
            return letters
    return Letters(letters.start, link[0] + 1, {initial: 0.0})
