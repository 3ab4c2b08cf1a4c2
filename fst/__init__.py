"""Compile INR grammars and run them over text.

>>> import fst
>>> fst.compile("(('+I ', '<i>') 1.ECHO {a, b}+ 1.NOECHO (, '</i>'))*;").transduce("+I abba").output
'<i>abba</i>'
"""

from importlib import import_module
from typing import TYPE_CHECKING

from fst.api.compiling import compile, compile_file
from fst.api.machine import Machine, Result, load
from fst.api.runs import Run
from fst.errors import FileError, GrammarError, InrkitError, LimitError
from fst.reports.faults import Fault, Report, Stats
from fst.syntax.limits import Limits

if TYPE_CHECKING:
    from fst.inspection.export import from_pynini, to_pynini

__all__ = [
    "Fault",
    "FileError",
    "GrammarError",
    "InrkitError",
    "LimitError",
    "Limits",
    "Machine",
    "Report",
    "Result",
    "Run",
    "Stats",
    "compile",
    "compile_file",
    "from_pynini",
    "load",
    "to_pynini",
]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # These two import pynini, which running a machine must not.
        if name in ("from_pynini", "to_pynini"):
            return getattr(import_module("fst.inspection.export"), name)
        raise AttributeError(f"module 'fst' has no attribute {name!r}")
