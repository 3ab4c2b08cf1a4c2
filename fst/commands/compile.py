"""`inr compile`"""

import click

from fst.api.compiling import compile_carrying_out
from fst.commands.batch_options import encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.shell import tell
from fst.syntax.limits import Limits


@click.command("compile", short_help="Compile a grammar to a machine file.")
@click.argument("grammar", type=click.Path())
@click.option("-o", "--output", metavar="MACHINE", type=click.Path(), required=True, help="The file to write.")
@click.option("--rule", metavar="NAME", help="Compile this rule and not the last one.")
@bytes_option
@encoding_option
@grammar_limits
def command(grammar: str, output: str, rule: str | None, byte_mode: bool, encoding: str | None, limits: Limits) -> None:
    """Compile a grammar to a machine file, which `inr run` starts at once and without the compiler.

    The grammar's :save and :pr statements are carried out.

    \b
    Example:
      inr compile tagger.inr -o tagger.inrm
    """
    machine = compile_carrying_out(grammar, rule, byte_mode, limits, encoding)
    for warning in machine.warnings:
        tell(warning)
    machine.save(output)
