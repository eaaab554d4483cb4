"""Whether a value is given as a source or as a destination: "from savings", "to Denver"."""

from ..sentence import Sentence


def direction_before(sentence: Sentence, start: int) -> str:
    """ "from", "to" or "", by the words before `start`."""
    language = sentence.language
    talk, directions = language.talk, language.framing.directions
    nouns = talk.option_nouns | language.numbers.labels
    # The noun can come first, with or without a link of its own: "sur mon compte d'épargne".
    for noun in (start - 1, start - 2):
        if sentence.preceding(noun + 1) in nouns and (noun == start - 1 or directions.before(sentence, start)):
            start = noun
    for end in range(start, sentence.skip_back(start, talk.determiners, 2) - 1, -1):
        if end not in sentence.pauses and (found := directions.before(sentence, end)):
            return found[1]
    return ""
