"""Whether word classes, offered to the standardiser as context, lower its error rate.

python -m tools.classes_as_context --train PAIRS... --dev PAIRS... [--lexicon FILE] [--built-in]

A model is trained on four fifths of TRAIN, and classes are learnt from the same standard text. Each candidate gets
features from the classes of its neighbours; their weights are fitted on the other fifth, and DEV is only scored.
With --built-in there is no standard text to learn from, so the classes come from the model's own output.
"""

import argparse
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.stats import binomtest

from fst.files.tables import read_pairs, read_word_list
from spelling_rules.classes.broad import broad_classes
from spelling_rules.commands.corpus_options import corpus_files
from spelling_rules.english.builtin import english_model
from spelling_rules.model.model import Model
from spelling_rules.positions.corpus import NOTHING, Corpus, Floats, Integers
from spelling_rules.positions.table import PositionalCounts, membership, window
from spelling_rules.training.trainer import train

Sentence = list[tuple[str, str]]

OFFSETS = window(2)
CLASS_COUNTS = (15, 40, 100)
SMOOTHING = 10
PENALTY = 1.0
STRETCHES = 50


class Options(NamedTuple):
    """The candidates of every token that has several, end to end. The first feature is the model's log probability."""

    features: Floats
    right: Floats
    starts: Integers
    other_errors: int


class ClassContext:
    """How much likelier a neighbour's class is beside a word, and beside that word's class, than anywhere."""

    def __init__(self, sentences: Sequence[Sequence[str]]) -> None:
        self.corpus = Corpus.of(sentences)
        self._table = PositionalCounts(self.corpus)
        self._classes = [broad_classes(self._table, count) for count in CLASS_COUNTS]

    def features(self, words: Integers, neighbours: Integers) -> Floats:
        """Two columns for each offset and each number of classes; zero where either word is unknown."""
        columns = []
        for classes in self._classes:
            members = membership(np.arange(len(classes)), classes, len(classes))
            overall = members.T @ self.corpus.frequencies / len(self.corpus.ids)
            for offset, seen in zip(OFFSETS, neighbours.T, strict=True):
                by_word = (self._table.at(offset) @ members).toarray()
                by_class = _smoothed(members.T @ by_word, overall)
                by_word = _smoothed(by_word, by_class[classes])
                known, beside = (words != NOTHING) & (seen != NOTHING), classes[seen]
                for chances in (by_class[classes[words], beside], by_word[words, beside]):
                    columns.append(known * np.log(chances / overall[beside]))
        return np.column_stack(columns)


def _smoothed(counts: Floats, fallback: Floats) -> Floats:
    shares: Floats = (counts + SMOOTHING * fallback) / (counts.sum(axis=1, keepdims=True) + SMOOTHING)
    return shares


def gather(model: Model, sentences: list[Sentence], context: ClassContext | None) -> Options:
    """The model's candidates with their features. Without a context, one is learnt from the model's own answers."""
    ranked = [model.alternatives([old for old, _ in sentence]) for sentence in sentences]
    best = [[options[0][0] for options in sentence] for sentence in ranked]
    context = context or ClassContext(best)
    rows: list[tuple[str, float, bool]] = []
    neighbours, starts, other_errors = [], [], 0
    for sentence, answers, tokens in zip(sentences, best, ranked, strict=True):
        padded = ["", "<edge>", *answers, "<edge>", ""]
        for at, ((_, standard), options) in enumerate(zip(sentence, tokens, strict=True)):
            if len(options) > 1 and standard.lower() in dict(options):
                starts.append(len(rows))
                rows += [(word, chance, word == standard.lower()) for word, chance in options]
                neighbours += [padded[at + 2 + offset] for offset in OFFSETS] * len(options)
            else:
                other_errors += answers[at] != standard.lower()
    words, chances, right = zip(*rows, strict=True)
    encode = context.corpus.encode
    features = context.features(encode(words), encode(neighbours).reshape(len(rows), -1))
    own = np.log(np.array(chances) + 1e-9)
    return Options(np.column_stack([own, features]), np.array(right, float), np.array(starts), other_errors)


def fit(options: Options) -> Floats:
    """The weights of a conditional logit, drawn towards leaving the model as it is."""
    unchanged = np.eye(options.features.shape[1])[0]
    sizes = np.diff(options.starts, append=len(options.right))

    def loss(weights: Floats) -> tuple[float, Floats]:
        scores = options.features @ weights
        logs = scores - np.repeat(np.logaddexp.reduceat(scores, options.starts), sizes)
        away = weights - unchanged
        gradient = options.features.T @ (np.exp(logs) - options.right) + 2 * PENALTY * away
        return float(PENALTY * away @ away - logs @ options.right), gradient

    weights: Floats = minimize(loss, unchanged, jac=True, method="L-BFGS-B").x
    return weights


def report(options: Options, weights: Floats, tokens: int) -> None:
    """Print the accuracy without classes and with them, and a sign test on the tokens that changed."""
    before = options.right[options.starts] > 0
    scores = np.split(options.features @ weights, options.starts[1:])
    after = options.right[[start + int(own.argmax()) for start, own in zip(options.starts, scores, strict=True)]] > 0
    mended, broken = int((after & ~before).sum()), int((before & ~after).sum())
    without, with_classes = (1 - (options.other_errors + (~right).sum()) / tokens for right in (before, after))
    chance = binomtest(mended, mended + broken).pvalue if mended + broken else 1
    print(
        f"{tokens:,} tokens: {without:.2%} without classes, {with_classes:.2%} with; "
        f"{mended} mended, {broken} broken (sign test p = {chance:.2g})"
    )


def _read(paths: list[str]) -> list[Sentence]:
    return [sentence for path in corpus_files(paths) for sentence in read_pairs(path)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--train", nargs="+", required=True)
    parser.add_argument("--dev", nargs="+", required=True)
    parser.add_argument("--lexicon")
    parser.add_argument("--built-in", action="store_true")
    arguments = parser.parse_args()
    sentences, dev = _read(arguments.train), _read(arguments.dev)
    # Cut up, since some sets mark no sentences.
    sentences = [sentence[at : at + 200] for sentence in sentences for at in range(0, len(sentence), 200)]
    parts: tuple[list[Sentence], list[Sentence]] = ([], [])
    for number, sentence in enumerate(sentences):
        parts[number * STRETCHES // len(sentences) % 5 == 0].append(sentence)
    taught, tuning = parts
    if arguments.built_in:
        model, context = english_model(), None
    else:
        model = train(taught, lexicon=read_word_list(arguments.lexicon) if arguments.lexicon else ())
        context = ClassContext([[standard for _, standard in sentence] for sentence in taught])
    report(gather(model, dev, context), fit(gather(model, tuning, context)), sum(map(len, dev)))


if __name__ == "__main__":
    main()
