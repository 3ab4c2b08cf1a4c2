"""What the company of a word says about it, where counts of modern word pairs are silent."""

from collections.abc import Collection, Mapping

from spelling_rules.english.inflection import with_suffix
from spelling_rules.english.word_lists import archaic_words, word_class
from spelling_rules.ranking.cues import Cue

_CLAUSE_ENDS = (",", ".", ";", ":", "?", "!")
_SUBJECTS = ("they", "we", "to")
_DETERMINERS = ("the", "his", "a")


def english_cues(
    words: Collection[str], possessives: Collection[str], bigrams: Mapping[tuple[str, str], float]
) -> list[Cue]:
    """Cues for than against then, for the bee against be, and for a possessive against a plural."""
    comparing = [*word_class("comparing"), *_comparatives(words)]
    return [
        Cue(["than"], comparing, -8, 3.5),
        Cue(["than"], comparing, -2, 2.0),
        Cue(["then"], [*_CLAUSE_ENDS, *word_class("after then")], 1, 2.0),
        Cue(["then"], (".", "?", "!"), -2, 2.0),
        Cue(word_class("never a noun"), word_class("determiner"), -1, -5.0),
        Cue(possessives, _nouns_and_adjectives(words, bigrams), 1, 5.0),
        Cue(possessives, (*_CLAUSE_ENDS, *word_class("function")), 1, -1.5),
    ]


def _comparatives(words: Collection[str]) -> list[str]:
    """Forms in -er of words that have an -est too, which is not the -est of `thou lovest`."""
    listed = {word for word, kind, _ in archaic_words() if kind == "adjective"}
    stems = [word for word in words if with_suffix(word, "est") in words and len(word) > 2]
    return [
        with_suffix(stem, "er")
        for stem in stems
        if stem in listed or with_suffix(stem, "eth") not in words or with_suffix(stem, "ness") in words
    ]


def _nouns_and_adjectives(words: Collection[str], bigrams: Mapping[tuple[str, str], float]) -> list[str]:
    """Words that follow a determiner at least as readily as a subject."""
    function_words = set(word_class("function"))

    def follows(leaders: tuple[str, ...], word: str) -> float:
        return sum(bigrams.get((leader, word), 0) for leader in leaders)

    return [
        word
        for word in words
        if word not in function_words and "'" not in word and not word.endswith(("eth", "ly", "ed"))
        if 3 * follows(_DETERMINERS, word) >= follows(_SUBJECTS, word)
    ]
