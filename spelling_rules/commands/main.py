"""The `respell` command."""

import click

from fst.commands.shell import CommandGroup

SUBCOMMANDS = ["text", "tokens", "train", "eval", "explain", "rules", "align", "count", "classes"]


@click.group("respell", cls=CommandGroup, modules={name: f"spelling_rules.commands.{name}" for name in SUBCOMMANDS})
@click.version_option(package_name="inrkit")
def main() -> None:
    """Standardise historical spelling, count words and learn word classes.

    \b
    Example:
      respell text play.txt -o modern.txt
    """
