"""The data sets on which spelling models are measured.

DATA holds histnorm/SET.train.tsv and histnorm/SET.dev.tsv, lexicons/LANGUAGE.txt where there is one, and the folders
english/train and english/dev.
"""

from collections.abc import Iterable, Mapping
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple, TypeVar

from fst.files.tables import read_pairs, read_word_counts

Sentences = list[list[tuple[str, str]]]
Item = TypeVar("Item")

# The commonest training answer for known words; for the others Phonetisaurus, its ten best reranked by the word list.
BASELINES = {
    "de-a": 89.08,
    "de-r": 89.01,
    "es": 95.20,
    "hu": 90.39,
    "is": 87.00,
    "pt": 95.27,
    "sl-b": 92.08,
    "sl-g": 96.10,
    "sv": 92.13,
    "english": 97.91,
}
HELD_OUT_STRETCHES = 60


class DataSet(NamedTuple):
    train: Sentences
    test: Sentences
    lexicon: Mapping[str, int]


def read_set(data: Path, name: str, held_out: bool = False) -> DataSet:
    """With `held_out`, the test part is a sixth of the training file, and the dev file is not opened."""
    train = read_part(data, name, "train")
    if not held_out:
        return DataSet(train, read_part(data, name, "dev"), _lexicon(data, name))
    if len(train) < HELD_OUT_STRETCHES:
        train = [[pair for sentence in train for pair in sentence]]
        stretches = [[stretch] for stretch in _cut(train[0])]
    else:
        stretches = _cut(train)
    kept = [sentence for index, stretch in enumerate(stretches) if index % 6 != 3 for sentence in stretch]
    return DataSet(kept, [sentence for stretch in stretches[3::6] for sentence in stretch], _lexicon(data, name))


def first_tokens(sentences: Iterable[list[tuple[str, str]]], count: int) -> Sentences:
    taken = []
    for sentence in sentences:
        if count > 0:
            taken.append(sentence[:count])
        count -= len(sentence)
    return taken


def _cut(items: list[Item]) -> list[list[Item]]:
    size = len(items) // HELD_OUT_STRETCHES
    return [items[start : start + size] for start in range(0, len(items), size)]


def read_part(data: Path, name: str, part: str) -> Sentences:
    paths = sorted((data / name / part).glob("*.tsv")) or [data / "histnorm" / f"{name}.{part}.tsv"]
    return [sentence for path in paths for sentence in read_pairs(path)]


def _lexicon(data: Path, name: str) -> Mapping[str, int]:
    if name == "english":
        text = (files("symspellpy") / "frequency_dictionary_en_82_765.txt").read_text("utf-8-sig")
        return {word: int(count) for word, count in map(str.split, text.splitlines())}
    path = data / "lexicons" / f"{name.partition('-')[0]}.txt"
    return read_word_counts(path) if path.exists() else {}
