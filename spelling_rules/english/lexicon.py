"""The words of the built-in model: a modern list, with what Early Modern English has and it lacks."""

from collections.abc import Iterator, Mapping

from spelling_rules.english.inflection import with_suffix
from spelling_rules.english.word_lists import archaic_words, modern_words, words_in

Frequencies = dict[str, float]

# How common a form is beside its stem.
_SUFFIXES = {
    "noun": {"s": 0.3},
    "verb": {"s": 0.15, "ed": 0.4, "ing": 0.2},
    "adjective": {"ly": 0.1, "ness": 0.05, "er": 0.03, "est": 0.05},
}
_OLD_VERB_ENDINGS = {"eth": 0.03, "est": 0.02}
_NAME_FREQUENCY = 3000.0
_FOREIGN_FREQUENCY = 1000.0
# Below this a verb is too rare for its old endings to be worth the room.
_LEAST_VERB_FREQUENCY = 100.0
_MOST_FOR_A_MADE_FORM = 3000.0


def english_words() -> Frequencies:
    """Each word's occurrences in a billion."""
    words = modern_words()
    for word, frequency in _our_words():
        words[word] = max(frequency, words.get(word, 0.0))
    for word, frequency in list(_old_verb_forms(words)):
        words.setdefault(word, min(frequency, _MOST_FOR_A_MADE_FORM))
    return words


def _our_words() -> Iterator[tuple[str, float]]:
    for word, kind, frequency in archaic_words():
        yield word, frequency
        for suffix, share in _SUFFIXES.get(kind, {}).items():
            yield with_suffix(word, suffix), frequency * share
    yield from ((name.lower(), _NAME_FREQUENCY) for name in words_in("names.txt"))
    yield from ((word, _FOREIGN_FREQUENCY) for word in words_in("latin.txt"))


def _old_verb_forms(words: Mapping[str, float]) -> Iterator[tuple[str, float]]:
    for word, frequency in words.items():
        if frequency < _LEAST_VERB_FREQUENCY or len(word) < 2:
            continue
        # The list's own -ing form shows that this is a verb, and whether its last letter is doubled.
        for stem, participle in (word, with_suffix(word, "ing")), (None, word + word[-1] + "ing"), (None, word + "ing"):
            if participle in words:
                for suffix, share in _OLD_VERB_ENDINGS.items():
                    form = with_suffix(stem, suffix) if stem else participle.removesuffix("ing") + suffix
                    yield form, min(frequency, 10 * words[participle]) * share
                break
