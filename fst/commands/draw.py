"""`inr draw`"""

import click

from fst.commands.batch_options import encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.shell import tell
from fst.commands.tool_options import output_option, rule_option, tell_notes
from fst.files.sources import plain_suffix
from fst.files.writing import replacing
from fst.inspection.drawing import DEFAULT_MAX_NODES, as_svg, draw
from fst.inspection.subject import Subject
from fst.syntax.limits import Limits

FORMAT_OF_SUFFIX = {"": "dot", ".dot": "dot", ".gv": "dot", ".svg": "svg"}


@click.command("draw", short_help="Draw a rule, or one of its tapes, as SVG or DOT.")
@click.argument("grammar", type=click.Path())
@rule_option
@click.option("--tape", metavar="N", type=click.IntRange(0, 9), help="Only this tape: 0 is read and 1 is written.")
@click.option("--format", "form", type=click.Choice(["svg", "dot"]), help="By default, svg for a FILE.svg, else dot.")
@output_option
@click.option(
    "--max-nodes",
    metavar="N",
    type=click.IntRange(min=1),
    default=DEFAULT_MAX_NODES,
    show_default=True,
    help="Draw only the N states nearest the start.",
)
@encoding_option
@bytes_option
@grammar_limits
def command(
    grammar: str,
    rule: str | None,
    tape: int | None,
    form: str | None,
    output: str | None,
    max_nodes: int,
    encoding: str | None,
    byte_mode: bool,
    limits: Limits,
) -> None:
    """Draw the automaton of a rule. On an arc, `→` marks what is written and `=` what is copied. SVG needs Graphviz.

    \b
    Example:
      inr draw tagger.inr --rule Quotation --tape 0 -o quotation.svg
    """
    form = form or FORMAT_OF_SUFFIX.get(plain_suffix(output or ""))
    if form is None:
        raise click.UsageError(f"{output} is neither .svg nor .dot; name it so, or choose with --format")
    subject = Subject(grammar, rule, byte_mode, limits, encoding)
    picture = draw(subject, tape, max_nodes)
    tell_notes(subject)
    if picture.nodes_left_out:
        tell(f"{subject.name}: note: {picture.nodes_left_out:,} more states are not drawn; see --max-nodes and --rule")
    with replacing(output) as file:
        file.write(as_svg(picture.dot) if form == "svg" else picture.dot.encode())
