"""Our trie beside TICCL's anagram hashing, both compiled: python -m tools.spelling_near_words DATA

Each finds the lexicon's words within one edit, then two, of unknown old spellings. They must find the same.
"""

import argparse
import time
from importlib import import_module
from pathlib import Path

from spelling_rules.letters.trie import Trie
from tools.spelling_sets import read_set

QUERIES = 500


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder laid out as tools/spelling_sets.py says")
    parser.add_argument("sets", nargs="*", default=["english", "de-r"])
    arguments = parser.parse_args()
    import_module("pyximport").install(language_level=3)
    anagram_index = import_module("tools.anagram_hashing").AnagramIndex
    for name in arguments.sets:
        data = read_set(arguments.data, name)
        trie = Trie(data.lexicon)
        olds = sorted({old.lower() for sentence in data.test for old, _ in sentence} - set(data.lexicon))
        queries = olds[:: max(1, len(olds) // QUERIES)]
        for distance in 1, 2:
            index = anagram_index(trie.words, distance)
            started = time.process_time()
            by_trie = [trie.near(word, distance) for word in queries]
            between = time.process_time()
            by_hashing = [index.near(word) for word in queries]
            ours, theirs = (1e6 * span / len(queries) for span in (between - started, time.process_time() - between))
            if [[word for word, _ in found] for found in by_trie] != list(map(sorted, by_hashing)):
                raise SystemExit(f"{name}: the two searches disagree at distance {distance}")
            print(
                f"{name}, {len(trie.words):,} words, distance {distance}: trie {ours:.0f} µs a word, "
                f"anagram hashing {theirs:.0f} µs, ratio {theirs / ours:.1f}"
            )


if __name__ == "__main__":
    main()
