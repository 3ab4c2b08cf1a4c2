"""The words of the built-in model: a modern list, with what Early Modern English has and it lacks."""

from collections.abc import Iterator, Mapping

from spelling_rules.english.inflection import with_suffix
from spelling_rules.english.word_lists import archaic_words, convert_all, modern_words, word_class, words_in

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
_LEAST_FOR_ELISION = 3000.0
_ABBREVIATION_FREQUENCY = 30.0
_MADE_FREQUENCY = 10.0
_RARER_THAN_ITS_WORD = 3
_MOST_FOR_A_MADE_FORM = 3000.0


def english_words() -> Frequencies:
    """Each word's occurrences in a billion."""
    words = modern_words()
    ours = list(_our_words())
    for word in _surnames(words) - {word for word, _ in ours}:
        del words[word]
    protected = set(word_class("function"))
    words.update({word: _ABBREVIATION_FREQUENCY for word in _abbreviations(words) if word not in protected})
    for word, frequency in ours:
        words[word] = max(frequency, words.get(word, 0.0))
    for word, frequency in list(_old_verb_forms(words)):
        words.setdefault(word, min(frequency, _MOST_FOR_A_MADE_FORM))
    for word, frequency in list(_other_forms(words)):
        words.setdefault(word, frequency)
    return words


def _other_forms(words: Mapping[str, float]) -> Iterator[tuple[str, float]]:
    """Regular forms that the modern list lacks, which would otherwise be changed into some word that it has."""
    for word, frequency in words.items():
        if len(word) < 5:
            continue
        if word.startswith("over"):
            yield "o'er" + word.removeprefix("over"), frequency / 2
        if word.endswith("man") and word[:-3] in words:
            yield word[:-2] + "en", frequency / 3
        if word.endswith("ed") and (word[:-1] in words or word[:-2] in words) and not word.endswith(("eed", "ied")):
            yield from ((word[:-2] + suffix, _MADE_FREQUENCY) for suffix in ("ing", "er"))
        if word.endswith(("ful", "less", "ish", "ous")) and frequency > _LEAST_VERB_FREQUENCY:
            yield from ((word + suffix, _MADE_FREQUENCY) for suffix in ("ly", "ness"))


def _surnames(words: Mapping[str, float]) -> set[str]:
    converted = convert_all("english/surnames.inr", words)
    return {
        word
        for word, plain in converted.items()
        if words.get(plain, 0.0) > _RARER_THAN_ITS_WORD * words[word] and not _inflects(word, plain, words)
    }


def _inflects(word: str, plain: str, words: Mapping[str, float]) -> bool:
    """Whether the word is one of a family of its own, as `suite` and `suites` are beside `suit`."""
    if word.endswith("s"):
        return word[:-1] in words
    return word + "s" in words and word + "s" != with_suffix(plain, "s")


def _abbreviations(words: Mapping[str, float]) -> list[str]:
    """Short words that the web has in plenty but never inflects: `app` is a word, `int` and `pm` hardly."""
    return [
        word
        for word, frequency in words.items()
        if len(word) <= 4 and frequency > _ABBREVIATION_FREQUENCY and word.isalpha()
        if not any(with_suffix(word, suffix) in words for suffix in ("ed", "ing", "ly", "est"))
        if len(word) < 4 or not (word + "s" in words or word[:-1] in words)
        if words.get(with_suffix(word, "s"), 0.0) < frequency / 20
    ]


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
        doubled = word + word[-1] + "ing" in words and word + word[-1] not in words
        participle = word + word[-1] + "ing" if doubled else with_suffix(word, "ing")
        if participle not in words:
            continue
        as_verb = min(frequency, 10 * words[participle])
        for suffix, share in _OLD_VERB_ENDINGS.items():
            yield word + word[-1] + suffix if doubled else with_suffix(word, suffix), as_verb * share
        if as_verb > _LEAST_FOR_ELISION:
            yield (word.removesuffix("e") if len(word) > 3 else word) + "'st", as_verb * _OLD_VERB_ENDINGS["est"]
