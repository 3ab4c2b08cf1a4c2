"""The `inr` command."""

import click

from fst.commands.shell import CommandGroup

SUBCOMMANDS = ["run", "compile", "exec", "check", "test", "trace", "words", "diff", "draw", "export"]


@click.group("inr", cls=CommandGroup, modules={name: f"fst.commands.{name}" for name in SUBCOMMANDS})
@click.version_option(package_name="inrkit")
def main() -> None:
    """Compile, run and inspect INR grammars.

    \b
    Example:
      inr run tagger.inr text.icc -o text.xml
    """
