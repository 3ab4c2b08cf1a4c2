"""The machine file. Whatever a release has written, later ones read.

Version 1, little-endian: the magic bytes; the version, the CRC-32 of the body and the body's size; then the body.
That is the size of a JSON description, the description, the arrays of `ARRAYS` as 32-bit numbers, and the finals.
"""

import json
import struct
import sys
import zlib
from array import array
from typing import Any

from fst.errors import FileError
from fst.machine.program import Place, Program, Rule

MAGIC = b"\x89INRKIT\n"
VERSION = 1
HEADER = struct.Struct("<8sIIQ")
SIZE = struct.Struct("<Q")
ARRAYS = ("first_arc", "arc_kinds", "arc_values", "arc_targets", "state_rules")


def is_machine(data: bytes) -> bool:
    """True also of a file cut short within the magic bytes."""
    return bool(data) and MAGIC.startswith(data[: len(MAGIC)])


def damaged(name: str, cause: str) -> FileError:
    return FileError(f"{name}: error: this machine file is damaged: {cause}; compile its grammar again")


def dump(program: Program, notes: object = None) -> bytes:
    """`notes` is any JSON value to keep with the program."""
    description = {
        "array_sizes": [len(getattr(program, field)) for field in ARRAYS],
        "charsets": program.charsets,
        "strings": program.strings,
        "restarts": program.restarts,
        "rules": program.rules,
        "rule_sets": [list(numbers) for numbers in program.rule_sets],
        "byte_mode": program.byte_mode,
        "restart_clues": program.restart_clues,
        "notes": notes,
    }
    text = json.dumps(description, separators=(",", ":")).encode()
    arrays = [_little_endian(array("I", getattr(program, field))).tobytes() for field in ARRAYS]
    body = b"".join([SIZE.pack(len(text)), text, *arrays, program.finals])
    return HEADER.pack(MAGIC, VERSION, zlib.crc32(body), len(body)) + body


def parse(data: bytes, name: str) -> tuple[Program, Any]:
    """The program and its notes. The kernel checks the arcs; all else is checked here."""
    if not is_machine(data):
        raise FileError(f"{name}: error: this is not a compiled machine; `inr compile` makes one from a grammar")
    if len(data) < HEADER.size:
        raise damaged(name, "it is cut short")
    _, version, checksum, size = HEADER.unpack_from(data)
    if version != VERSION:
        raise FileError(f"{name}: error: this machine has format {version}, and this inrkit reads only up to {VERSION}")
    body = memoryview(data)[HEADER.size :]
    if len(body) != size:
        raise damaged(name, f"it should have {size + HEADER.size:,} bytes and has {len(data):,}")
    if zlib.crc32(body) != checksum:
        raise damaged(name, "its checksum is wrong")
    try:
        return _parse_body(body)
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError, struct.error) as error:
        raise damaged(name, "its description does not fit its contents") from error


def _parse_body(body: memoryview) -> tuple[Program, Any]:
    start = SIZE.size + SIZE.unpack_from(body)[0]
    description = json.loads(bytes(body[SIZE.size : start]))
    arrays = {}
    for field, size in zip(ARRAYS, description["array_sizes"], strict=True):
        numbers = array("I")
        numbers.frombytes(body[start : start + 4 * _typed(size, int)])
        arrays[field] = _little_endian(numbers)
        start += 4 * size
    program = Program(
        **arrays,
        finals=bytes(body[start:]),
        charsets=[tuple((_typed(a, int), _typed(b, int)) for a, b in ranges) for ranges in description["charsets"]],
        strings=[_typed(string, str) for string in description["strings"]],
        restarts=[Place(_typed(grammar, str), _typed(line, int)) for grammar, line in description["restarts"]],
        rules=[
            Rule(_typed(n, str), _typed(grammar, str), _typed(line, int)) for n, grammar, line in description["rules"]
        ],
        rule_sets=[tuple(array("I", numbers)) for numbers in description["rule_sets"]],
        byte_mode=_typed(description["byte_mode"], bool),
        restart_clues=tuple(
            (_typed(a, int), _typed(b, int), _typed(c, int)) for a, b, c in description["restart_clues"]
        ),
    )
    if (
        len(program.state_rules) != program.state_count
        or max(program.state_rules) >= len(program.rule_sets)
        or any(numbers and max(numbers) >= len(program.rules) for numbers in program.rule_sets)
        or any(point >= len(program.restarts) for _, _, point in program.restart_clues)
    ):
        raise ValueError("a rule or a restart point is named that is not there")
    return program, description["notes"]


def _typed(value: Any, kind: type) -> Any:
    if type(value) is not kind or (isinstance(value, int) and not 0 <= value < 1 << 32):
        raise TypeError(f"{value!r} is no {kind.__name__}")
    return value


def _little_endian(numbers: "array[int]") -> "array[int]":
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers
