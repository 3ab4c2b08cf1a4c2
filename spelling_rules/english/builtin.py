"""The built-in model: our rules, lists and weights, put together once and then kept in the cache.

Nothing in it is learnt from pairs. The weights are not fitted; they only say which source is trusted over which.
"""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import fst
from fst.errors import FileError
from fst.files.cache import Shelf, code_digest, digest
from fst.files.locations import shipped_grammar
from fst.files.notes import announce
from fst.machine.storage import dump
from spelling_rules.english.word_lists import symspell_folder
from spelling_rules.model.model import Model
from spelling_rules.model.storage import model_from_bytes, model_to_bytes

# The stages whose code and lists the model is made by.
_MAKERS = ("words", "candidates", "ranking", "model", "english")


def english_model(
    american: bool = False, rules: Sequence[str | os.PathLike[str]] = (), replace_rules: bool = False
) -> Model:
    """The model of Early Modern English. The first call takes some seconds; later ones read the cache.

    `rules` are grammars of your own for words in lower case. They come before ours, or with `replace_rules` instead.
    """
    own = [fst.compile_file(path) for path in rules]
    for machine in own:
        for warning in machine.warnings:
            announce(warning)
    package = Path(__file__).parent.parent
    makers = code_digest(
        *(str(package / stage) for stage in _MAKERS), shipped_grammar("spelling"), str(symspell_folder())
    )
    shelf, key = Shelf("english"), digest(makers, american, replace_rules, *(dump(machine.program) for machine in own))
    if cached := shelf.get(key):
        with suppress(FileError):
            return model_from_bytes(cached)
    from spelling_rules.english.recipe import build_model

    # The first run uses the stored form too, so that it cannot differ from later ones by a rounding.
    stored = model_to_bytes(build_model(american, own, replace_rules))
    shelf.put(key, stored)
    return model_from_bytes(stored)
