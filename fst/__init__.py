"""Compile INR grammars and run them over text.

>>> import fst
>>> fst.compile("(('+I ', '<i>') 1.ECHO {a, b}+ 1.NOECHO (, '</i>'))*;").transduce("+I abba").output
'<i>abba</i>'
"""

from typing import TYPE_CHECKING

from fst.exports import on_demand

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

if TYPE_CHECKING:
    from fst.api.compiling import compile, compile_file
    from fst.api.machine import Machine, Result, load
    from fst.api.runs import Run
    from fst.errors import FileError, GrammarError, InrkitError, LimitError
    from fst.inspection.export import from_pynini, to_pynini
    from fst.reports.faults import Fault, Report, Stats
    from fst.syntax.limits import Limits
else:
    __getattr__, __dir__ = on_demand(
        __name__,
        {
            "api.compiling": ["compile", "compile_file"],
            "api.machine": ["Machine", "Result", "load"],
            "api.runs": ["Run"],
            "errors": ["FileError", "GrammarError", "InrkitError", "LimitError"],
            "inspection.export": ["from_pynini", "to_pynini"],
            "reports.faults": ["Fault", "Report", "Stats"],
            "syntax.limits": ["Limits"],
        },
    )
