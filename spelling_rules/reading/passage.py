"""A passage is the text that context never crosses, with a map from each of its characters back to the file.

Words are cut only when first asked for, so that a worker process and not the reader pays for it.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import Literal, NamedTuple

from spelling_rules.reading.tokeniser import as_read, cut

Kind = Literal["text", "speaker", "stage", "head", "note"]


class Division(NamedTuple):
    """A TEI division: its type or element name, its `n` or position among its like, and a number unique in the file."""

    type: str
    n: str
    serial: int


class Run(NamedTuple):
    """Characters of a passage that stand together in the file.

    A run is `literal` when the file holds just those characters, so that it can be cut anywhere. An entity or a
    gap is not. `within` holds a number for the verse line or the like that it lies in, and then the offsets of the
    inline elements around it, outermost first.
    """

    at: int
    text: str
    start: int
    end: int
    line: int
    literal: bool = True
    within: tuple[int, ...] = ()


class Marked(NamedTuple):
    """Characters of a passage about which the file says something: their standard form, or their language."""

    start: int
    end: int
    value: str


@dataclass
class Passage:
    """A speech, paragraph, stanza, heading or note. Offsets count bytes of the file as clean UTF-8."""

    runs: list[Run] = field(default_factory=list)
    kind: Kind = "text"
    speaker: str | None = None
    divisions: tuple[Division, ...] = ()
    regularised: list[Marked] = field(default_factory=list)
    other_language: list[Marked] = field(default_factory=list)
    # Where markup may not be added: CDATA sections and an editor's own <choice>.
    sealed: list[Marked] = field(default_factory=list)
    # The start and end in the file of each inline element, by its start.
    elements: dict[int, int] = field(default_factory=dict)
    # The namespace prefix of the elements around it, such as `tei:`.
    prefix: str = ""

    @cached_property
    def text(self) -> str:
        """The reading text, without markup."""
        return "".join([run.text for run in self.runs])

    @cached_property
    def pieces(self) -> list[str]:
        """Gap, word, gap ... gap, as printed."""
        return cut(self.text)

    @cached_property
    def words(self) -> list[str]:
        """The words, whole."""
        return as_read(self.pieces[1::2])

    @cached_property
    def gaps(self) -> list[str]:
        """What stands before each word, and after the last."""
        return self.pieces[::2]

    @cached_property
    def starts(self) -> list[int]:
        """Where each word starts in `text`."""
        return self._bounds[:-1:2]

    @cached_property
    def ends(self) -> list[int]:
        """Where each word ends in `text`."""
        return self._bounds[1::2]

    @cached_property
    def given(self) -> dict[int, str]:
        """The standard forms that the file supplies, by word. Where words are joined, the later ones have ""."""
        forms: dict[int, str] = {}
        for marked in self.regularised:
            indexes = self._words_touching(marked)
            if not indexes:
                continue
            first, last = indexes[0], indexes[-1]
            # The tagging may cover only part of a word, whose other parts may be tagged already.
            before = forms.get(first, self.text[self.starts[first] : self.ends[first]])
            before = before[: max(0, len(before) - (self.ends[first] - marked.start))]
            form = before + marked.value + self.text[marked.end : self.ends[last]]
            parts = form.split()
            joined = [form, *[""] * (last - first)]
            forms.update(zip(indexes, parts if len(parts) == len(indexes) else joined, strict=True))
        return forms

    @cached_property
    def foreign(self) -> set[int]:
        """The words that the file marks as being in another language."""
        return {index for marked in self.other_language for index in self._words_touching(marked)}

    @cached_property
    def settled(self) -> set[int]:
        """The words that an editor has dealt with, or that are foreign: not ours to change."""
        return {*self.given, *self.foreign, *(i for marked in self.sealed for i in self._words_touching(marked))}

    @property
    def line(self) -> int:
        """The line of the file where the passage starts."""
        return self.runs[0].line

    def line_of(self, index: int) -> int:
        """The line of the file where a word starts."""
        run = self.runs[bisect_right(self._run_starts, self.starts[index]) - 1]
        return run.line + (run.text.count("\n", 0, self.starts[index] - run.at) if run.literal else 0)

    def span(self, index: int) -> tuple[int, int]:
        """Where a word starts and ends in the file."""
        parts = list(self.parts(self.starts[index], self.ends[index]))
        return parts[0].start, parts[-1].end

    def places(self) -> list[tuple[int, int, int]]:
        """Line, start and end in the file of every word: quicker than asking for each."""
        places = []
        runs = iter(self.runs)
        run_end = 0
        for index, (start, end) in enumerate(zip(self.starts, self.ends, strict=True)):
            while start >= run_end:
                run = next(runs)
                run_end, shift, simple = run.at + len(run.text), run.start - run.at, run.literal and run.text.isascii()
            if simple and end <= run_end:
                places.append((run.line + run.text.count("\n", 0, start - run.at), start + shift, end + shift))
            else:
                places.append((self.line_of(index), *self.span(index)))
        return places

    def parts(self, start: int, end: int) -> Iterator[Run]:
        """The runs that hold these characters of `text`, the literal ones cut to fit."""
        for number in range(bisect_right(self._run_starts, start) - 1, bisect_left(self._run_starts, end)):
            run = self.runs[number]
            if not run.literal:
                yield run
                continue
            first = max(start - run.at, 0)
            text = run.text[first : end - run.at]
            offset = run.start + (first if run.text.isascii() else len(run.text[:first].encode()))
            yield Run(run.at + first, text, offset, offset + len(text.encode()), run.line, True, run.within)

    @cached_property
    def _bounds(self) -> list[int]:
        return list(accumulate(map(len, self.pieces)))

    @cached_property
    def _run_starts(self) -> list[int]:
        return [run.at for run in self.runs]

    def _words_touching(self, marked: Marked) -> range:
        return range(bisect_right(self.ends, marked.start), bisect_left(self.starts, marked.end))


class Stretch(NamedTuple):
    """Bytes of a file, from `offset`, and the passages that lie in them. A file is its stretches end to end."""

    source: bytes
    offset: int
    passages: list[Passage]
