"""Learns a whole model from pairs: edits, a ranker, context and joins."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

from fst.errors import InrkitError
from fst.files.progress import progress
from spelling_rules.candidates.joins import Joins, find_joins
from spelling_rules.candidates.names import Names
from spelling_rules.candidates.vocabulary import Lexicon, zipf_scale
from spelling_rules.letters.alignment import align_pairs
from spelling_rules.letters.ngrams import letter_ngrams
from spelling_rules.model.assembly import Compiled, fold_counts, rule_levels
from spelling_rules.model.model import Model
from spelling_rules.ranking.features import COLUMNS, DEFAULT_WEIGHTS
from spelling_rules.ranking.network import Network, weight_vector
from spelling_rules.ranking.ranker import Ranker, Word
from spelling_rules.training.descent import Examples, Schedule, fit_network
from spelling_rules.training.folds import Fold, Resources, Sentence, cut_folds, try_fold
from spelling_rules.training.neighbours import learn_context
from spelling_rules.words.casing import fold

SCHEDULE = Schedule(widths=(64, 32), epochs=12, batch=128, rate=0.004, decay=0.3)
LEXICON_ORDER = 5
LEXICON_SAMPLE = 100_000
VARIANT_AT_START = 12.0
UNFITTED_NONE = -3.0
THRESHOLD = 0.1
LEAST_WORDS = 300  # With fewer, the default weights are safer than any that could be fitted.


def train(
    pairs: Iterable[Iterable[tuple[str, str]]],
    *,
    lexicon: Iterable[str] | Mapping[str, float] = (),
    corpus: Iterable[Iterable[str]] = (),
    rules: Sequence[Compiled] = (),
    names: Iterable[str] = (),
) -> Model:
    """Learn from sentences of (old, standard) tokens in running order. The same input gives the same model.

    `lexicon` is standard words, with or without counts; `corpus` is sentences of standard text, for frequencies and
    context; `rules` are compiled grammars that rewrite a lower-case word; `names` are proper names.
    """
    sentences = _folded(pairs)
    if not sentences:
        raise InrkitError("error: there are no pairs to learn from")
    cached_fold = cache(fold)
    modern = [list(map(cached_fold, sentence)) for sentence in corpus]
    parts = cut_folds(sentences)
    with progress("Training", total=len(parts) + 4, unit="steps") as advance:
        resources = _resources(sentences, _frequencies(lexicon, modern), rules)
        advance(1)
        folds = []
        for part in parts:
            others = (sentence for other in parts if other is not part for sentence in other.values())
            folds.append(try_fold(part, resources.untrained_ranker(others)))
            advance(1)
        ranker = resources.untrained_ranker(sentences)
        advance(1)
        network = _fit_ranker(folds)
        advance(1)
        context = learn_context(folds, network, modern)
    ranker = replace(ranker, network=network, names=Names(map(fold, names)))
    joins = _joins(sentences, ranker)
    return Model(ranker, context, joins, frozenset(), THRESHOLD)


def _folded(pairs: Iterable[Iterable[tuple[str, str]]]) -> list[Sentence]:
    @cache
    def token(old: str, standard: str) -> tuple[Word, str]:
        return Word.of(old), fold(standard)

    sentences = ([token(old, standard) for old, standard in sentence if old and standard] for sentence in pairs)
    return list(filter(None, sentences))


def _frequencies(lexicon: Iterable[str] | Mapping[str, float], corpus: Iterable[Iterable[str]]) -> Lexicon:
    """A word has the higher of its frequencies in the list and in the corpus. A list without counts gives none."""
    counts = fold_counts(lexicon) if isinstance(lexicon, Mapping) else dict.fromkeys(map(fold, lexicon), 1.0)
    frequencies = zipf_scale(counts) if max(counts.values(), default=0) > 2 else dict.fromkeys(counts, 0.0)
    for word, zipf in zipf_scale(Counter(word for sentence in corpus for word in sentence)).items():
        frequencies[word] = max(zipf, frequencies.get(word, 0.0))
    return Lexicon(sorted(frequencies.items()))


def _resources(sentences: Iterable[Sentence], lexicon: Lexicon, rules: Sequence[Compiled]) -> Resources:
    pairs = list(dict.fromkeys((word.folded, standard) for sentence in sentences for word, standard in sentence))
    letters = letter_ngrams(list(lexicon)[:: 1 + len(lexicon) // LEXICON_SAMPLE], LEXICON_ORDER)
    alignments = dict(zip(pairs, align_pairs(pairs), strict=True))
    return Resources(lexicon, letters, rule_levels([rules] if rules else []), alignments)


def _fit_ranker(folds: Sequence[Fold]) -> Network:
    if sum(len(fold.proposals) for fold in folds) < LEAST_WORDS:
        return Network(weight_vector(DEFAULT_WEIGHTS, {"none": UNFITTED_NONE}))
    examples = Examples.joined([Examples(*fold.table, fold.wanted) for fold in folds])
    # In a list without repeats no fold meets a known word, and then the list has the last word.
    repeats = examples.rows[:, COLUMNS["variant"]].sum()
    start = weight_vector(DEFAULT_WEIGHTS, {"variant": VARIANT_AT_START} if repeats >= LEAST_WORDS / 3 else None)
    return fit_network(examples, start, SCHEDULE)


def _joins(sentences: Iterable[Sentence], ranker: Ranker) -> Joins:
    variants, likeliest = ranker.proposer.vocabulary.variants, cache(ranker.likeliest)
    hopeful = find_joins(variants, likeliest, {})
    # Counted from one half, so that a single example is no certainty.
    apart = dict.fromkeys(hopeful, 0.5)
    for sentence in sentences if hopeful else ():
        for (_, first), (_, second) in pairwise(sentence):
            if (first, second) in apart:
                apart[first, second] += 1
    return find_joins(variants, likeliest, apart)
