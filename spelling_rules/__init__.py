"""Standardising and counting historical spelling.

`english_model()` gives the built-in model, `train(pairs)` learns another, and `model.standardise(tokens)` uses it.
Each name is imported when first used, so that `respell --help` does not wait for numpy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from spelling_rules.english.builtin import english_model
    from spelling_rules.model.assembly import assemble
    from spelling_rules.model.model import Candidate, Choice, Model
    from spelling_rules.model.storage import load_model, save_model
    from spelling_rules.training.evaluation import Evaluation, evaluate
    from spelling_rules.training.trainer import train

__all__ = [
    "Candidate",
    "Choice",
    "Evaluation",
    "Model",
    "assemble",
    "english_model",
    "evaluate",
    "load_model",
    "save_model",
    "train",
]

_HOMES = {
    "english.builtin": ["english_model"],
    "model.assembly": ["assemble"],
    "model.model": ["Candidate", "Choice", "Model"],
    "model.storage": ["load_model", "save_model"],
    "training.evaluation": ["Evaluation", "evaluate"],
    "training.trainer": ["train"],
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
