"""What a table and a concordance share: which parts of the files are read, and what each file is called."""

import os
from collections.abc import Sequence

from fst.files.sources import source_name, split_compression

# Speakers' names, stage directions and notes are seldom the author's running text.
COUNTED_KINDS = ("text", "head")
OTHER_KINDS = ("stage", "note", "speaker")


def text_names(paths: Sequence[str | os.PathLike[str]]) -> dict[str, str]:
    """A name for each distinct path: the file's without its suffix, or more of the path if two would be the same."""
    given = list(dict.fromkeys(os.fspath(path) for path in paths))
    stems = [os.path.splitext(split_compression(os.path.basename(source_name(path)))[0])[0] for path in given]
    if len(set(stems)) == len(stems):
        return dict(zip(given, stems, strict=True))
    top = os.path.commonpath([os.path.dirname(os.path.abspath(path)) for path in given])
    return {path: os.path.relpath(path, top) for path in given}
