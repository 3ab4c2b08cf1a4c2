"""`respell count`: tables of standardised word counts, and concordances."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import Any

import click
from click.core import ParameterSource

from fst.commands.batch_options import encoding_option
from fst.commands.shell import FAULTS_FOUND, tell
from fst.files.spreadsheet import Cell
from fst.files.tables import read_pairs, write_csv
from fst.files.writing import replacing
from spelling_rules.commands.corpus_options import corpus_files, include_option, listed_words
from spelling_rules.commands.options import model_options
from spelling_rules.counting.assembly import make_resolver
from spelling_rules.counting.concordance import CONTEXT_WORDS, Citation, concordance
from spelling_rules.counting.counts import CountOptions, WordCounts, count_words
from spelling_rules.counting.methods import METHODS
from spelling_rules.counting.reliability import MIN_SUCCESS, REPORT_HEADER
from spelling_rules.counting.rows import UNITS
from spelling_rules.counting.texts import COUNTED_KINDS, OTHER_KINDS
from spelling_rules.model.model import Model
from spelling_rules.reading.tokeniser import MAX_TOKEN_LENGTH

_EXCEL_COLUMNS = 16_384
_NUMBER: dict[str, Any] = {"type": click.IntRange(1), "metavar": "N", "show_default": True}
_PATHS: dict[str, Any] = {"metavar": "PATH", "multiple": True}

_TABLE_OPTIONS = [
    click.option("--by", type=click.Choice(UNITS), help="What a row is.  [default: text]"),
    click.option("--block-size", default=CountOptions.block_size, help="Words in a block.", **_NUMBER),
    click.option("--whole-blocks", is_flag=True, help="Leave out each text's last block if it is short."),
    click.option("--division", metavar="TYPE", help="A row for each TEI division of this type, such as act."),
    click.option("--speakers", metavar="PAIRS", help="A row for each speaker, merged by a list of label TAB name."),
    click.option("--top", default=500, help="Columns for the commonest N words.", **_NUMBER),
    click.option("--all-words", is_flag=True, help="Every countable word, not only the commonest."),
    click.option("--word-list", metavar="FILE", help="Columns for these words, one a line or in a spreadsheet."),
    click.option("--only", type=click.Choice(["function", "lexical"]), help="Only words of this kind."),
    click.option("--function-words", metavar="FILE", help="A list to use for --only, in place of the English one."),
    click.option("--proportions", is_flag=True, help="Divide each count by its row's total."),
    click.option("--long", is_flag=True, help="A row for each word of each text, in place of a column for each word."),
    click.option(
        "--min-success",
        type=click.FloatRange(0, 100),
        metavar="PERCENT",
        default=round(100 * MIN_SUCCESS),
        show_default=True,
        help="Leave a headword unresolved under this success rate; 0 counts them all.",
    ),
    click.option("--report", metavar="FILE.csv", help="List the ambiguous headwords, with their success rates."),
]
_CONCORDANCE_OPTIONS = [
    click.option("--concordance", "headwords", metavar="WORD", multiple=True, help="Cite a headword; no table."),
    click.option("--context", default=CONTEXT_WORDS, help="Words cited on each side.", **_NUMBER),
    click.option("--doubtful", is_flag=True, help="Cite too the spellings that could be WORD but went to a rival."),
]
_RESOLVING_OPTIONS = [
    click.option("--reference", help="Text in modern spelling, to learn each headword's neighbours from.", **_PATHS),
    click.option("--benchmark", help="Modern text to test on.  [default: a fifth of the reference]", **_PATHS),
    click.option("--variants", metavar="PAIRS", multiple=True, help="Your own list of spelling TAB headword."),
    click.option(
        "--method",
        type=click.Choice(["best", *METHODS]),
        default="best",
        show_default=True,
        help="How to resolve a spelling that several headwords share.",
    ),
    click.option("--also", type=click.Choice(OTHER_KINDS), multiple=True, help="Count these parts of TEI files too."),
    click.option("--keep-contractions", is_flag=True, help="Count I'll as one word, not as I and will."),
    click.option("--contractions", metavar="GRAMMAR", help="Expand contractions by this grammar, not the English one."),
    click.option("--max-token-length", default=MAX_TOKEN_LENGTH, help="The longest word accepted.", **_NUMBER),
]

# Options that would silently do nothing together.
_CLASHES = {
    "headwords": "by block_size whole_blocks division speakers top all_words word_list only proportions long "
    "min_success report",
    "word_list": "top all_words only",
    "all_words": "top",
    "division": "block_size whole_blocks speakers",
    "speakers": "block_size whole_blocks",
    "keep_contractions": "contractions",
}
_NEEDS = {"function_words": "only", "context": "headwords", "doubtful": "headwords"}
_IMPLIED_UNITS = {"block_size": "block", "whole_blocks": "block", "division": "division", "speakers": "speaker"}


def _count_options(function: Callable[..., Any]) -> Callable[..., Any]:
    for option in reversed([*_TABLE_OPTIONS, *_CONCORDANCE_OPTIONS, *_RESOLVING_OPTIONS]):
        function = option(function)
    return function


@click.command("count")
@click.argument("inputs", metavar="[INPUT]...", nargs=-1)
@click.option("-o", "--output", metavar="FILE", help="Write the CSV to this file, not to standard output.")
@_count_options
@include_option
@encoding_option
@model_options
def command(inputs: tuple[str, ...], output: str | None, model: Model, **given: Any) -> None:
    """Count words in old spelling under their modern headwords.

    INPUT is plain or TEI files, or folders of them. The table is CSV, with a row for each text and a column for
    each word. A headword that cannot be told from another reliably is listed as unresolved, and not counted.

    \b
    Examples:
      respell count plays/ --top 100 --proportions -o counts.csv
      respell count plays/ --by speaker --only function --reference novels/
      respell count plays/ --concordance heart
    """
    unit = _check_options(click.get_current_context())
    paths = corpus_files(inputs, given["include"])
    kinds = (*COUNTED_KINDS, *given["also"])
    wanted, function_words = listed_words(given["word_list"]), listed_words(given["function_words"])
    speakers = dict(chain.from_iterable(read_pairs(given["speakers"]))) if given["speakers"] else {}
    resolver = make_resolver(
        model,
        reference=corpus_files(given["reference"]) if given["reference"] else (),
        benchmark=corpus_files(given["benchmark"]) if given["benchmark"] else (),
        contractions=given["contractions"] or not given["keep_contractions"],
        **_picked(given, "variants method max_token_length"),
    )
    if given["headwords"]:
        cited = concordance(paths, resolver, kinds=kinds, **_picked(given, "headwords doubtful context encoding"))
        _write_concordance(output, cited)
        return
    options = CountOptions(
        by=unit,
        speakers=speakers,
        kinds=kinds,
        min_success=given["min_success"] / 100,
        **_picked(given, "block_size whole_blocks division encoding"),
    )
    counts = count_words(paths, resolver, options)
    top = None if given["all_words"] else given["top"]
    words = wanted or counts.commonest(top, given["only"], function_words)
    table = counts.table(words, given["proportions"], given["long"])
    _write(output, *table)
    if given["report"]:
        _write(given["report"], REPORT_HEADER, counts.summary.report_rows())
    _sum_up(counts, words, len(table.header), given["report"])


def _picked(given: dict[str, Any], names: str) -> dict[str, Any]:
    return {name: given[name] for name in names.split()}


def _check_options(context: click.Context) -> str:
    """Refuse options that contradict each other, and return the unit of a row."""
    flags = {option.name: option.opts[-1] for option in context.command.params}
    used = {name for name in flags if name and context.get_parameter_source(name) is ParameterSource.COMMANDLINE}
    for name in sorted(used):
        if others := sorted(used.intersection(_CLASHES.get(name, "").split())):
            raise click.UsageError(f"{flags[name]} cannot be used with {flags[others[0]]}")
        if name in _NEEDS and _NEEDS[name] not in used:
            raise click.UsageError(f"{flags[name]} needs {flags[_NEEDS[name]]}")
    unit: str | None = context.params["by"]
    for name in used.intersection(_IMPLIED_UNITS):
        if unit not in (None, _IMPLIED_UNITS[name]):
            raise click.UsageError(f"{flags[name]} cannot be used with --by {unit}")
        unit = _IMPLIED_UNITS[name]
    return unit or "text"


def _write(path: str | None, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
    with replacing(path) as sink:
        write_csv(sink, header, rows)


def _write_concordance(path: str | None, citations: Iterable[Citation]) -> None:
    spellings: dict[str, int] = {}

    def noted(citation: Citation) -> Citation:
        spelling = citation.spelling.lower()
        spellings[spelling] = spellings.get(spelling, 0) + 1
        return citation

    _write(path, Citation._fields, map(noted, citations))
    found = ", ".join(f"{text} {count}" for text, count in sorted(spellings.items(), key=lambda item: -item[1]))
    tell(f"spellings: {found}" if found else "note: nothing found; give the headword in its modern spelling")


def _sum_up(counts: WordCounts, words: Sequence[str], columns: int, report: str | None) -> None:
    for failure in counts.failures:
        tell(f"{failure} (file left out)")
    tell(str(counts.summary))
    if counts.summary.unresolved and not report:
        tell("--report FILE.csv says why; --min-success 0 counts them by the best guess")
    if absent := counts.absent(words):
        tell(f"note: {len(absent)} of the listed words never occur as headwords: {', '.join(absent[:10])}")
    if columns > _EXCEL_COLUMNS:
        tell(f"note: Excel opens only {_EXCEL_COLUMNS:,} of these {columns:,} columns; --long gives rows instead")
    if counts.failures:
        raise click.exceptions.Exit(FAULTS_FOUND)
