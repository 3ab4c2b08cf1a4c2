"""Saves a model as one file, rules included, and reads it back.

The file holds plain data only. Tries and hash tables are built afresh, and each native part checks the arrays that it
is given, so that even a file with a correct checksum cannot lead native code out of bounds.
"""

import os
import zlib
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

import numpy as np

from fst.errors import FileError
from fst.files.sources import read_bytes, source_name
from fst.files.writing import replacing
from spelling_rules.candidates.names import Names
from spelling_rules.candidates.proposer import Proposer
from spelling_rules.candidates.rules import Rules
from spelling_rules.candidates.vocabulary import Lexicon, Variants, Vocabulary
from spelling_rules.letters.backoff import NGrams
from spelling_rules.letters.channel import Channel
from spelling_rules.letters.edits import Edits
from spelling_rules.letters.rewriter import Rewriter
from spelling_rules.letters.search import Search
from spelling_rules.letters.window import Window
from spelling_rules.model.container import Arrays, pack, unpack
from spelling_rules.model.model import Model
from spelling_rules.ranking.association import Association, Tally
from spelling_rules.ranking.context import DEFAULT_CONTEXT_WEIGHTS, Context, Neighbours
from spelling_rules.ranking.cues import KeyedCue
from spelling_rules.ranking.features import DEFAULT_WEIGHTS
from spelling_rules.ranking.network import Network
from spelling_rules.ranking.ranker import Ranker
from spelling_rules.ranking.styles import Styles
from spelling_rules.words.marks import BLANKS

_ASSOCIATIONS = [field.name for field in fields(Neighbours) if field.type is Association]
_NONSENSE = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError, zlib.error)


def save_model(model: Model, path: str | os.PathLike[str]) -> None:
    """The same model always gives the same bytes. An existing file is replaced only by a complete one."""
    with replacing(path) as file:
        file.write(model_to_bytes(model))


def load_model(path: str | os.PathLike[str]) -> Model:
    """Raises FileError if the file is missing, damaged or not a model."""
    return model_from_bytes(b"".join(read_bytes(path)), source_name(path))


def model_to_bytes(model: Model) -> bytes:
    proposer, context = model.ranker.proposer, model.context
    vocabulary, channel = proposer.vocabulary, proposer.channel
    groups: dict[str, Arrays] = {
        "lexicon": {"zipf": np.array(list(vocabulary.lexicon.values()), np.float64)},
        "ranker": _network_arrays(model.ranker.network),
        "context": _network_arrays(context.network),
        "styles": {"keys": context.neighbours.styles.keys, "counts": context.neighbours.styles.counts},
        "conjunctions": {"weights": context.conjunction_weights.astype(np.float16)},
        **{name: vars(getattr(context.neighbours, name).pairs) for name in _ASSOCIATIONS},
    }
    for level, rewriters in enumerate(proposer.rules.levels):
        groups |= {f"rules.{level}.{index}": rewriter.arrays for index, rewriter in enumerate(rewriters)}
    for index, cue in enumerate(context.neighbours.cues):
        groups |= {f"cue.{index}.standards": vars(cue.standards), f"cue.{index}.neighbours": vars(cue.neighbours)}
    if channel:
        groups |= {
            "edits": {"counts": channel.search.edits.counts},
            "forward": channel.search.forward.arrays,
            "backward": channel.search.backward.arrays,
            "window": {name: array.astype(np.float16) for name, array in channel.search.window.arrays.items()},
            "standard_letters": channel.standard_letters.arrays,
            "lexicon_letters": channel.lexicon_letters.arrays,
        }
    description = {
        "threshold": model.threshold,
        "features": list(DEFAULT_WEIGHTS),
        "context_features": list(DEFAULT_CONTEXT_WEIGHTS),
        "lexicon": list(vocabulary.lexicon),
        "variants": vocabulary.variants,
        "names": sorted(model.ranker.names.words),
        "corrections": model.ranker.corrections,
        "foreign": sorted(model.foreign),
        "joins": [[*pair, *outcome] for pair, outcome in model.joins.items()],
        "cues": [[cue.reach, cue.bonus] for cue in context.neighbours.cues],
        "rules": [len(level) for level in proposer.rules.levels],
        "edits": channel and [channel.search.edits.olds, channel.search.edits.news],
    }
    return pack(description, {f"{group}/{name}": array for group in groups for name, array in groups[group].items()})


def model_from_bytes(data: bytes, name: str = "<model>") -> Model:
    try:
        description, arrays = unpack(data, name)
        groups: dict[str, Arrays] = {}
        for key, array in arrays.items():
            group, _, member = key.partition("/")
            groups.setdefault(group, {})[member] = array
        return _model(description, groups)
    except _NONSENSE as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise FileError(f"{name}: error: the model is damaged: {cause}") from None


def _model(description: Mapping[str, Any], groups: Mapping[str, Arrays]) -> Model:
    zipf = np.clip(groups["lexicon"]["zipf"].ravel(), 0, 9).tolist()
    lexicon = Lexicon(zip(_words(description["lexicon"]), zipf, strict=True))
    rules = Rules(
        [
            [Rewriter(dict(groups[f"rules.{level}.{index}"])) for index in range(count)]
            for level, count in enumerate(description["rules"])
        ]
    )
    channel = _channel(description["edits"], groups) if description["edits"] else None
    ranker = Ranker(
        Proposer(Vocabulary(lexicon, _variants(description["variants"])), rules, channel),
        _network(groups["ranker"], description["features"], DEFAULT_WEIGHTS),
        Names(_words(description["names"])),
        _variants(description.get("corrections", {})),
    )
    associations = {name: Association(_tally(groups[name])) for name in _ASSOCIATIONS}
    cues = [
        KeyedCue(
            _tally(groups[f"cue.{index}.standards"]),
            _tally(groups[f"cue.{index}.neighbours"]),
            int(reach),
            float(bonus),
        )
        for index, (reach, bonus) in enumerate(description["cues"])
    ]
    styles = Styles(groups["styles"]["keys"].astype(np.uint64).ravel(), groups["styles"]["counts"].astype(np.float32))
    context = Context(
        Neighbours(**associations, styles=styles, cues=cues),
        _network(groups["context"], description["context_features"], DEFAULT_CONTEXT_WEIGHTS),
        groups["conjunctions"]["weights"].astype(np.float32),
    )
    joins = {}
    for *words, share in description["joins"]:
        first, second, joined = _words(words)
        joins[first, second] = joined, float(share)
    return Model(ranker, context, joins, frozenset(_words(description["foreign"])), float(description["threshold"]))


def _words(words: list[Any]) -> list[str]:
    if not set(map(type, words)) <= {str}:
        raise ValueError("a word is not text")
    return words


def _variants(variants: Variants) -> Variants:
    if not all(entry and all(0 < count < 1e15 for count in entry.values()) for entry in variants.values()):
        raise ValueError("a variant has no count")
    return variants


def _tally(arrays: Arrays) -> Tally:
    return Tally(arrays["keys"].astype(np.uint64), arrays["values"].astype(np.float32))


def _channel(letters: list[list[str]], groups: Mapping[str, Arrays]) -> Channel:
    olds, news = map(_words, letters)
    edits = Edits(dict(zip(zip(olds, news, strict=True), groups["edits"]["counts"].tolist(), strict=True)))
    window = Window(edits, groups["window"]["inputs"], groups["window"]["outputs"])
    search = Search(edits, NGrams(**groups["forward"]), NGrams(**groups["backward"]), window, BLANKS)
    return Channel(search, NGrams(**groups["standard_letters"]), NGrams(**groups["lexicon_letters"]))


def _network_arrays(network: Network) -> Arrays:
    arrays = {"weights": network.weights}
    for index, (matrix, bias) in enumerate(network.layers):
        arrays |= {f"matrix.{index}": matrix, f"bias.{index}": bias}
    return arrays


def _network(arrays: Arrays, stored: list[str], features: Mapping[str, float]) -> Network:
    """Features go by name, so a file stays good when a later release adds some: they get no weight."""
    columns = [list(features).index(name) for name in stored]

    def widened(name: str) -> Any:
        wide = np.zeros((len(features), *arrays[name].shape[1:]), np.float32)
        wide[columns] = arrays[name]
        return wide

    layers = [
        (arrays[f"matrix.{index}"].astype(np.float32) if index else widened("matrix.0"), arrays[f"bias.{index}"])
        for index in range(len(arrays) // 2)
    ]
    return Network(widened("weights").reshape(len(features)), layers)
