"""What `respell count` and `respell classes` share: many files read as one corpus."""

from collections.abc import Sequence

import click

from fst.batch.finding import find_files
from fst.errors import FileError
from fst.files.tables import read_word_list

include_option = click.option(
    "--include", metavar="GLOB", multiple=True, help="From folders, take only files like '*.xml'."
)


def corpus_files(inputs: Sequence[str], include: Sequence[str] = ()) -> list[str]:
    """The files that folders and patterns stand for, or standard input if there are none."""
    return [found.path for found in find_files(inputs, include)] if inputs else ["-"]


def listed_words(path: str | None) -> list[str] | None:
    """The words of a list, if one was given."""
    if path is None:
        return None
    if words := read_word_list(path):
        return words
    raise FileError(f"{path}: error: no words in it; it should have one word a line")
