"""The options of every command that compiles a grammar. Importing this loads neither pynini nor lark."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from fst.syntax.limits import DEFAULT_LIMITS, Limits

_HELP = {
    "max_states": "Stop a rule whose automaton grows past N states.",
    "max_depth": "Refuse expressions nested more than N deep.",
    "max_repeat": "Refuse :N and :(N) above this count.",
}

bytes_option = click.option("--bytes", "byte_mode", is_flag=True, help="A character is a byte of UTF-8, as in INR 2.1.")


def grammar_limits(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds --max-states, --max-depth and --max-repeat, and passes them on as one argument, `limits`."""

    @wraps(command)
    def with_limits(*args: Any, **options: Any) -> Any:
        limits = Limits(*(options.pop(name) for name in Limits._fields))
        return command(*args, limits=limits, **options)

    for name, default in reversed(DEFAULT_LIMITS._asdict().items()):
        flag = "--" + name.replace("_", "-")
        click.option(
            flag, type=click.IntRange(min=1), default=default, show_default=True, metavar="N", help=_HELP[name]
        )(with_limits)
    return with_limits
