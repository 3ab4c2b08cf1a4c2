"""From stand-ins back to classes, for listings, files and programs.

In the symbolic form an arc takes any character of a block, or repeats the one last taken. The first stand-in of the
block labels the one kind of arc, and the second the other. Not every automaton has this form, as it may hold two
characters in mind at once. So the form is guessed, spelled out again, and compared with what it came from.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from fst.algebra.alphabet import Alphabet, Block
from fst.algebra.arc_table import Arcs, ArcTable, Column, Mask, column, state_mask
from fst.algebra.automaton import Automaton, OperandError
from fst.algebra.labels import SYMBOL_MASK, TAPE_SHIFT, label, name_of, tape_of
from fst.errors import GrammarError
from fst.machine.program import CharSet
from fst.syntax.character_classes import read_class, spell_class
from fst.syntax.source import Source, Span


class ClassSymbols(NamedTuple):
    """The symbol for any member of a class, the symbol for the same member again, and the members."""

    any: int
    same: int
    members: Column


def symbols_of(block: Block) -> ClassSymbols:
    members = [label(0, char) for char in block.stand_ins]
    return ClassSymbols(members[0], members[1], column(members))


def blocks_in(automaton: Automaton, alphabet: Alphabet) -> list[Block]:
    used = {name_of(symbol) for symbol in automaton.used_labels().tolist()}
    return [block for block in alphabet.blocks if not used.isdisjoint(block.stand_ins)]


def abstract(automaton: Automaton, blocks: Sequence[Block]) -> Automaton | None:
    """The minimal symbolic form, if there is one."""
    table, classes = automaton.minimal().table(), list(map(symbols_of, blocks))
    symbols, labels = table.labels & SYMBOL_MASK, table.labels.copy()
    places = table.sources.astype(np.int64) << 4 | table.labels >> TAPE_SHIFT
    for first, second, _ in classes:
        arcs = np.flatnonzero(symbols == first)
        labels[arcs[~np.isin(places[arcs], places[symbols == second])]] += second - first
    kept = ~np.isin(symbols, [member for symbols in classes for member in symbols.members[1:]])
    guess = Automaton.of(automaton.tapes, [table.arcs._replace(labels=labels).where(kept)], table.finals).minimal()
    return guess if spell_out(guess, classes).equals(automaton) else None


def spell_out(symbolic: Automaton, classes: Iterable[ClassSymbols]) -> Automaton:
    """An arc for every member. The states between an arc and its repetition are copied once for each."""
    table, classes = symbolic.table(), list(classes)
    symbols, on_tape = table.labels & SYMBOL_MASK, table.labels & ~SYMBOL_MASK
    takes = np.isin(symbols, [symbols.any for symbols in classes])
    repeats = np.isin(symbols, [symbols.same for symbols in classes])
    arcs, state_count = [table.arcs.where(~takes & ~repeats)], len(table.finals)
    for any_member, same_member, members in classes:
        usable = ~takes & (~repeats | (symbols == same_member))
        holding = _states_before(table, symbols == same_member, usable)
        held_count = int(holding.sum())
        # A holding state is entered both as itself, which forgets the character, and as the copy that remembers it.
        copies = state_count + np.cumsum(holding) - 1
        offsets, chosen = np.arange(len(members))[:, None] * held_count, members[:, None]
        state_count += held_count * len(members)
        for from_copy, selected in ((False, symbols == any_member), (True, usable & holding[table.sources])):
            for to_copy, wanted in ((False, selected), (True, selected & holding[table.targets])):
                sources, labels, targets, _ = table.arcs.where(wanted)
                is_member = np.isin(symbols[wanted], [any_member, same_member])
                arcs.append(
                    Arcs.of(
                        copies[sources] + offsets if from_copy else sources,
                        np.where(is_member, on_tape[wanted] | chosen, labels),
                        copies[targets] + offsets if to_copy else targets,
                    )
                )
    return Automaton.of(symbolic.tapes, arcs, np.pad(table.finals, (0, state_count - len(table.finals))))


def _states_before(table: ArcTable, goals: Mask, usable: Mask) -> Mask:
    """The states from which usable arcs lead to one of the goal arcs."""
    reached = state_mask(len(table.finals), table.sources[goals])
    sources, targets = table.sources[usable], table.targets[usable]
    while len(new := sources[reached[targets] & ~reached[sources]]):
        reached[new] = True
    return reached


def class_name(charset: CharSet, same: bool = False, byte_mode: bool = False) -> str:
    """The long symbol that stands for a class in a listing or a file: `"[a-z]"`, and `"=[a-z]"` for its repetition."""
    return '"' + "=" * same + spell_class(charset, byte_mode)[1:]


def named_class(name: str, byte_mode: bool = False) -> CharSet | None:
    """The class of a `class_name`."""
    if not (name.startswith(('"[', '"=[')) and name.endswith(']"')):
        return None
    quoted = '"' + name[name.index("[") :]
    try:
        return read_class(quoted, Span(Source("", quoted), 0, len(quoted)), byte_mode)
    except GrammarError:
        return None


def with_class_names(automaton: Automaton, alphabet: Alphabet) -> Automaton:
    """The symbolic form over `class_name` symbols, which holds whatever the alphabet."""
    blocks = blocks_in(automaton, alphabet)
    if not blocks:
        return automaton.minimal()
    symbolic = abstract(automaton, blocks)
    if symbolic is None:
        raise OperandError(
            "this cannot be listed, because it compares or keeps two characters of a large class at once",
            "use a class of a few hundred characters at most",
        )
    used = set(map(name_of, symbolic.used_labels().tolist()))
    names = {
        block.stand_ins[same]: class_name(block.charset, bool(same), alphabet.byte_mode)
        for block in blocks
        if block.stand_ins[1] in used
        for same in (0, 1)
    }
    arcs, merge = [], cache(partial(_merge_into_class, alphabet))
    for source, transitions in enumerate(symbolic.transitions()):
        parallel: dict[tuple[int, int], list[str]] = defaultdict(list)
        for symbol, target in transitions.items():
            name = names.get(name_of(symbol), name_of(symbol))
            parallel[tape_of(symbol), target].append(name)
        for (tape, target), group in parallel.items():
            arcs += [(source, label(tape, name), target) for name in merge(tuple(group))]
    return Automaton.from_arcs(automaton.tapes, arcs, symbolic.final_states()).minimal()


def _merge_into_class(alphabet: Alphabet, names: Sequence[str]) -> Sequence[str]:
    """Named characters join a class that runs beside them."""
    characters = [name for name in names if len(name) == 1]
    if all(block.stand_ins[0] not in characters for block in alphabet.blocks):
        return names
    merged = class_name(alphabet.charset_of(characters), byte_mode=alphabet.byte_mode)
    return [merged, *(name for name in names if len(name) > 1)]


def classes_named_in(automaton: Automaton, byte_mode: bool) -> dict[str, CharSet]:
    """By the name of its "any" symbol, each class that a loaded automaton has."""
    names = {name_of(symbol) for symbol in automaton.used_labels().tolist()}
    charsets = {name: named_class(name, byte_mode) for name in names if name.startswith('"[')}
    return {name: charset for name, charset in charsets.items() if charset is not None}


def from_class_names(automaton: Automaton, alphabet: Alphabet) -> Automaton:
    classes = [
        ClassSymbols(label(0, name), label(0, '"=' + name[1:]), alphabet.symbols_in(charset))
        for name, charset in classes_named_in(automaton, alphabet.byte_mode).items()
    ]
    return spell_out(automaton, classes) if classes else automaton
