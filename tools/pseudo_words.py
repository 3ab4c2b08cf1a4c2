"""The pseudo-word benchmark of `respell count`, every method side by side, and Craig and Whipp's worked example.

python -m tools.pseudo_words --reference MODERN... --plays FOLDER [--spellings OLD_TEXT...] [--hamlet FILE]

Every third play is tested and kept out of the reference, three times over, so that each play is tested once.
The shared spellings are those that the built-in model finds in the old texts, or else in the plays.
"""

import argparse
import os
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np

from spelling_rules.commands.corpus_options import corpus_files
from spelling_rules.counting.concordance import concordance
from spelling_rules.counting.counts import count_words
from spelling_rules.counting.headwords import Headwords, Spelling
from spelling_rules.counting.methods import METHODS
from spelling_rules.counting.pseudowords import LEAST_CASES, PseudoWords, hold_out
from spelling_rules.counting.reference import Reference, Surroundings, context_score
from spelling_rules.counting.resolving import Resolver
from spelling_rules.english.builtin import english_model
from spelling_rules.model.model import Model
from spelling_rules.positions.corpus import Corpus, Integers
from spelling_rules.reading.tokeniser import cut

FOLDS = 3
# Of one headword in one fold, so that `of` and `to` do not drown the rest.
MOST_CASES = 500
PASSAGE = "Will sate itself in a celestial bed,\nAnd pray on garbage.\nBut soft, methinks I scent the morning air"


def shared_spellings(model: Model, paths: list[str]) -> list[Spelling]:
    """The commonest spelling for each set of headwords, saying nothing of which is meant, as in the paper."""
    corpus = Corpus.read(paths)
    words = [corpus.types[word] for word in corpus.ranked if corpus.is_word[word]]
    sets: dict[frozenset[str], Spelling] = {}
    for spelling in Headwords(model).among(words).values():
        sets.setdefault(frozenset(spelling.headwords), spelling._replace(shares=None, listed=True))
    return list(sets.values())


def benchmark(model: Model, reference: list[str], plays: list[str], spellings: list[Spelling]) -> None:
    """Print each method's success over all cases, and as a mean over headwords."""
    cases: dict[Spelling, Integers] = {}
    right: dict[str, dict[Spelling, Integers]] = defaultdict(dict)
    for fold in range(FOLDS):
        tested = plays[fold::FOLDS]
        known = Reference(Corpus.read(_without(reference, tested)))
        pseudo_words = PseudoWords(Corpus.read(tested), model, known, MOST_CASES)
        for spelling in spellings:
            trial = pseudo_words.trial(spelling)
            cases[spelling] = cases.get(spelling, 0) + trial.cases
            for method, outcomes in trial.outcomes.items():
                right[method][spelling] = right[method].get(spelling, 0) + outcomes.diagonal()
    # A set with only one headword in the plays is no test.
    contested = [spelling for spelling in spellings if np.count_nonzero(cases[spelling] >= LEAST_CASES) > 1]
    totals = np.concatenate([cases[spelling] for spelling in contested])
    measured = totals >= LEAST_CASES
    print(f"{len(contested)} sets of headwords, {measured.sum()} headwords, {totals.sum():,} cases")
    print(f"{'method':12}{'of cases':>10}{'by headword':>13}")
    for method in METHODS:
        hits = np.concatenate([right[method][spelling] for spelling in contested])
        rates = hits[measured] / totals[measured]
        print(f"{method:12}{hits.sum() / totals.sum():10.1%}{rates.mean():13.1%}")


def worked_example(model: Model, reference: list[str]) -> None:
    """Print the scores from the paper's table 1, and what becomes of the same line with this reference."""
    totals = np.array([0, 7502, 421313, 115552, 79, 96617])
    pray = context_score(np.array([0, 0, 42, 1, 0, 2]), totals, 369)
    prey = context_score(np.array([0, 0, 1, 9, 0, 1]), totals, 175)
    print(f"table 1: pray {pray:.3f}, prey {prey:.3f}")
    whole, text = Corpus.read(reference), Corpus.of([cut(PASSAGE)])
    known = Reference(whole)
    scores = known.context_scores(("pray", "prey"), Surroundings(text, known).of(text.places_of("pray")))[0]
    print(f'"And pray on garbage", Hamlet left out: context scores pray {scores[0]:.3f}, prey {scores[1]:.3f}')
    # From here on as `respell count --reference` does it, with a fifth held out for the benchmark.
    kept, tried = hold_out(whole)
    known = Reference(kept)
    pseudo_words = PseudoWords(tried, model, known)
    listings = {"the built-in model's shares": [], "`pray` listed under both": [("pray", "pray"), ("pray", "prey")]}
    with tempfile.TemporaryDirectory() as folder:
        line = Path(folder, "line.txt")
        line.write_text(PASSAGE)
        for label, listed in listings.items():
            for method in ("best", *METHODS):
                resolver = Resolver(model, Headwords(model, listed), known, pseudo_words, method)
                (cited,) = concordance([line], resolver, ["pray", "prey"])
                counted = cited.headword in count_words([line], resolver).totals
                print(f"  {label}, {method}: {cited.headword}{'' if counted else ' (listed as unresolved)'}")


def _without(paths: list[str], unwanted: list[str]) -> list[str]:
    real = set(map(os.path.realpath, unwanted))
    return [path for path in paths if os.path.realpath(path) not in real]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--reference", nargs="+", required=True, help="modern text; it may hold the plays")
    parser.add_argument("--plays", nargs="+", help="plays in modern spelling to test on")
    parser.add_argument("--spellings", nargs="+", help="old-spelling text in which to find shared spellings")
    parser.add_argument("--hamlet", help="the reference's Hamlet, to leave out for the worked example")
    arguments = parser.parse_args()
    model, reference = english_model(), corpus_files(arguments.reference)
    if arguments.hamlet:
        worked_example(model, _without(reference, [arguments.hamlet]))
    if arguments.plays:
        spellings = shared_spellings(model, corpus_files(arguments.spellings or arguments.plays))
        benchmark(model, reference, corpus_files(arguments.plays), spellings)


if __name__ == "__main__":
    main()
