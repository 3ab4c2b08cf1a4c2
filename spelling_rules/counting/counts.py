"""Counting a corpus in one pass, and laying the counts out as a table."""

import os
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from importlib.resources import files
from itertools import chain
from typing import NamedTuple

from fst.errors import FileError, InrkitError, LimitError
from fst.files.notes import announce
from fst.files.progress import progress
from fst.files.sources import source_name
from fst.files.spreadsheet import Cell
from spelling_rules.counting import rows
from spelling_rules.counting.reliability import MIN_SUCCESS, Summary, judge
from spelling_rules.counting.resolving import Confusions, Resolver
from spelling_rules.counting.spool import RowSpool
from spelling_rules.counting.texts import COUNTED_KINDS, text_names
from spelling_rules.positions.corpus import plain_form
from spelling_rules.words.marks import has_letter

_SIGNIFICANT_DIGITS = 6


@dataclass(frozen=True)
class CountOptions:
    """What a row is, and what is counted.

    `division` is a TEI division's type, `speakers` maps printed labels to names, and `min_success` runs from 0 to 1.
    """

    by: str = "text"
    block_size: int = 2000
    whole_blocks: bool = False
    division: str | None = None
    speakers: Mapping[str, str] = field(default_factory=dict)
    kinds: Collection[str] = COUNTED_KINDS
    min_success: float = MIN_SUCCESS
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.by not in rows.UNITS:
            raise ValueError(f"{self.by!r} is not one of {', '.join(rows.UNITS)}")
        if self.block_size < 1 or not 0 <= self.min_success <= 1:
            raise ValueError("block_size must be positive, and min_success between 0 and 1")


class Table(NamedTuple):
    """Rows that are made as they are read."""

    header: Sequence[str]
    rows: Iterator[list[Cell]]


@dataclass(frozen=True)
class WordCounts:
    """A counted corpus. `totals` holds the countable words, commonest first; `failures` the files left out, and why."""

    totals: dict[str, int]
    summary: Summary
    failures: list[str]
    by: str
    _rows: RowSpool

    def commonest(
        self, top: int | None = None, only: str | None = None, function_words: Collection[str] | None = None
    ) -> list[str]:
        """The commonest countable words. `only` is "function" or "lexical"; the English list is the default."""
        if only is None:
            return list(self.totals)[:top]
        listed = english_function_words() if function_words is None else set(map(plain_form, function_words))
        return [word for word in self.totals if (word in listed) == (only == "function")][:top]

    def absent(self, words: Sequence[str]) -> list[str]:
        """Those of these words that are not headwords of the corpus: an old spelling, say, or a contraction."""
        found = {*self.totals, *(entry.word for entry in self.summary.unresolved)}
        return [word for word in words if plain_form(word) not in found]

    def table(self, words: Sequence[str], proportions: bool = False, long: bool = False) -> Table:
        """A column for each word, or if `long` a row for each word that occurs. An unresolved word has no value.

        The other columns' names hold an underscore, which no word does.
        """
        words = list(dict.fromkeys(map(plain_form, words)))
        labels = ["text_id", *([] if self.by == "text" else [f"{self.by}_id"]), "total_words"]
        header = [*labels, "word", "proportion" if proportions else "count"] if long else [*labels, *words]
        return Table(header, self._lay_out(words, proportions, long))

    def _lay_out(self, words: list[str], proportions: bool, long: bool) -> Iterator[list[Cell]]:
        unresolved = {entry.word for entry in self.summary.unresolved}
        ranks = {word: rank for rank, word in enumerate(words)}

        def value(word: str, counts: dict[str, int], total: int) -> Cell:
            if word in unresolved or (proportions and not total):
                return None
            count = counts.get(word, 0)
            return float(f"{count / total:.{_SIGNIFICANT_DIGITS}g}") if proportions else count

        for text, part, counts in self._rows:
            total = sum(counts.values())
            labels: list[Cell] = [text, total] if self.by == "text" else [text, part, total]
            if long:
                present = sorted(counts.keys() & ranks.keys(), key=ranks.__getitem__)
                yield from ([*labels, word, value(word, counts, total)] for word in present)
            else:
                yield [*labels, *(value(word, counts, total) for word in words)]


def english_function_words() -> set[str]:
    """The shipped list."""
    lines = (files("spelling_rules.counting") / "function_words.txt").read_text("utf-8").splitlines()
    return {word for line in lines if not line.startswith("#") for word in line.split()}


@dataclass
class _Tally:
    """What is gathered from one file, and added to the corpus's only when the file has been read to its end."""

    totals: Counter[str] = field(default_factory=Counter)
    spellings: set[str] = field(default_factory=set)
    confusions: Confusions = field(default_factory=dict)
    has_speakers: bool = False
    division_types: set[str] = field(default_factory=set)

    def add(self, other: "_Tally") -> None:
        self.totals.update(other.totals)
        self.spellings |= other.spellings
        self.division_types |= other.division_types
        self.has_speakers |= other.has_speakers
        for spelling, confusion in other.confusions.items():
            self.confusions[spelling] = self.confusions.get(spelling, 0) + confusion


def count_words(
    paths: Sequence[str | os.PathLike[str]], resolver: Resolver, options: CountOptions | None = None
) -> WordCounts:
    """Count the headwords of plain or TEI files. A file that cannot be read is left out, unless all are."""
    options = options or CountOptions()
    names, corpus, spool = text_names(paths), _Tally(), RowSpool()
    failures = []
    with progress("Counting", total=len(names), unit="files") as advance:
        for path, name in names.items():
            tally = _Tally()
            try:
                for part, counts in _rows_of(path, resolver, options, tally):
                    spool.add(name, part, counts)
            except (FileError, LimitError) as error:
                failures.append(str(error))
                spool.discard()
            else:
                corpus.add(tally)
                spool.keep()
                if not tally.totals:
                    announce(f"{source_name(path)}: note: no words to count in it")
            advance(1)
    if failures and len(failures) == len(names):
        raise FileError("\n".join(failures))
    _check_rows(corpus, options)

    ambiguous = judge(corpus.totals, corpus.confusions, resolver, options.min_success)
    unresolved = {entry.word for entry in ambiguous if not entry.resolved}
    ranked = sorted(corpus.totals.items(), key=lambda item: (-item[1], item[0]))
    totals = {word: count for word, count in ranked if word not in unresolved}
    summary = Summary(
        texts=len(names) - len(failures),
        tokens=corpus.totals.total(),
        raw_types=len({plain_form(spelling) for spelling in corpus.spellings if has_letter(spelling)}),
        countable_types=len(totals),
        ambiguous=ambiguous,
        min_success=options.min_success,
        benchmarked=resolver.benchmarked,
    )
    return WordCounts(totals, summary, failures, options.by, spool)


def _rows_of(path: str, resolver: Resolver, options: CountOptions, tally: _Tally) -> Iterator[rows.Row]:
    def counted() -> rows.Counted:
        for passage, headwords, _ in resolver.resolve(path, options.kinds, options.encoding, tally.confusions):
            words = list(chain.from_iterable(map(resolver.counted_as, headwords)))
            tally.totals.update(words)
            tally.spellings.update(passage.words)
            tally.has_speakers |= bool(passage.speaker)
            yield passage, words

    if options.by == "block":
        return rows.blocks(counted(), options.block_size, not options.whole_blocks)
    if options.by == "division":
        return rows.divisions(counted(), options.division, tally.division_types)
    return rows.speakers(counted(), options.speakers) if options.by == "speaker" else rows.whole_text(counted())


def _check_rows(corpus: _Tally, options: CountOptions) -> None:
    if options.by == "speaker" and not corpus.has_speakers:
        raise InrkitError("error: no speakers to count by; they are read from the <sp> elements of TEI files")
    if options.by == "division" and not corpus.division_types:
        raise InrkitError("error: no divisions to count by; they are read from the <div> elements of TEI files")
    if options.division and options.division.casefold() not in map(str.casefold, corpus.division_types):
        known = ", ".join(sorted(corpus.division_types))
        raise InrkitError(f"error: no division has the type `{options.division}`; these texts have: {known}")
