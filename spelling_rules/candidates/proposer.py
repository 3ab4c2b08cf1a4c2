"""Gathers the candidates for a word from every source. Recall is all that matters here: the ranking comes later."""

from dataclasses import dataclass

from rapidfuzz import process
from rapidfuzz.distance import Indel

from spelling_rules.candidates import sources
from spelling_rules.candidates.rules import Rules
from spelling_rules.candidates.vocabulary import Vocabulary
from spelling_rules.letters.channel import Channel
from spelling_rules.letters.trie import LONGEST_WORD
from spelling_rules.words.marks import has_letter, split_blanks

WELL_ATTESTED = 20  # With so many examples of a spelling, a new answer is too unlikely to search for.
# Answers, width of the beam, and the margin of cost behind the best guess.
FREE_SEARCH = 9, 12, 8
KNOWN_SEARCH = 6, 16, 11
MAX_NEAR = 3
MAX_NEAR_VARIANTS = 4
MAX_SOUNDS = 2
SHORTEST_SPLIT = 2

Found = dict[str, int]
"""Candidates with their sources."""


@dataclass(frozen=True)
class Proposer:
    vocabulary: Vocabulary
    rules: Rules
    channel: Channel | None

    def propose(self, word: str) -> tuple[str, Found]:
        """The word after the obligatory rules, and its candidates, of which the first is the word itself."""
        vocabulary = self.vocabulary
        found = {word: sources.KEPT}
        mended = self.rules.mend(word)
        variants = vocabulary.entry(word, mended)
        for standard in variants:
            _add(found, standard, sources.VARIANT)
        if len(word) > LONGEST_WORD:
            return word, found
        if self.rules.levels:
            self._by_rules(word, mended, found)
        if not has_letter(word) or (self.channel and sum(variants.values()) >= WELL_ATTESTED):
            return mended, found
        if self.channel:
            for standard in self.channel.search.best(word, None, *FREE_SEARCH):
                _add(found, standard, sources.EDITS)
            for standard in self.channel.search.best(word, vocabulary.standards, *KNOWN_SEARCH):
                _add(found, standard, sources.EDITS)
        if self.channel or not (variants or mended in vocabulary):
            self._by_near_variants(mended, found)
        if not (variants or mended in vocabulary):
            self._by_likeness(mended, found)
            self._by_blanks(mended, found)
        return mended, found

    def _by_rules(self, word: str, mended: str, found: Found) -> None:
        if mended != word:
            _add(found, mended, sources.RULE_1)
        for reading, level in self.rules.readings(word, mended, self.vocabulary.all_spellings):
            if reading != word:
                self._add_spelling(found, reading, level)

    def _add_spelling(self, found: Found, spelling: str, source: int) -> None:
        """A spelling that may itself be an old one, as `universitie` is on the way from `vniuersitie`."""
        if spelling in self.vocabulary:
            _add(found, spelling, source)
        for standard in self.vocabulary.variants.get(spelling, ()):
            if standard not in found:
                found[standard] = source | sources.BY_VARIANT

    def _by_near_variants(self, word: str, found: Found) -> None:
        if len(word) < 3:
            return
        variants = self.vocabulary.variants
        votes: dict[str, float] = {}
        for old, distance in self.vocabulary.olds.near(word, 1 + (len(word) > 6)):
            for standard, count in variants[old].items():
                if distance:
                    votes[standard] = votes.get(standard, 0) + min(count, 3) / 8**distance
        for standard in sorted(votes, key=votes.__getitem__, reverse=True)[:MAX_NEAR_VARIANTS]:
            _add(found, standard, sources.NEAR | (0 if standard in found else sources.BY_VARIANT))

    def _by_likeness(self, word: str, found: Found) -> None:
        vocabulary = self.vocabulary
        near = vocabulary.standards.near(word, 1)
        # Learnt edits reach further than two plain ones, and sooner.
        if not near and len(word) > 4 and not self.channel:
            near = vocabulary.standards.near(word, 2)
        for standard, _ in sorted(near, key=lambda match: -vocabulary.commonness(match[0]))[:MAX_NEAR]:
            _add(found, standard, sources.NEAR)
        if alike := vocabulary.sounding_like(word):
            for standard, _, _ in process.extract(word, alike, scorer=Indel.distance, limit=MAX_SOUNDS):
                _add(found, standard, sources.SOUND)

    def _by_blanks(self, word: str, found: Found) -> None:
        vocabulary = self.vocabulary
        joined = "".join(split_blanks(word))
        if joined != word:
            self._add_spelling(found, joined, sources.JOIN)
            if self.rules.levels:
                for reading, level in self.rules.readings(joined, joined, vocabulary.all_spellings):
                    self._add_spelling(found, reading, sources.JOIN | level)
            return
        splits = [
            (min(vocabulary.commonness(word[:cut]), vocabulary.commonness(word[cut:])), cut)
            for cut in range(SHORTEST_SPLIT, len(word) - SHORTEST_SPLIT + 1)
            if word[:cut] in vocabulary and word[cut:] in vocabulary
        ]
        if splits:
            _, cut = max(splits)
            _add(found, f"{word[:cut]} {word[cut:]}", sources.SPLIT)


def _add(found: Found, standard: str, source: int) -> None:
    found[standard] = found.get(standard, 0) | source
