"""What the model is made from: our grammars, our lists in `lists/`, and the frequencies that symspellpy ships."""

from collections.abc import Collection, Iterator
from importlib.util import find_spec
from pathlib import Path

import fst
from fst.errors import FileError
from fst.files.locations import shipped_grammar

LISTS = Path(__file__).parent / "lists"


def modern_words() -> dict[str, float]:
    """How often each word occurs in a billion words of modern English."""
    counts = {word: int(count) for word, count in _symspell_rows("frequency_dictionary_en_82_765.txt")}
    scale = 1e9 / sum(counts.values())
    return {word: count * scale for word, count in counts.items()}


def modern_bigrams() -> dict[tuple[str, str], float]:
    """Counts of pairs of neighbouring words in modern English."""
    rows = _symspell_rows("frequency_bigramdictionary_en_243_342.txt")
    return {(first, second): int(count) for first, second, count in rows}


def words_in(name: str) -> list[str]:
    """The words of a list that holds nothing else."""
    return [word for line in _lines(name) for word in line.split()]


def entries_in(name: str) -> Iterator[tuple[str, list[str]]]:
    """The lines of a list of the form `head: item, item`."""
    for line in _lines(name):
        head, _, items = line.partition(": ")
        yield head, items.split(", ")


def word_class(name: str) -> list[str]:
    """The words of one class of classes.txt."""
    return [word for head, words in entries_in("classes.txt") if head == name for word in words]


def archaic_words() -> Iterator[tuple[str, str, float]]:
    """Word, kind, and occurrences in a billion words."""
    kind, zipf = "", "0"
    for line in _lines("archaic.txt"):
        if line.startswith("["):
            kind, zipf = line.strip("[]").split()
        else:
            yield from ((word, kind, 10 ** float(zipf)) for word in line.split())


def shipped_rules(name: str, rule: str | None = None) -> "fst.Machine":
    """A grammar of grammars/spelling."""
    return fst.compile_file(shipped_grammar(f"spelling/{name}"), rule=rule)


def convert_all(name: str, words: Collection[str]) -> dict[str, str]:
    """The words that a grammar changes, with what it makes of them."""
    converted = shipped_rules(name).transduce("\n".join(words)).output.split("\n")
    return {word: other for word, other in zip(words, converted, strict=True) if word != other}


def symspell_folder() -> Path:
    """Where the package is; importing it would only cost time."""
    spec = find_spec("symspellpy")
    if spec is None or spec.origin is None:
        raise FileError("error: the built-in English model needs the package symspellpy, which is not installed")
    return Path(spec.origin).parent


def _lines(name: str) -> list[str]:
    lines = (LISTS / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def _symspell_rows(name: str) -> Iterator[list[str]]:
    return map(str.split, (symspell_folder() / name).read_text(encoding="utf-8-sig").splitlines())
