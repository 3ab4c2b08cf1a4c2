"""How the built-in model is put together."""

from collections.abc import Collection, Sequence

import fst
from fst.files.locations import shipped_grammar
from spelling_rules.english.cues import english_cues
from spelling_rules.english.lexicon import Frequencies, english_words
from spelling_rules.english.variants import Variants, english_variants
from spelling_rules.english.word_lists import modern_bigrams, words_in
from spelling_rules.model.assembly import assemble
from spelling_rules.model.model import Model

_LEVELS = ("Sure", "Usual", "Likely", "Daring")
_WEIGHTS = {
    "none": 0.0,
    "variant": 14.0,
    "rule_1": 4.5,
    "rule_2": 4.0,
    "rule_3": 1.5,
    "rule_4": -1.0,
    "by_variant": 0.0,
    "near": -3.0,
    "sound": -2.5,
    "split": -4.0,
    "known": 1.0,
    "zipf": 1.0,
    "kept": 2.5,
    "kept_known": 3.5,
    "kept_capitalised": 0.5,
    "mended_capitalised": 1.5,
    "distance": -0.5,
}
_CONTEXT_WEIGHTS = {"left": 0.5, "right": 0.5}
_THRESHOLD = 0.35


def build_model(american: bool, own_rules: Sequence[fst.Machine], replace_rules: bool) -> Model:
    """See `english_model`, which caches this."""
    words = english_words()
    variants = english_variants(words)
    bigrams = modern_bigrams()
    preferred = _national_spellings(words, american)
    _prefer(preferred, words, variants)
    bigrams = {(preferred.get(a, a), preferred.get(b, b)): count for (a, b), count in bigrams.items()}
    possessives = {standard for entry in variants.values() for standard in entry if standard.endswith("'s")}
    possessives -= words.keys()
    cues = english_cues(words, possessives, bigrams)
    # Frequency must not count against a possessive a second time: its share in the variant list has done that.
    words.update(
        {word: words.get(word.replace("'", ""), words.get(word[:-2], 1000.0) / 10) for word in sorted(possessives)}
    )
    ours = [] if replace_rules else [_shipped("english.inr", level) for level in _LEVELS]
    return assemble(
        frequencies=words,
        variants=variants,
        rules=[[*own_rules, *ours[:1]], *ours[1:]],
        bigrams=bigrams,
        cues=cues,
        foreign=words_in("latin.txt"),
        weights=_WEIGHTS,
        context_weights=_CONTEXT_WEIGHTS,
        threshold=_THRESHOLD,
    )


def _shipped(name: str, rule: str | None = None) -> fst.Machine:
    return fst.compile_file(shipped_grammar(f"spelling/{name}"), rule=rule)


def _national_spellings(words: Collection[str], american: bool) -> dict[str, str]:
    """For each word that is spelt the other country's way, the spelling that is wanted."""
    converted = _shipped("english/american.inr").transduce("\n".join(words)).output.split("\n")
    pairs = [(british, other) for british, other in zip(words, converted, strict=True) if british != other]
    return dict(pairs) if american else {other: british for british, other in pairs}


def _prefer(preferred: dict[str, str], words: Frequencies, variants: Variants) -> None:
    for old, entry in variants.items():
        variants[old] = {preferred.get(standard, standard): weight for standard, weight in entry.items()}
    for other, wanted in preferred.items():
        words[wanted] = max(words.pop(other, 0.0), words.get(wanted, 0.0))
        variants.setdefault(other, {wanted: 1.0})
