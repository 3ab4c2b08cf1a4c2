"""The options that choose and adjust a model, shared by the commands that standardise."""

import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

if TYPE_CHECKING:
    from spelling_rules.model.model import Model

# The rankers' matrices are small, and further threads would only spin. This must be set before numpy is imported.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


class ModelRequest(NamedTuple):
    """Plain values, so that a worker process can load the same model."""

    path: str | None
    american: bool
    rules: tuple[str, ...]
    replace_rules: bool
    names: tuple[str, ...]
    corrections: tuple[str, ...]
    threshold: float | None

    def load(self) -> "Model":
        from fst.files.tables import read_pairs, read_word_list

        names = [name for path in self.names for name in read_word_list(path)]
        corrections = [pair for path in self.corrections for sentence in read_pairs(path) for pair in sentence]
        if self.path is not None:
            from spelling_rules.model.storage import load_model

            return load_model(self.path).with_options(self.threshold, names, corrections)
        from spelling_rules.english.builtin import english_model

        model = english_model(self.american, [Path(path) for path in self.rules], self.replace_rules)
        return model.with_options(self.threshold, names, corrections)


names_option = click.option(
    "--names", metavar="FILE", multiple=True, help="Proper names, one a line, to match unknown capitalised words to."
)


def _check_threshold(context: click.Context, option: click.Parameter, value: float | None) -> float | None:
    if value is not None and not 0 <= value <= 1:
        raise click.BadParameter(f"{value:g} is not from 0 to 1")
    return value


threshold_option = click.option(
    "--threshold",
    type=float,
    metavar="P",
    callback=_check_threshold,
    help="Leave a word alone, marked for review, under this confidence (0 to 1). A model has its own default.",
)


def model_request_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the options to a command, which gets them as its argument `request`."""

    @click.option("--model", metavar="FILE", help="A model from `respell train`, instead of the built-in English one.")
    @click.option("--american", is_flag=True, help="Make the built-in model prefer American spelling.")
    @click.option("--rules", metavar="GRAMMAR", multiple=True, help="More spelling rules for the built-in model.")
    @click.option("--replace-rules", is_flag=True, help="Use only the rules given with --rules.")
    @names_option
    @click.option("--corrections", metavar="PAIRS", multiple=True, help="Your own answers, which overrule the model's.")
    @threshold_option
    @wraps(command)
    def with_request(**arguments: Any) -> Any:
        request = ModelRequest(arguments.pop("model"), *map(arguments.pop, ModelRequest._fields[1:]))
        if request.path is not None and (request.american or request.rules or request.replace_rules):
            raise click.UsageError(
                "--american and --rules change the built-in model; give a trained one its rules with `respell train`"
            )
        return command(request=request, **arguments)

    return with_request


def model_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the options to a command, which gets the loaded model as its argument `model`."""

    @model_request_options
    @wraps(command)
    def with_model(request: ModelRequest, **arguments: Any) -> Any:
        return command(model=request.load(), **arguments)

    return with_model
