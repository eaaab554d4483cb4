"""Runs pocketsphinx over one utterance: within a grammar's network, or as free speech."""

import math
import re
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from pocketsphinx import Decoder, FsgModel, get_model_path  # type: ignore[import-untyped]

from switchhook_devkit.recognizer.acoustics import telephone_transform
from switchhook_devkit.recognizer.network import Network

# The word insertion penalty, as a log likelihood.
_WORD_COST = 20
# pocketsphinx drops the ten lowest bits of its acoustic scores.
_SCORE_SCALE = 1024


class ScoredWords(NamedTuple):
    words: list[str]
    score: float
    """The natural logarithm of its likelihood. Scores for the same audio can be compared."""


class GrammarSearch:
    def within(self, network: Network, audio: bytes) -> ScoredWords | None:
        decoder = self._grammar_decoder
        end = network.size
        model = FsgModel("network", decoder.logmath, decoder.config["lw"], end + 1)
        model.set_start_state(0)
        model.set_final_state(end)
        for arc in network.arcs:
            weight = decoder.logmath.ln_to_log(-arc.cost - _WORD_COST)
            model.trans_add(arc.source, arc.target, weight, model.word_add(arc.word))
        # An unfinished answer ends at no cost. Otherwise a breath would be decoded as the missing digit.
        for state in network.complete | network.excess | network.partial:
            model.null_trans_add(state, end, 0)
        # The search that is replaced must not be the active one.
        decoder.activate_search("sounds")
        decoder.add_fsg("network", model)
        decoder.activate_search("network")
        segments = _decode(decoder, audio)
        words = [word for word, _ in _words(segments)]
        return ScoredWords(words, _score(segments)) if words else None

    def phone_loop_score(self, audio: bytes) -> float:
        """The score of the best sequence of English phones, whether or not they make words."""
        self._grammar_decoder.activate_search("sounds")
        return _score(_decode(self._grammar_decoder, audio))

    def transcribe(self, audio: bytes) -> list[tuple[str, float]]:
        """Any English words, each with its probability."""
        return _words(_decode(self._free_decoder, audio))

    def prepare(self) -> None:
        self._grammar_decoder.activate_search("sounds")

    @cached_property
    def _grammar_decoder(self) -> Any:
        # Scores are relative to the best state that was computed, so only computing all makes searches comparable.
        decoder = _decoder(lm=None, bestpath=False, compallsen=True, beam=1e-80, pbeam=1e-80, wbeam=1e-60)
        decoder.add_allphone_file("sounds", get_model_path("en-us/en-us-phone.lm.bin"))
        return decoder

    @cached_property
    def _free_decoder(self) -> Any:
        return _decoder(fwdflat=False, maxhmmpf=3000)


def _decoder(**settings: object) -> Any:
    with tempfile.TemporaryDirectory(prefix="switchhook-") as folder:
        transform = Path(folder) / "mllr"
        transform.write_text(telephone_transform())
        return Decoder(mllr=str(transform), loglevel="FATAL", **settings)


def _decode(decoder: Any, audio: bytes) -> list[Any]:
    decoder.start_stream()  # resets the noise estimate
    decoder.start_utt()
    decoder.process_raw(audio, full_utt=True)
    decoder.end_utt()
    return list(decoder.seg() or ())


def _words(segments: list[Any]) -> list[tuple[str, float]]:
    """Without silences, noises and empty arcs, and without the number of a second pronunciation."""
    spoken = [segment for segment in segments if segment.word[0] not in "<[("]
    return [(re.sub(r"\(\d+\)", "", segment.word), min(segment.prob, 1.0)) for segment in spoken]


def _score(segments: list[Any]) -> float:
    return _SCORE_SCALE * sum(math.log(segment.ascore) for segment in segments)
