"""Spelling rules: compiled INR grammars in up to four levels, the most trusted first."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from fst.errors import GrammarError
from fst.machine.program import Program
from spelling_rules.candidates.sources import RULE_LEVELS
from spelling_rules.letters.rewriter import Rewriter
from spelling_rules.letters.trie import Trie

MAX_READINGS = 40


def rewriter_of(program: Program) -> Rewriter:
    if program.byte_mode:
        raise GrammarError("error: spelling rules must read characters, but this machine was compiled for bytes")
    return Rewriter(
        {
            "first_arc": program.first_arc,
            "kinds": program.arc_kinds,
            "values": program.arc_values,
            "targets": program.arc_targets,
            "finals": list(program.finals),
            "first_range": [0, *accumulate(map(len, program.charsets))],
            "lows": [low for charset in program.charsets for low, _ in charset],
            "highs": [high for charset in program.charsets for _, high in charset],
            "first_letter": [0, *accumulate(map(len, program.strings))],
            "letters": list(map(ord, "".join(program.strings))),
        }
    )


class Rules:
    def __init__(self, levels: Sequence[Sequence[Rewriter]] = ()) -> None:
        if len(levels) > len(RULE_LEVELS):
            raise ValueError(f"rules come in at most {len(RULE_LEVELS)} levels")
        self.levels = levels

    def mend(self, word: str) -> str:
        """The word after each grammar of the first level that gives it exactly one reading."""
        for rewriter in self.levels[0] if self.levels else ():
            readings = rewriter.readings(word, None, 2)
            if len(readings) == 1 and readings[0]:
                word = readings[0]
        return word

    def readings(self, word: str, mended: str, within: Trie) -> Iterator[tuple[str, int]]:
        """The readings that are words of the trie, each once, with the first level that gave it."""
        seen = set()
        for index, (level, source) in enumerate(zip(self.levels, RULE_LEVELS, strict=False)):
            for rewriter in level:
                for start in (mended,) if index or mended == word else (word, mended):
                    for reading in rewriter.readings(start, within, MAX_READINGS):
                        if reading not in seen:
                            seen.add(reading)
                            yield reading, source
