"""From a grammar to a machine. The compiler, with pynini and lark, is imported only when the cache has no answer."""

import io
import os

from fst.api.machine import Machine, machine_from_bytes
from fst.errors import GrammarError
from fst.files.reading import read_text
from fst.files.sources import read_bytes, source_name
from fst.machine import storage
from fst.syntax.limits import DEFAULT_LIMITS, Limits


def compile(
    text: str,
    *,
    rule: str | None = None,
    name: str = "<grammar>",
    byte_mode: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Machine:
    """Compile the last rule of a grammar, or `rule`. No file is written, whatever the grammar asks for.

    `name` stands for the grammar in messages, and included files are looked for beside it. Raises `GrammarError` or
    `LimitError`. Warnings are in the machine's `warnings`.
    """
    from fst.api.caching import CachedGrammar

    cached = CachedGrammar(text, name, (rule, byte_mode, tuple(limits)))
    if found := cached.get():
        return Machine(found[0], name, *found[1:])
    from fst.compiler import compile_grammar

    compiled = compile_grammar(text, name, rule=rule, byte_mode=byte_mode, limits=limits)
    cached.put(compiled.program, compiled.warnings, list(compiled.dependencies))
    return Machine(compiled.program, name, compiled.warnings, list(compiled.dependencies))


def compile_file(
    path: str | os.PathLike[str],
    *,
    rule: str | None = None,
    byte_mode: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Machine:
    """`compile` for a file. A compiled machine is accepted too, and so is an automaton from INR, foma or OpenFst."""
    name, data = source_name(path), b"".join(read_bytes(path))
    if not storage.is_machine(data):
        return compile(grammar_text(data, name), rule=rule, name=name, byte_mode=byte_mode, limits=limits)
    if rule is not None:
        raise GrammarError(
            f"{name}: error: a compiled machine has no rules to choose from; use --rule with its grammar"
        )
    return machine_from_bytes(data, name)


def grammar_text(data: bytes, name: str, encoding: str | None = None) -> str:
    """The grammar that a file's bytes stand for. For an automaton, that is one statement which loads it."""
    from fst.machine.foreign import loading_statement, looks_like_automaton

    if looks_like_automaton(data, name):
        return loading_statement(name)
    file = io.BytesIO(data)
    file.name = name
    return read_text(file, encoding)


def compile_carrying_out(path: str, rule: str | None, byte_mode: bool, limits: Limits, encoding: str | None) -> Machine:
    """Compile afresh, and carry out the statements that print or write files."""
    from fst.compiler import compile_grammar

    name, data = source_name(path), b"".join(read_bytes(path))
    if storage.is_machine(data):
        raise GrammarError(f"{name}: error: this is a compiled machine already; name its grammar")
    compiled = compile_grammar(
        grammar_text(data, name, encoding), name, rule=rule, byte_mode=byte_mode, limits=limits, carry_out=True
    )
    return Machine(compiled.program, name, compiled.warnings, list(compiled.dependencies))
