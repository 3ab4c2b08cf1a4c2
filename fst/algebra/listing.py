"""INR's two file formats: the listing that `:pr` prints, and the table that `:save` writes."""

import re
from collections.abc import Iterator

from fst.algebra.automaton import Automaton
from fst.algebra.labels import END_MARK, MAX_TAPES, alphabetical, label, name_of, split_tape, tape_of
from fst.algebra.symbolic import named_class
from fst.errors import FileError
from fst.syntax.literals import as_bytes, escape, unescape
from fst.syntax.source import Source, Span

SAVE_MAGIC = b"INR210\t"
_START, _FINAL, _EMPTY_MOVE = "(START)", "(FINAL)", "^^"
_TABLE_FOOT = ["states", "in", "subsequential", "transducer"]
_SAVE_HEADER = re.compile(SAVE_MAGIC + rb"(\d{1,2})\t(\d{1,10})\t(\d{1,10})\t\d{1,10}(\r?\n)")
_SAVE_ARC = re.compile(rb"(\d{1,10})\t(\d{1,10})\t(-1|\d)\t(\d{1,9})\t")


def spell_label(symbol: int, tapes: int, byte_mode: bool = False) -> str:
    name = name_of(symbol)
    spelled = name if len(name) > 1 and named_class(name, byte_mode) is not None else escape(name, byte_mode)
    # A symbol that looks like an empty move, or like one with a tape number, gets a backslash.
    if name == _EMPTY_MOVE or (tapes == 1 and split_tape(spelled)[0] is not None):
        spelled = f"{spelled[0]}\\{spelled[1:]}"
    return f"{tape_of(symbol)}.{spelled}" if tapes > 1 else spelled


def format_pr(automaton: Automaton, byte_mode: bool = False) -> str:
    spelled = {symbol: spell_label(symbol, automaton.tapes, byte_mode) for symbol in automaton.used_labels().tolist()}
    spelled[0] = END_MARK
    names = {0: _START, 1: _FINAL}
    return "".join(
        f"{names.get(source, source)} {spelled[symbol]} {names.get(target, target)}\n"
        for source, symbol, target in _rows(automaton)
    )


def format_save(automaton: Automaton, byte_mode: bool = False) -> bytes:
    labels = automaton.minimal().used_labels().tolist()
    names = {symbol: as_bytes(name_of(symbol), byte_mode) for symbol in labels} | {0: b""}
    lines = [
        b"%d\t%d\t%d\t%d\t%b\n" % (source, target, tape_of(symbol), len(names[symbol]), names[symbol])
        for source, symbol, target in _rows(automaton)
    ]
    symbol_count = 2 + 256 + len({name for name in names.values() if len(name) > 1})
    header = b"%d\t%d\t%d\t%d\n" % (automaton.tapes, len(lines), automaton.minimal().state_count + 1, symbol_count)
    return SAVE_MAGIC + header + b"".join(lines)


def _rows(automaton: Automaton) -> Iterator[tuple[int, int, int]]:
    """Arcs as INR numbers them: 0 is the start, a final state has an arc to 1, and the rest go breadth first."""
    transitions, finals = automaton.transitions(), automaton.final_states()
    order, numbers = [0], {0: 0}
    for state in order:
        if state in finals:
            yield numbers[state], 0, 1
        for symbol in sorted(transitions[state], key=alphabetical):
            target = transitions[state][symbol]
            if target not in numbers:
                order.append(target)
                numbers[target] = len(order)
            yield numbers[state], symbol, numbers[target]


def looks_like_pr(text: str) -> bool:
    first_line = text.lstrip().partition("\n")[0].split()
    return not first_line or (_START in text and (len(first_line) == 3 or first_line[2:3] == ["["]))


def parse_pr(text: str, name: str, byte_mode: bool = False) -> Automaton:
    """Also reads the table of `:prsseq`, whose rows are `source input [ outputs ] target`."""
    source, states, arcs, tapes = Source(name, text), {_START: 0, _FINAL: 1}, [], 1
    for line in re.finditer(r"[^\n]+", text):
        fields, span = re.findall(r"[^ \t\r]+", line[0]), Span(source, *line.span())
        if not fields or fields[1:] == _TABLE_FOOT:
            continue
        if len(fields) == 3:
            symbols = [] if fields[1:] == [END_MARK, _FINAL] else [split_tape(fields[1])]
        elif len(fields) > 4 and (fields[2], fields[-2]) == ("[", "]"):
            symbols, tapes = [(0, fields[1]), *((1, written) for written in fields[3:-2])], max(tapes, 2)
        else:
            raise FileError(span.message("error", "an arc is a source, a label and a target"))
        state = states.setdefault(fields[0], len(states))
        for tape, spelled in symbols[:-1]:
            arcs.append((state, _read_label(tape, spelled, span, byte_mode), len(states)))
            state = states[f" {len(states)}"] = len(states)
        last = _read_label(*symbols[-1], span, byte_mode) if symbols else 0
        arcs.append((state, last, states.setdefault(fields[-1], len(states))))
        tapes = max(tapes, 1 + tape_of(last))
    return Automaton.from_arcs(tapes, arcs, [1])


def _read_label(tape: int | None, spelled: str, span: Span, byte_mode: bool) -> int:
    if spelled == _EMPTY_MOVE:
        return 0
    return label(
        tape or 0, spelled if named_class(spelled, byte_mode) is not None else unescape(spelled, span, byte_mode)
    )


def parse_save(data: bytes, name: str, byte_mode: bool = False) -> Automaton:
    header = _SAVE_HEADER.match(data)
    if not header or not 1 <= int(header[1]) <= MAX_TAPES:
        raise FileError(f"{name}:1: error: the header of this saved automaton is damaged")
    tapes, arc_count, state_count = map(int, header.groups()[:3])
    if header[4] != b"\n":
        data = data[: header.end()] + data[header.end() :].replace(b"\r\n", b"\n")
    states, arcs, position = {0: 0, 1: 1}, [], header.end()
    for number in range(1, arc_count + 1):
        arc = _SAVE_ARC.match(data, position)
        source, target, tape, length = map(int, arc.groups()) if arc else (0, 0, 0, 0)
        end = arc.end() + length if arc else position
        if not arc or data[end : end + 1] != b"\n" or tape >= tapes or max(source, target) >= state_count:
            fault = "is cut short" if data.find(b"\n", end) < 0 else "is damaged"
            raise FileError(f"{name}: error: the saved automaton {fault} at arc {number} of {arc_count}")
        symbol = label(tape, _decode(data[arc.end() : end], name, byte_mode)) if length and tape >= 0 else 0
        arcs.append((states.setdefault(source, len(states)), symbol, states.setdefault(target, len(states))))
        position = end + 1
    if data[position:].strip():
        raise FileError(f"{name}: error: the saved automaton has more than the {arc_count} arcs of its header")
    return Automaton.from_arcs(tapes, arcs, [1])


def _decode(symbol: bytes, name: str, byte_mode: bool) -> str:
    try:
        return symbol.decode("latin-1" if byte_mode else "utf-8")
    except UnicodeDecodeError:
        raise FileError(f"{name}: error: the automaton was saved over bytes, so it needs --bytes") from None
