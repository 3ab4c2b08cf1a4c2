"""Machines in the formats of other tools, and to and from pynini objects."""

import tempfile
from pathlib import Path
from typing import Any, Literal

from fst.algebra.interchange import utf8
from fst.algebra.interchange.att import ESCAPES, Dialect, write_att
from fst.algebra.interchange.binary import TokenType, build_fst, read_fst
from fst.algebra.interchange.pairs import DEFAULT_MAX_ARCS, Transducer, to_automaton, without_echo
from fst.algebra.listing import format_pr, format_save
from fst.api.machine import Machine
from fst.errors import GrammarError
from fst.inspection.search.fusing import with_copies_fused
from fst.inspection.subject import Subject
from fst.machine.foreign import loading_statement
from fst.machine.program import CharSet, Program, merge_ranges
from fst.syntax.literals import as_characters

Format = Literal["att", "openfst", "pr", "save"]


def to_pynini(
    machine: Machine, token_type: TokenType = "byte", *, alphabet: str | None = None, max_arcs: int = DEFAULT_MAX_ARCS
) -> Any:
    """A `pynini.Fst` that writes what the machine writes, with echo made explicit and no restart points.

    "byte" is pynini's default, and keeps any class to a few thousand arcs. With "utf8" a class takes an arc for each
    character, unless `alphabet`, a text, limits them to its own.
    """
    if token_type not in ("byte", "utf8"):
        raise ValueError(f'token_type is "byte" or "utf8", not {token_type!r}')
    if machine.program.byte_mode and token_type == "utf8":
        raise GrammarError(f"{machine.name}: error: a machine compiled with --bytes has only byte labels")
    transducer = _explicit(machine.program, alphabet, max_arcs)
    needs_encoding = token_type == "byte" and not machine.program.byte_mode
    return build_fst(utf8.encoded(transducer) if needs_encoding else transducer, max_arcs)


def from_pynini(transducer: Any, token_type: TokenType | None = None) -> Machine:
    """A machine from a `pynini.Fst`. An acceptor copies its input, and weights are dropped.

    Labels are looked up in the FST's symbol tables. Without those, and with no `token_type`, they are taken for bytes
    if every path spells UTF-8, and for code points otherwise.
    """
    import pynini

    from fst.compiler import compile_grammar

    named = {number: name for number, name in pynini.generated_symbols() if number}
    pairs = read_fst(transducer.write_to_string(), "<pynini>", token_type, named=named)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pynini")
        path.write_bytes(format_save(to_automaton(pairs)))
        return Machine(compile_grammar(loading_statement(str(path)), "<pynini>").program, "<pynini>")


def export(
    subject: Subject,
    form: Format,
    *,
    dialect: Dialect = "foma",
    token_type: TokenType = "byte",
    alphabet: str | None = None,
    max_arcs: int = DEFAULT_MAX_ARCS,
) -> bytes:
    if form == "openfst":
        return bytes(to_pynini(subject.machine, token_type, alphabet=alphabet, max_arcs=max_arcs).write_to_string())
    if form == "att":
        if subject.program.byte_mode:
            raise GrammarError(f"{subject.name}: error: AT&T text holds characters, so it cannot be used with --bytes")
        text = "".join(write_att(_explicit(subject.program, alphabet, max_arcs), dialect, max_arcs))
        if dialect == "foma" and ESCAPES["\t"] in text:
            subject.notes.append(f"{subject.name}: note: foma cannot read a tab in AT&T text, so it is written @_TAB_@")
        return text.encode()
    if subject.grammar is None:
        raise subject.lacks_rules(f"--format {form}")
    subject.notes += subject.grammar.warnings
    automaton = subject.grammar.symbolic(subject.rule)
    return (
        format_save(automaton, subject.byte_mode)
        if form == "save"
        else format_pr(automaton, subject.byte_mode).encode()
    )


def _explicit(program: Program, alphabet: str | None, max_arcs: int) -> Transducer:
    kept: CharSet | None = None
    if alphabet is not None:
        kept = merge_ranges((code, code) for code in map(ord, set(as_characters(alphabet, program.byte_mode))))
    return without_echo(with_copies_fused(program), kept, max_arcs)
