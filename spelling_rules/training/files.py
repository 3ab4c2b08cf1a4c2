"""Trains from files into a file."""

from collections import Counter
from collections.abc import Sequence

import fst
from fst.files.notes import announce
from fst.files.tables import read_pairs, read_word_counts, read_word_list
from fst.files.writing import replacing
from spelling_rules.model.storage import model_to_bytes
from spelling_rules.reading.reader import read_token_sentences
from spelling_rules.training.trainer import train


def train_from_files(
    pairs: Sequence[str],
    output: str,
    lexicons: Sequence[str],
    corpora: Sequence[str],
    grammars: Sequence[str],
    names: Sequence[str],
    threshold: float | None,
    encoding: str | None,
) -> str:
    """Returns a line that sums up what was learnt from. Whatever can fail quickly is tried before the training."""
    sentences = [sentence for path in pairs for sentence in read_pairs(path, encoding)]
    lexicon: Counter[str] = Counter()
    for path in lexicons:
        lexicon |= Counter(read_word_counts(path, encoding))
    rules = [fst.compile_file(path) for path in grammars]
    listed_names = [name for path in names for name in read_word_list(path, encoding)]
    tokens = sum(map(len, sentences))
    changed = sum(old.lower() != standard.lower() for sentence in sentences for old, standard in sentence)
    if changed == tokens:
        announce("note: every pair is a change, so the model will change nearly every word; add words that stay")
    with replacing(output) as file:
        corpus = read_token_sentences(corpora, encoding)
        model = train(sentences, lexicon=lexicon, corpus=corpus, rules=rules, names=listed_names)
        file.write(model_to_bytes(model.with_options(threshold)))
    return f"{output}: learnt from {tokens:,} tokens, {changed:,} of them variants"
