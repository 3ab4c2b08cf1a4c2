"""Training pairs from an old and a modern edition of one text.

Words that stand opposite each other are not always one word: editions differ in their readings too. A pair is kept
when its neighbours match as well, and its change of spelling is one that the two texts show elsewhere.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from rapidfuzz.distance import Indel

from fst.errors import FileError
from fst.files.sources import Source, source_name
from spelling_rules.editions.changes import changes_between
from spelling_rules.editions.matching import Match, match_words, outline
from spelling_rules.reading.reader import SENTENCE_ENDS, read_passages
from spelling_rules.words.casing import fold

Pair = tuple[str, str]

# A change counts as one of spelling when this many different words show it.
_WORDS_FOR_A_HABIT = 3
# A modern word is an old spelling of another only if it stands for it this often, and in this share of its uses.
_TIMES_FOR_A_REAL_WORD = 3
_SHARE_FOR_A_REAL_WORD = 0.15
_LIKENESS_WITHOUT_HABIT = 0.75
_INFLECTION_RATIO = 5
_LEAST_RUN = 3
_LEAST_SHARE_PAIRED = 0.25


class Harvest(NamedTuple):
    """Sentences of (old, standard), with punctuation paired with itself, and what became of the old edition's words."""

    sentences: list[list[Pair]]
    words: int
    modern_words: int
    paired: int
    changed: int
    rejected: Counter[Pair]

    @property
    def is_suspect(self) -> bool:
        """Whether so little of either edition was paired that the matches may be stock phrases of unrelated texts."""
        return self.paired < _LEAST_SHARE_PAIRED * min(self.words, self.modern_words)

    def pair_lines(self) -> Iterator[str]:
        """The lines of a file of pairs."""
        for sentence in self.sentences:
            yield from (f"{word}\t{standard}\n" for word, standard in sentence)
            yield "\n"

    def rejected_lines(self) -> Iterator[str]:
        """Old word, modern word and count, the commonest first."""
        return (f"{word}\t{standard}\t{count}\n" for (word, standard), count in self.rejected.most_common())

    def __str__(self) -> str:
        return (
            f"{self.paired:,} of {self.words:,} old words paired, {self.changed:,} pairs with a change of spelling;"
            f" {self.rejected.total():,} left out as different readings"
        )


class _Edition(NamedTuple):
    words: list[str]
    # The punctuation after each word.
    marks: list[str]

    def at(self, indexes: range) -> str:
        return " ".join(self.words[indexes.start : indexes.stop])


def align_editions(old: Source, modern: Source, encoding: str | None = None) -> Harvest:
    """Pair the words of two plain or TEI files. A sentence ends at a full stop, and wherever words are left out."""
    left, right = _read(old, encoding), _read(modern, encoding)
    matches = [match for run in _runs(match_words(left.words, right.words)) for match in run]
    matches = [match for match in matches if not _is_abbreviation(match, left, right)]
    if not matches:
        raise FileError(
            f"{source_name(old)}: error: no passage matches one of {source_name(modern)}; is it the same text?"
        )
    pairs = [(left.at(match.old), right.at(match.modern)) for match in matches]
    counts = Counter((fold(word), fold(standard)) for word, standard in pairs)
    spellings = _true_spellings(counts, set(map(fold, right.words)))
    sentences: list[list[Pair]] = []
    paired = 0
    follows = -1
    for match, (word, standard) in zip(matches, pairs, strict=True):
        if (fold(word), fold(standard)) not in spellings:
            continue
        if match.old.start != follows:
            sentences.append([])
        marks = left.marks[match.old[-1]]
        sentences[-1] += [(word, standard), *((mark, mark) for mark in marks)]
        paired += len(match.old)
        follows = match.old.stop if SENTENCE_ENDS.isdisjoint(marks) else -1
    changed = sum(counts[pair] for pair in spellings if pair[0] != pair[1])
    rejected = Counter({pair: count for pair, count in counts.items() if pair not in spellings})
    return Harvest(sentences, len(left.words), len(right.words), paired, changed, rejected)


def _read(source: Source, encoding: str | None) -> _Edition:
    edition = _Edition([], [])
    for passage in read_passages(source, encoding):
        if passage.kind not in ("note", "speaker"):
            edition.words.extend(passage.words)
            edition.marks.extend("".join(gap.split()) for gap in passage.gaps[1:])
    if not edition.words:
        raise FileError(f"{source_name(source)}: error: there are no words to align")
    return edition


def _runs(matches: list[Match]) -> Iterator[list[Match]]:
    """Matches that follow one another with at most a word between, where there are enough to be no accident."""
    run: list[Match] = []
    for match in matches:
        if run and max(match.old.start - run[-1].old.stop, match.modern.start - run[-1].modern.stop) > 1:
            if len(run) >= _LEAST_RUN:
                yield run
            run = []
        run.append(match)
    if len(run) >= _LEAST_RUN:
        yield run


def _is_abbreviation(match: Match, left: _Edition, right: _Edition) -> bool:
    """`Ham.` opposite `HAMLET` is a speaker's label cut short, and no spelling."""
    word, standard = left.at(match.old), right.at(match.modern)
    return left.marks[match.old[-1]].startswith(".") and standard.isupper() and len(word) < len(standard)


def _kinds_of_change(word: str, standard: str) -> set[tuple[str, str, str]]:
    """Dividing or joining words needs no support from others, so it is not counted."""
    changes = changes_between(word.replace(" ", ""), standard.replace(" ", ""))
    return {(change.old, change.new, change.place) for change in changes}


def _true_spellings(counts: Counter[Pair], modern_words: set[str]) -> set[Pair]:
    uses: Counter[str] = Counter()
    for (word, _), count in counts.items():
        uses[word] += count
    changes = {pair: _kinds_of_change(*pair) for pair in counts}
    habits = Counter(change for pair, found in changes.items() if pair[0] not in modern_words for change in found)

    @cache
    def inflects(old: str, new: str) -> bool:
        """Whether a change of ending relates far more modern words to each other than old words to modern ones."""
        related = sum(word.removesuffix(old) + new in modern_words for word in modern_words if word.endswith(old))
        return related > _INFLECTION_RATIO * max(habits[old, new, "end"], 1)

    def is_spelling(word: str, standard: str) -> bool:
        count, found = counts[word, standard], changes[word, standard]
        is_habit = all(habits[change] >= _WORDS_FOR_A_HABIT for change in found)
        if word == standard or (outline(word) == outline(standard) and is_habit):
            return True
        if word in modern_words or any(place == "end" and inflects(old, new) for old, new, place in found):
            return count >= _TIMES_FOR_A_REAL_WORD and count >= _SHARE_FOR_A_REAL_WORD * uses[word]
        alike = Indel.normalized_similarity(outline(word), outline(standard)) >= _LIKENESS_WITHOUT_HABIT
        return is_habit or count > 1 or (alike and len(found) == 1)

    return {pair for pair in counts if is_spelling(*pair)}
