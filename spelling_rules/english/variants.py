"""The variant list of the built-in model: irregular and ambiguous spellings, and possessives without an apostrophe."""

from collections.abc import Iterator, Mapping

from spelling_rules.english.inflection import with_suffix
from spelling_rules.english.word_lists import entries_in, word_class, words_in

Variants = dict[str, dict[str, float]]

_SUFFIXES = ("s", "ed", "ing", "eth", "est", "er", "ers", "ly", "ness", "ful", "less", "ment", "able")
_PREFIXES = ("un", "dis", "mis", "over")
_IRREGULAR_PLURALS = ("man", "men", "child", "children", "wife")
# Of a hundred forms in -s, how many are possessives, before the next word is heard.
_POSSESSIVE_SHARE = {"owner": 6.0, "single owner": 30.0, "no plural": 99.0}


def english_variants(words: Mapping[str, float]) -> Variants:
    """Each old spelling's standards, with weights."""
    variants: Variants = {}
    listed = [(head, old) for head, olds in entries_in("irregular.txt") for old in olds]
    for head, old in listed:
        if head.endswith("+"):
            variants.update((form, {standard: 1.0}) for form, standard in _family(old, head[:-1], words))
    variants.update((old, {head.removesuffix("+"): 1.0}) for head, old in listed)
    variants.update(_possessives(words))
    for old, readings in entries_in("ambiguous.txt"):
        variants[old] = {standard: float(share) for standard, share in (item.rsplit(" ", 1) for item in readings)}
    return variants


def _family(old: str, standard: str, words: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    """`freends` and `vnfreendly` from `freend`, unless that would take a word from the lexicon."""
    for prefix in ("", *_PREFIXES):
        for suffix in ("", *_SUFFIXES):
            form, modern = (prefix + (with_suffix(stem, suffix) if suffix else stem) for stem in (old, standard))
            if modern in words and words.get(form, 0.0) < words[modern] / 20:
                yield form, modern


def _possessives(words: Mapping[str, float]) -> Iterator[tuple[str, dict[str, float]]]:
    single = set(word_class("single owner"))
    names = [name for name in map(str.lower, words_in("names.txt")) if not name.endswith("s")]
    for owner in (*word_class("owner"), *names):
        form = owner + "s" if owner.endswith(_IRREGULAR_PLURALS) else with_suffix(owner, "s")
        if form not in words or owner.endswith(_IRREGULAR_PLURALS):
            kind = "no plural"
        else:
            kind = "single owner" if owner in single else "owner"
        share = _POSSESSIVE_SHARE[kind]
        yield form, {f"{owner}'s": share, form: 100 - share}
