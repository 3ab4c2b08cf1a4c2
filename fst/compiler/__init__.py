"""From syntax trees to automata and programs. Importing this loads pynini, lark and numpy."""

from fst.compiler.grammar import Compiled, Grammar, RuleSize, compile_grammar
from fst.compiler.terms import Definition, Example

__all__ = ["Compiled", "Definition", "Example", "Grammar", "RuleSize", "compile_grammar"]
