"""Putting a resolver together from a user's files."""

import os
from collections.abc import Sequence
from itertools import chain
from typing import TypeAlias

from fst.errors import FileError
from fst.files.tables import read_pairs
from spelling_rules.counting.contractions import Contractions
from spelling_rules.counting.headwords import Headwords
from spelling_rules.counting.methods import METHODS
from spelling_rules.counting.pseudowords import PseudoWords, hold_out
from spelling_rules.counting.reference import Reference
from spelling_rules.counting.resolving import Resolver
from spelling_rules.model.model import Model
from spelling_rules.positions.corpus import Corpus
from spelling_rules.reading.tokeniser import MAX_TOKEN_LENGTH

PathLike: TypeAlias = str | os.PathLike[str]


def make_resolver(
    model: Model,
    *,
    reference: Sequence[PathLike] = (),
    benchmark: Sequence[PathLike] = (),
    variants: Sequence[PathLike] = (),
    method: str = "best",
    contractions: PathLike | bool = True,
    max_token_length: int = MAX_TOKEN_LENGTH,
) -> Resolver:
    """A resolver for `count_words` and `concordance`.

    `reference` and `benchmark` are files in modern spelling. A file in both is kept out of the reference; without
    benchmark files, a fifth of the reference is held out. `variants` are files of spelling TAB headword.
    `contractions` is a grammar that expands them, or True for the English one.
    """
    if method not in ("best", *METHODS):
        raise ValueError(f"{method!r} is not one of best, {', '.join(METHODS)}")
    pairs = chain.from_iterable(sentence for path in variants for sentence in read_pairs(path))
    headwords = Headwords(model, pairs)
    expander = Contractions(None if contractions is True else contractions) if contractions else None

    held_out = set(map(os.path.realpath, benchmark))
    kept = [path for path in reference if os.path.realpath(path) not in held_out]
    if reference and not kept:
        raise FileError("error: every --reference file is a --benchmark file too; leave out --benchmark to split them")
    known, tried = _read(kept), _read(benchmark)
    if known and not tried:
        known, tried = hold_out(known)
    tables = Reference(known) if known else None
    pseudo_words = PseudoWords(tried, model, tables) if tried else None
    return Resolver(model, headwords, tables, pseudo_words, method, expander, max_token_length)


def _read(paths: Sequence[PathLike]) -> Corpus | None:
    if not paths:
        return None
    corpus = Corpus.read(paths)
    if not corpus.is_word.any():
        raise FileError(f"{os.fspath(paths[0])}: error: no words in it; it should be running text in modern spelling")
    return corpus
