"""From the folders, patterns and files that the user names to a list of files, and to the name of each one's output."""

import glob
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from fst.errors import FileError
from fst.files.sources import split_compression


class Found(NamedTuple):
    """An input file, and the folder below which its path is mirrored."""

    path: str
    root: str


def find_files(inputs: Sequence[str], include: Sequence[str] = (), avoid: str | None = None) -> list[Found]:
    """The files of each input in turn, a folder's or a pattern's in sorted order.

    Hidden files and the folder `avoid` are passed over. `include` applies to what is found in folders and by patterns.
    A plain name stands for itself even if it is missing, which is reported when it is read.
    """
    avoided = os.path.realpath(avoid) if avoid else None
    found: list[Found] = []
    for name in map(os.fspath, inputs):
        if os.path.isdir(name):
            root, matches = name, [name]
        elif not os.path.lexists(name) and _is_pattern(name):
            root, matches = _fixed_part(name), sorted(glob.glob(name, recursive=True))
        else:
            found.append(Found(name, os.path.dirname(name)))
            continue
        paths = dict.fromkeys(path for match in matches for path in _files_under(match, avoided, set()))
        wanted = [Found(path, root) for path in paths if not include or _is_included(path, include)]
        if not wanted:
            raise FileError(
                f"{name}: error: no files found" + (f" that match {' or '.join(include)}" if include else "")
            )
        found += wanted
    return found


def mirrored_names(found: Sequence[Found], suffix: str | None) -> dict[str, str]:
    """For each distinct input path, its output's path within the output folder.

    The tree is mirrored from the deepest folder that holds all the roots. A compressed input gives a compressed
    output. Where `a.txt` and `a.icc` would both become `a.xml`, they become `a.txt.xml` and `a.icc.xml`.
    """
    top = os.path.commonpath([os.path.abspath(root) for root in {file.root for file in found}])
    paths = {os.path.relpath(file.path, top): file.path for file in found}
    names = {relative: _renamed(relative, suffix, keep_old=False) for relative in paths}
    while clashes := {name for name, uses in Counter(names.values()).items() if uses > 1}:
        longer = {old: _renamed(old, suffix, keep_old=True) for old, new in names.items() if new in clashes}
        names.update(longer)
    return {paths[relative]: name for relative, name in names.items()}


def _renamed(path: str, suffix: str | None, keep_old: bool) -> str:
    if suffix is None:
        return path
    plain, compression = split_compression(path)
    return (plain if keep_old else os.path.splitext(plain)[0]) + suffix + compression


def _files_under(path: str, avoided: str | None, ancestors: set[str]) -> Iterator[str]:
    if not os.path.isdir(path):
        if not (avoided and os.path.abspath(path).startswith(avoided + os.sep)):
            yield path
        return
    real = os.path.realpath(path)
    if real == avoided or real in ancestors:
        return
    try:
        entries = sorted(os.scandir(path), key=lambda entry: entry.name)
    except OSError:
        # Listed as if it were a file, it fails in its turn and the rest go on.
        yield path
        return
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if os.path.isdir(entry.path):
            yield from _files_under(entry.path, avoided, ancestors | {real})
        elif os.path.isfile(entry.path) or not os.path.exists(entry.path):
            yield entry.path


def _is_pattern(name: str) -> bool:
    return any(character in name for character in "*?[")


def _fixed_part(pattern: str) -> str:
    while _is_pattern(pattern):
        pattern = os.path.dirname(pattern)
    return pattern


def _is_included(path: str, include: Sequence[str]) -> bool:
    names = (path, os.path.basename(path), split_compression(os.path.basename(path))[0])
    return any(fnmatchcase(name.lower(), pattern.lower()) for name in names for pattern in include)
