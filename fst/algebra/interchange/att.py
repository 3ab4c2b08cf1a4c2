"""AT&T text, as foma and HFST write it: `source TAB target TAB input TAB output`, and a line for each final state.

The format has one class: every character that the file does not mention. The largest set of characters that the
grammar treats alike is written as that, and all others one by one.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import Literal

from fst.algebra.alphabet import characters_of
from fst.algebra.interchange.pairs import DEFAULT_MAX_ARCS, Pair, SetArc, Transducer, require_room
from fst.errors import FileError
from fst.machine.program import CharSet, merge_ranges
from fst.syntax.character_classes import any_character, size_of, subtract

Dialect = Literal["foma", "hfst"]
EPSILON, IDENTITY, UNKNOWN = "@0@", "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"
ESCAPES = {
    " ": "@_SPACE_@",
    "\t": "@_TAB_@",
    "\n": "@_NEWLINE_@",
    "\r": "@_RETURN_@",
    "\f": "@_FORM_FEED_@",
    "\v": "@_VERTICAL_TAB_@",
    "\0": "@_NUL_@",
}
ALIASES = {EPSILON: "", "@_EPSILON_SYMBOL_@": "", "<eps>": "", "<epsilon>": "", "<space>": " ", "<SPACE>": " "}
EVERYTHING = any_character(byte_mode=False)
_STATE, _FLAG = re.compile(r"[0-9]{1,18}"), re.compile(r"@[PNRDCUE]\.[^@]+@")


def write_att(transducer: Transducer, dialect: Dialect = "foma", max_arcs: int = DEFAULT_MAX_ARCS) -> Iterator[str]:
    """The lines. foma takes a blank only as itself, and HFST only as @_SPACE_@."""
    spellings = ESCAPES | {"": EPSILON} | ({" ": " "} if dialect == "foma" else {})
    mentioned = {symbol for pair in transducer.pairs for symbol in pair[2:]}
    charsets = {arc.charset for arc in transducer.set_arcs}
    others = _largest_block(charsets, mentioned)
    listed = cache(lambda charset: subtract(charset, others))
    takes_others = any(listed(charset) != charset for charset in charsets)
    # A character that no arc reads must be mentioned all the same, or it would count among the others.
    unread = subtract(EVERYTHING, merge_ranges(span for charset in (others, *charsets) for span in charset))
    dead_end = [SetArc(0, next(transducer.fresh_states()), unread, True)] if takes_others else []
    set_arcs = [*transducer.set_arcs, *dead_end]
    require_room(len(transducer.pairs) + sum(size_of(listed(arc.charset)) for arc in set_arcs), max_arcs)

    arcs: list[Pair | SetArc] = [*transducer.pairs, *set_arcs]
    for arc in sorted(arcs, key=lambda arc: arc.source):
        ends = f"{arc.source}\t{arc.target}"
        if isinstance(arc, Pair):
            yield f"{ends}\t{spellings.get(arc.read, arc.read)}\t{spellings.get(arc.written, arc.written)}\n"
            continue
        for character in characters_of(listed(arc.charset)):
            symbol = spellings.get(character, character)
            yield f"{ends}\t{symbol}\t{symbol if arc.copies else EPSILON}\n"
        if listed(arc.charset) != arc.charset:
            yield f"{ends}\t{IDENTITY}\t{IDENTITY}\n" if arc.copies else f"{ends}\t{UNKNOWN}\t{EPSILON}\n"
    yield from (f"{state}\n" for state in transducer.finals)


def _largest_block(charsets: set[CharSet], mentioned: set[str]) -> CharSet:
    block = subtract(EVERYTHING, merge_ranges((ord(symbol), ord(symbol)) for symbol in mentioned if symbol))
    for charset in sorted(charsets):
        outside = subtract(block, charset)
        block = max(outside, subtract(block, outside), key=size_of)
    return block


def read_att(text: str, name: str) -> tuple[Transducer, int]:
    """The transducer, and its number of tapes: 1 if no arc has an output column. Weights are dropped."""
    states: dict[int, int] = {}
    rows, finals = [], []
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        fields = line.rstrip("\t").split("\t") if "\t" in line else line.split()
        state_fields = [field.strip() for field in fields[: 2 if len(fields) > 2 else 1]]
        if cause := _fault_in(fields, state_fields):
            raise FileError(f"{name}:{number}: error: {cause}")
        ends = [states.setdefault(int(field), len(states)) for field in state_fields]
        if len(fields) > 2:
            rows.append((ends[0], ends[1], fields[2], fields[3] if fields[3:] else None))
        elif fields[1:] not in (["inf"], ["Infinity"]):
            finals.append(ends[0])
    if rows and not finals:
        raise FileError(f"{name}: error: no line names a final state; is the file cut short?")

    spelled = {symbol for row in rows for symbol in row[2:] if symbol is not None}
    meanings = {symbol: _meaning(symbol) for symbol in spelled}
    # Without a symbol table, fstprint writes character codes.
    if all(map(_STATE.fullmatch, spelled)) and any(len(symbol) > 1 for symbol in spelled):
        meanings = {symbol: character_of(int(symbol), name) for symbol in spelled}
    known = merge_ranges((ord(symbol), ord(symbol)) for symbol in meanings.values() if len(symbol) == 1)
    others = subtract(EVERYTHING, known)

    result = Transducer([], [], finals)
    fresh = len(states)
    for source, target, read, column in rows:
        written = meanings[read if column is None else column]
        if read not in (IDENTITY, UNKNOWN):
            result.pairs.append(Pair(source, target, meanings[read], written))
        elif read == IDENTITY or column is None or not written:
            result.set_arcs.append(SetArc(source, target, others, read == IDENTITY))
        else:
            result.set_arcs.append(SetArc(source, fresh, others, False))
            result.pairs.append(Pair(fresh, target, "", written))
            fresh += 1
    return result, 1 if rows and all(row[3] is None for row in rows) else 2


def character_of(code: int, name: str) -> str:
    if not 0 <= code <= 0x10FFFF or 0xD800 <= code < 0xE000:
        raise FileError(f"{name}: error: label {code} is not a character, and the file has no symbol for it")
    return chr(code) if code else ""


def _meaning(symbol: str) -> str:
    for character, escape in ESCAPES.items():
        symbol = symbol.replace(escape, character)
    return ALIASES.get(symbol, symbol)


def _fault_in(fields: list[str], state_fields: list[str]) -> str | None:
    if fields == ["--"]:
        return "the file holds more than one transducer"
    if len(fields) > 5 or not all(fields) or not all(map(_STATE.fullmatch, state_fields)):
        return "a line of AT&T text is a source, a target, an input and an output, or a final state"
    if any(map(_FLAG.fullmatch, fields[2:4])):
        return "flag diacritics are not supported; `eliminate flags` in foma removes them"
    if fields[3:4] == [UNKNOWN] or (fields[3:4] == [IDENTITY] and fields[2] != IDENTITY):
        return "this arc writes any character at all, so its inputs have no one output"
    return None
