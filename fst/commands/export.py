"""`inr export`"""

import sys
from typing import Any

import click

from fst.commands.batch_options import encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.tool_options import output_option, rule_option, tell_notes
from fst.files.reading import read_text
from fst.files.writing import replacing
from fst.inspection.subject import Subject
from fst.syntax.limits import Limits


@click.command("export", short_help="Write a grammar for foma, HFST, OpenFst or INR.")
@click.argument("grammar", type=click.Path())
@click.option(
    "--format",
    "form",
    type=click.Choice(["att", "openfst", "pr", "save"]),
    required=True,
    help="AT&T text, an OpenFst binary, or one of INR's two formats.",
)
@rule_option
@output_option
@click.option(
    "--dialect",
    type=click.Choice(["foma", "hfst"]),
    default="foma",
    show_default=True,
    help="For att: a blank is written as itself, or as @_SPACE_@.",
)
@click.option(
    "--token-type",
    type=click.Choice(["byte", "utf8"]),
    default="byte",
    show_default=True,
    help="For openfst: labels are UTF-8 bytes or code points, as in pynini.",
)
@click.option(
    "--alphabet", metavar="FILE", type=click.Path(), help="For att and openfst: read only the characters of this text."
)
@click.option("--max-arcs", metavar="N", type=click.IntRange(min=1), help="Refuse to write more.  [default: 5000000]")
@encoding_option
@bytes_option
@grammar_limits
def command(
    grammar: str,
    rule: str | None,
    output: str | None,
    alphabet: str | None,
    max_arcs: int | None,
    encoding: str | None,
    byte_mode: bool,
    limits: Limits,
    **options: Any,
) -> None:
    """Write a grammar's automaton for another tool. In att and openfst, echo becomes explicit copying.

    Every command takes such a file in place of a grammar, and :load reads it into one.

    \b
    Examples:
      inr export tagger.inr --format att -o tagger.att
      inr export tagger.inr --format openfst -o tagger.fst
    """
    from fst.inspection.export import export

    if options["form"] == "openfst" and output is None and sys.stdout.isatty():
        raise click.UsageError("an OpenFst file is binary; name one with -o")
    subject = Subject(grammar, rule, byte_mode, limits, encoding)
    options |= {"max_arcs": max_arcs} if max_arcs else {}
    data = export(subject, alphabet=read_text(alphabet) if alphabet else None, **options)
    tell_notes(subject)
    with replacing(output) as file:
        file.write(data)
