"""How true the counts of `respell count` are on real old spelling, by each method.

python -m tools.count_accuracy PAIRS... [--reference MODERN...]

PAIRS are files of old TAB standard. The old column is counted as plain text, and each token's headword is compared
with the standard column. A count is sound if neither its missed nor its wrongly gained tokens pass 5%.
"""

import argparse
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from fst.files.tables import read_pairs
from spelling_rules.commands.corpus_options import corpus_files
from spelling_rules.counting.assembly import make_resolver
from spelling_rules.counting.counts import count_words
from spelling_rules.counting.methods import METHODS
from spelling_rules.counting.reliability import MIN_SUCCESS
from spelling_rules.counting.resolving import Resolver
from spelling_rules.counting.texts import COUNTED_KINDS
from spelling_rules.english.builtin import english_model
from spelling_rules.positions.corpus import plain_form
from spelling_rules.reading.tokeniser import words_of

LEAST_COUNT = 20


def write_old_text(paths: list[str], text: Path) -> list[str | None]:
    """Write the old column, and return the standard of each of its words; None where a token is not one word."""
    standards: list[str | None] = []
    with text.open("w", encoding="utf-8") as file:
        for sentence in (sentence for path in paths for sentence in read_pairs(path)):
            file.write(" ".join(old for old, _ in sentence) + "\n\n")
            for old, standard in sentence:
                words = words_of(old)
                standards += [plain_form(standard) if words == [old] else None] * len(words)
    return standards


def answers(text: Path, resolver: Resolver) -> Iterator[tuple[str | None, bool]]:
    """Each word's headword, or None if it was joined to another, and whether its spelling is shared."""
    for _, headwords, shared in resolver.resolve(text, COUNTED_KINDS, None, {}):
        for index, headword in enumerate(headwords):
            yield headword if "" not in headwords[index : index + 2] else None, index in shared


def evaluate(name: str, text: Path, standards: list[str | None], resolver: Resolver) -> None:
    """Print one line of the table."""
    true, missed, gained = Counter[str](), Counter[str](), Counter[str]()
    shared_right = []
    for (headword, shared), standard in zip(answers(text, resolver), standards, strict=True):
        if headword and standard:
            wanted, got = set(resolver.counted_as(standard)), set(resolver.counted_as(headword))
            true.update(wanted)
            missed.update(wanted - got)
            gained.update(got - wanted)
            shared_right += [wanted == got] * shared
    sound = {word for word in true if max(missed[word], gained[word]) <= (1 - MIN_SUCCESS) * true[word]}
    ambiguous = [entry for entry in count_words([text], resolver).summary.ambiguous if true[entry.word] >= LEAST_COUNT]
    line = f"{name:24}{len(shared_right):8}{sum(shared_right) / len(shared_right):8.1%}"
    for resolved in (True, False):
        words = {entry.word for entry in ambiguous if entry.resolved == resolved}
        line += f"{len(words & sound):>11} of {len(words):<4}"
    print(line)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("pairs", nargs="+")
    parser.add_argument("--reference", nargs="+")
    arguments = parser.parse_args()
    model = english_model()
    print(f"tokens of shared spellings, and sound counts among ambiguous headwords that occur {LEAST_COUNT} times")
    print(f"{'':24}{'tokens':>8}{'right':>8}{'counted':>19}{'unresolved':>19}")
    with tempfile.TemporaryDirectory() as folder:
        text = Path(folder, "old.txt")
        standards = write_old_text(corpus_files(arguments.pairs), text)
        evaluate("no reference", text, standards, make_resolver(model))
        for method in ("best", *METHODS) if arguments.reference else ():
            resolver = make_resolver(model, reference=corpus_files(arguments.reference), method=method)
            evaluate(f"reference, {method}", text, standards, resolver)


if __name__ == "__main__":
    main()
