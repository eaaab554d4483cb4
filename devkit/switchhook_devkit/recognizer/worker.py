"""The process that decodes utterances. It ends when its standard input closes.

All grammars compete in one search. A search within a grammar always finds something, so confidence comes from
how far its result scores below an unconstrained phone loop. Speech that fits no grammar is transcribed freely.
"""

import math
import pickle
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import fmean

from switchhook_devkit.recognizer import acoustics
from switchhook_devkit.recognizer.decoding import Candidate, DecodeRequest, DecodeResult, Match
from switchhook_devkit.recognizer.grammars import Grammar, load
from switchhook_devkit.recognizer.network import Network, union_of
from switchhook_devkit.recognizer.search import GrammarSearch, ScoredWords

_BYTES_PER_SECOND = 32_000
# How gradually confidence falls around a grammar's tolerance.
_SHORTFALL_SPREAD = 25
# An alternative that is this far behind the best sentence, in log likelihood, is not worth offering.
_MAX_ALTERNATIVE_GAP = 40


def decode(search: GrammarSearch, request: DecodeRequest) -> DecodeResult:
    speech = acoustics.normalized(request.audio)
    if not acoustics.is_voice(speech):
        return DecodeResult("none")
    audio = acoustics.for_the_model(speech)
    grammars = [load(uri) for uri in request.grammars]
    # Free speech matches anything, so a grammar that is listed after it never wins.
    free = next((index for index, grammar in enumerate(grammars) if grammar.network is None), None)
    constrained = grammars[:free]
    decoded = _decode_in_grammars(search, audio, constrained, request) if constrained else None
    if decoded and (decoded.match == "complete" or free is None):
        return decoded
    transcribed = _transcribed(search.transcribe(audio), constrained, free, request.threshold)
    return decoded if decoded and transcribed.match == "none" else transcribed


def _decode_in_grammars(
    search: GrammarSearch, audio: bytes, grammars: Sequence[Grammar], request: DecodeRequest
) -> DecodeResult | None:
    """None if what was said lies outside the grammars."""
    network = union_of(grammar.network for grammar in grammars if grammar.network)
    if (best := search.within(network, audio)) is None:
        return None
    match, candidate = _classified(grammars, best.words)
    # Per second of audio. Under a second the divisor is larger, because one odd phone dominates a short word.
    seconds = len(audio) / _BYTES_PER_SECOND
    shortfall = (search.phone_loop_score(audio) - best.score) / max(seconds, math.sqrt(seconds))
    excess = shortfall - grammars[candidate.grammar or 0].tolerance
    confidence = 1 / (1 + math.exp(min(excess / _SHORTFALL_SPREAD, 50)))
    if confidence < request.threshold:
        return None
    if match != "complete":
        index = candidate.grammar if match == "partial" else None
        return DecodeResult(match, (Candidate(candidate.transcript, confidence, index),))
    candidates = {(candidate.grammar, str(candidate.value)): replace(candidate, confidence=confidence)}
    for words, share in _next_best(search, network, audio, best, request.count - 1):
        _, other = _classified(grammars, words)
        if other.value is not None and confidence * share >= request.threshold:
            candidates.setdefault((other.grammar, str(other.value)), replace(other, confidence=confidence * share))
    return DecodeResult(match, tuple(candidates.values()))


def _classified(grammars: Sequence[Grammar], words: list[str]) -> tuple[Match, Candidate]:
    """Matches the words against the grammars in order. The candidate's confidence is left at 0."""
    transcript = " ".join(words)
    for index, grammar in enumerate(grammars):
        if (value := grammar.value_of(words)) is not None:
            return "complete", Candidate(transcript, 0, index, value)
    for index, grammar in enumerate(grammars):
        if grammar.is_begun_by(words):
            return "partial", Candidate(transcript, 0, index)
    exceeded = (index for index, grammar in enumerate(grammars) if grammar.is_exceeded_by(words))
    return "none", Candidate(transcript, 0, next(exceeded, None))


def _next_best(
    search: GrammarSearch, network: Network, audio: bytes, best: ScoredWords, count: int
) -> Iterator[tuple[list[str], float]]:
    """The next best sentences, each with its share of the best one's confidence."""
    latest, share = best, 1.0
    for _ in range(count):
        network = network.without(latest.words)
        found = search.within(network, audio)
        if found is None or best.score - found.score > _MAX_ALTERNATIVE_GAP:
            return
        latest, share = found, min(0.9 * share, math.exp((found.score - best.score) / _MAX_ALTERNATIVE_GAP))
        yield found.words, share


def _transcribed(
    heard: list[tuple[str, float]], constrained: Sequence[Grammar], free: int | None, threshold: float
) -> DecodeResult:
    if not heard:
        return DecodeResult("none")
    words = [word for word, _ in heard]
    transcript = " ".join(words)
    match, candidate = _classified(constrained, words)
    if match == "complete" and _confidence(heard) >= threshold:
        return DecodeResult(match, (replace(candidate, confidence=_confidence(heard)),))
    for index, grammar in enumerate(constrained):
        for phrase, value in sorted(grammar.keywords, key=lambda keyword: -len(keyword[0])):
            wanted = phrase.split()
            for at in range(len(words)):
                if words[at : at + len(wanted)] == wanted:
                    confidence = _confidence(heard[at : at + len(wanted)])
                    if confidence >= threshold:
                        return DecodeResult("complete", (Candidate(transcript, confidence, index, value),))
    confidence = _confidence(heard)
    if free is not None and confidence >= threshold:
        return DecodeResult("complete", (Candidate(transcript, confidence, free, transcript),))
    return DecodeResult("none", (Candidate(transcript, confidence),))


def _confidence(heard: list[tuple[str, float]]) -> float:
    """A word shares its probability with its homophones and near misses, so even a right one is often below half."""
    return math.sqrt(fmean(probability for _, probability in heard))


def main() -> None:
    search = GrammarSearch()
    search.prepare()
    with suppress(EOFError, BrokenPipeError):
        while True:
            decoded = decode(search, pickle.load(sys.stdin.buffer))
            with open(sys.stdout.fileno(), "wb", closefd=False) as answers:
                pickle.dump(decoded, answers)


if __name__ == "__main__":
    main()
