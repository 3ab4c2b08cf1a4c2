"""What `inr`, `retag` and `respell` share: subcommands that load on demand, and clean endings."""

import errno
import os
import sys
from collections.abc import Mapping
from importlib import import_module
from itertools import product
from typing import Any

import click

from fst.errors import FileError, InrkitError

FAULTS_FOUND = 1
COULD_NOT_RUN = 2
INTERRUPTED = 130
PIPE_CLOSED = 141

_FILE_METAVARS = ("FILE", "GRAMMAR", "MACHINE", "MODEL", "PAIRS")
_WRITING_OPTIONS = ("--output", "--report", "--rejected", "--page", "--dendrogram")


class Updatable(click.Argument):
    """A file that the command's output is a new version of, and so may replace."""


class _SparingContext(click.Context):
    """Refuses to run a command that would write over one of its other files."""

    def invoke(self, *args: Any, **kwargs: Any) -> Any:
        files = [
            (param, path)
            for param in self.command.params
            if isinstance(param, click.Argument) or (param.metavar or "").startswith(_FILE_METAVARS)
            for path in _paths(self.params.get(param.name or ""))
        ]
        outputs = [(param.opts[-1], path) for param, path in files if param.opts[-1] in _WRITING_OPTIONS]
        for (option, written), (other, path) in product(outputs, files):
            is_update = option == "--output" and isinstance(other, Updatable)
            if option not in other.opts and not is_update and _is_same_file(path, written):
                raise FileError(
                    f"{written}: error: {option} would overwrite {path}, which is in use; name another file"
                )
        return super().invoke(*args, **kwargs)


def _paths(value: object) -> list[str]:
    values = value if isinstance(value, tuple) else (value,)
    return [os.fspath(path) for path in values if isinstance(path, str | os.PathLike) and path != "-"]


def _is_same_file(one: str, other: str) -> bool:
    if os.path.exists(one) and os.path.exists(other):
        return os.path.isfile(one) and os.path.samefile(one, other)
    return os.path.realpath(one) == os.path.realpath(other)


class CommandGroup(click.Group):
    """Imports a subcommand's module, which defines `command`, only when it is called, so start-up stays quick."""

    def __init__(self, *args: Any, modules: Mapping[str, str], **kwargs: Any) -> None:
        super().__init__(*args, context_settings={"help_option_names": ["-h", "--help"]}, **kwargs)
        self.modules = modules

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.modules)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.modules:
            return None
        command: click.Command = import_module(self.modules[cmd_name]).command
        command.context_class = _SparingContext
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in self.modules and not ctx.resilient_parsing:
            from difflib import get_close_matches

            for meant in get_close_matches(args[0], self.modules, 1):
                ctx.fail(f"No such command {args[0]!r}. Did you mean {meant!r}?")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except InrkitError as error:
            message, status = str(error), COULD_NOT_RUN
        except KeyboardInterrupt:
            message, status = f"{self.name}: interrupted", INTERRUPTED
        except MemoryError:
            message, status = f"{self.name}: error: out of memory", COULD_NOT_RUN
        except OSError as error:
            _abandon_standard_output()
            if error.errno == errno.EPIPE:
                ctx.exit(PIPE_CLOSED)
            message, status = f"{error.filename or self.name}: error: {error.strerror or error}", COULD_NOT_RUN
        tell(message)
        raise click.exceptions.Exit(status)


def tell(message: str) -> None:
    """Print a message for the user, away from the results."""
    click.echo(message, err=True)


def _abandon_standard_output() -> None:
    # Python flushes again as it exits, and would print the same failure as a traceback.
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
