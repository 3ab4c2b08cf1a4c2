"""The options that the grammar tools share."""

import click

from fst.commands.shell import tell
from fst.inspection.search.budget import DEFAULT_BUDGET
from fst.inspection.subject import Subject

rule_option = click.option("--rule", metavar="NAME", help="Take this rule and not the last one.")
lines_option = click.option("--lines", is_flag=True, help="Only inputs without a newline, as for `inr run --lines`.")
output_option = click.option("-o", "--output", metavar="FILE", type=click.Path(), help="Write here, once complete.")
budget_option = click.option(
    "--budget",
    metavar="N",
    type=click.IntRange(min=1),
    default=DEFAULT_BUDGET,
    show_default=True,
    help="Give up a search after N states.",
)


def tell_notes(*subjects: Subject) -> None:
    for note in dict.fromkeys(note for subject in subjects for note in subject.notes):
        tell(note)
