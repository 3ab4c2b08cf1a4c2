"""Contractions are counted as the words that they stand for. A grammar says which those are."""

import os

import fst
from fst.files.locations import shipped_grammar


class Contractions:
    """A grammar from a lower-case word to its full form. A word that it does not read is left as it is."""

    def __init__(self, grammar: str | os.PathLike[str] | None = None) -> None:
        self._machine = fst.compile_file(grammar or shipped_grammar("spelling/contractions.inr"))

    def expand(self, word: str) -> list[str]:
        """The words that a word stands for."""
        readings = self._machine.readings(word, limit=1)
        return readings[0].split() if readings else [word]
