"""How the built-in model is put together."""

from collections.abc import Collection, Sequence

import fst
from spelling_rules.english.cues import english_cues
from spelling_rules.english.lexicon import Frequencies, english_words
from spelling_rules.english.variants import Variants, english_variants
from spelling_rules.english.word_lists import convert_all, modern_bigrams, shipped_rules, words_in
from spelling_rules.model.assembly import assemble
from spelling_rules.model.model import Model

_LEVELS = ("Sure", "Usual", "Likely")
_WEIGHTS = {
    # An unknown word in lower case that nothing explains falls under the threshold, and is marked for review.
    "none": 4.1,
    # A listed spelling outweighs everything; then a word that is known as it stands, or once the sure rules have run.
    "variant": 22.0,
    "known": 4.5,
    "mended": 3.0,
    "kept": 0.0,
    "kept_known": 2.0,
    # Each level of rules is trusted less, and a mere likeness least.
    "rule_1": 1.5,
    "rule_2": 1.8,
    "rule_3": -0.2,
    "by_variant": -1.0,
    "near": -5.0,
    "sound": -5.5,
    "split": -3.0,
    "parts": 1.5,
    "join": 2.5,
    "same_sound": 0.3,
    "zipf": 0.8,
    "distance": -0.2,
    "unlikeness": -7.0,
    # Two known words, or `fill` and `d`, do not make a known word.
    "words": -4.5,
    # An unknown word with a capital is often a name.
    "kept_capitalised": 0.0,
    "mended_capitalised": 1.2,
}
_CONTEXT_WEIGHTS = {"left": 0.5, "right": 0.5, "kept_inner_capital": 1.0, "kept_among_foreign": 12.0}
_THRESHOLD = 0.35


def build_model(american: bool, own_rules: Sequence[fst.Machine], replace_rules: bool) -> Model:
    """See `english_model`, which caches this."""
    words = english_words()
    variants = english_variants(words)
    preferred = _national_spellings(words, american)
    _prefer(preferred, words, variants)
    bigrams = {(preferred.get(a, a), preferred.get(b, b)): count for (a, b), count in modern_bigrams().items()}
    standards = {standard for entry in variants.values() for standard in entry}
    cues = english_cues(words, {word for word in standards - words.keys() if word.endswith("'s")}, bigrams)
    # What the variant list calls an old spelling is not a word, whatever the web says.
    for old in variants.keys() - standards:
        words.pop(old, None)
    ours = [] if replace_rules else [shipped_rules("english.inr", level) for level in _LEVELS]
    rules = [[*own_rules, *ours[:1]], *([level] for level in ours[1:])]
    return assemble(
        frequencies=words,
        variants=variants,
        rules=rules,
        bigrams=bigrams,
        cues=cues,
        foreign=words_in("latin.txt"),
        weights=_WEIGHTS,
        context_weights=_CONTEXT_WEIGHTS,
        threshold=_THRESHOLD,
    )


def _national_spellings(words: Collection[str], american: bool) -> dict[str, str]:
    """For each word that is spelt the other country's way, the spelling that is wanted."""
    pairs = convert_all("english/american.inr", words)
    return pairs if american else {other: british for british, other in pairs.items()}


def _prefer(preferred: dict[str, str], words: Frequencies, variants: Variants) -> None:
    for old, entry in variants.items():
        variants[old] = {preferred.get(standard, standard): weight for standard, weight in entry.items()}
    for other, wanted in preferred.items():
        words[wanted] = max(words.pop(other, 0.0), words.get(wanted, 0.0))
        variants.setdefault(other, {wanted: 1.0})
