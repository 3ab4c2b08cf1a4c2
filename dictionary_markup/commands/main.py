"""The `retag` command."""

import click

from fst.commands.shell import CommandGroup

SUBCOMMANDS = ["convert", "proof", "xrefs", "integrate", "query"]


@click.group("retag", cls=CommandGroup, modules={name: f"dictionary_markup.commands.{name}" for name in SUBCOMMANDS})
@click.version_option(package_name="inrkit")
def main() -> None:
    """Turn a dictionary's typographic markup into structure, and use the result.

    \b
    Example:
      retag convert letter-a.icc -o letter-a.xml
    """
