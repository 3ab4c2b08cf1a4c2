"""Compile INR grammars and run them over text.

>>> import fst
>>> fst.compile("(('+I ', '<i>') 1.ECHO {a, b}+ 1.NOECHO (, '</i>'))*;").transduce("+I abba").output
'<i>abba</i>'
"""

from fst.api.compiling import compile, compile_file
from fst.api.machine import Machine, Result, load
from fst.api.runs import Run
from fst.errors import FileError, GrammarError, InrkitError, LimitError
from fst.reports.faults import Fault, Report, Stats
from fst.syntax.limits import Limits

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
    "load",
]
