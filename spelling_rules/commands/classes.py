"""`respell classes`: learn word classes from raw text."""

from typing import Any

import click

from fst.commands.batch_options import encoding_option
from fst.commands.shell import tell
from fst.files.writing import replacing_text
from spelling_rules.classes.learning import METHODS, ClassOptions, learn_classes
from spelling_rules.classes.pages import cluster_page, draw_dendrogram
from spelling_rules.classes.scoring import read_tags, score_classes
from spelling_rules.classes.tree import LINKAGES, METRICS
from spelling_rules.commands.corpus_options import corpus_files, include_option, listed_words

_DEFAULT = ClassOptions()


@click.command("classes", context_settings={"show_default": True})
@click.argument("inputs", metavar="[CORPUS]...", nargs=-1)
@click.option("--words", type=click.IntRange(2), metavar="N", default=_DEFAULT.words, help="Words to cluster.")
@click.option("--clusters", type=click.IntRange(1), metavar="N", default=_DEFAULT.clusters, help="Clusters to make.")
@click.option("--method", type=click.Choice(METHODS), default=_DEFAULT.method, help="How words are profiled.")
@click.option("--function-words", "listed", metavar="FILE", help="A list of function words. Found if not given.")
@click.option(
    "--function-count", type=click.IntRange(1), metavar="N", default=_DEFAULT.function_words, help="How many to find."
)
@click.option("--window", type=click.IntRange(1, 20), metavar="N", default=_DEFAULT.window, help="Places each side.")
@click.option("--metric", type=click.Choice(METRICS), show_default="cosine; manhattan for roberts", help="Distance.")
@click.option("--linkage", type=click.Choice(LINKAGES), default=_DEFAULT.linkage, help="How clusters are joined.")
@click.option("--score", "tagged", metavar="TAGGED", help="Score the clusters against a file of word TAB tag.")
@click.option("--page", metavar="FILE.html", help="Write a page of the clusters and their dendrogram.")
@click.option("--dendrogram", metavar="FILE.svg", help="Write the dendrogram by itself.")
@click.option("--max-words", type=click.IntRange(2), metavar="N", default=_DEFAULT.max_words, help="Limit on --words.")
@include_option
@encoding_option
@click.option("-o", "--output", metavar="FILE", help="Write to this file, not to standard output.")
def command(
    inputs: tuple[str, ...],
    listed: str | None,
    function_count: int,
    tagged: str | None,
    page: str | None,
    dendrogram: str | None,
    include: tuple[str, ...],
    encoding: str | None,
    output: str | None,
    **settings: Any,
) -> None:
    """Learn word classes from raw text in any language.

    CORPUS is plain or TEI files, or folders of them. The commonest content words are grouped by the company they
    keep, and written as word TAB cluster.

    \b
    Example:
      respell classes novels/ --words 500 --clusters 100 --page classes.html
    """
    options = ClassOptions(function_words=listed_words(listed) or function_count, **settings)
    tags = read_tags(tagged) if tagged else None
    classes = learn_classes(corpus_files(inputs, include), options, encoding)
    score = None if tags is None else score_classes(classes.by_word, tags)
    with replacing_text(output) as sink:
        sink.writelines(f"{word}\t{cluster}\n" for word, cluster in classes.by_word.items())
    for path, draw in ((page, cluster_page), (dendrogram, draw_dendrogram)):
        if path:
            with replacing_text(path) as sink:
                sink.write(draw(classes, score))
    if len(classes.counts) < max(options.words, options.clusters):
        tell(f"note: only {len(classes.counts)} words to cluster, in {len(classes.clusters)} clusters")
    if score:
        tell(str(score))
