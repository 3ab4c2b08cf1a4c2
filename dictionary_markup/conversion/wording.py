"""Faults in the keyer's terms. A pass fails at one character, but people think in whole codes."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import fst

_LONGEST_CODE = 12


class Codes(NamedTuple):
    """How a source's markup looks, for wording reports."""

    pattern: str  # Matches one code.
    closers: Mapping[str, str]  # For each code that opens something, the code that closes it.
    checked_by: str  # The grammar that fails at a code only if it is unknown.
    internal: Sequence[str]  # Codes that the passes add, and that nobody keys.


def reword(fault: fst.Fault, text: bytes, grammar: str, codes: Codes) -> fst.Fault:
    """Point at the start of the code in which a pass failed, and name the likely cause. `text` is the pass's input."""
    pattern, read = re.compile(codes.pattern.encode()), ""
    if fault.kind == "no-transition" and (code := _code_at(pattern, text, fault.offset)):
        read = text[code.start() : fault.offset].decode()
        fault = fault._replace(offset=code.start(), found=code[0].decode())
        if grammar.endswith(codes.checked_by):
            return fault._replace(expected=(), details={"cause": "unknown code"})
    if fault.skipped and (opener := _left_open(pattern.findall(text, fault.skipped[0], fault.offset), codes.closers)):
        closer = codes.closers[opener]
        return fault._replace(expected=[closer], details={"cause": f"{opener} is not closed by {closer}"})
    if fault.kind == "ambiguous":
        return fault
    # The pass can say only which codes begin as this one does. Its characters are not the keyer's at all.
    expected = [read + item.rstrip() for item in fault.expected if read and item.endswith(" ")]
    cause = "the entry is incomplete" if fault.kind == "unexpected-end" else "out of place"
    return fault._replace(expected=[code for code in expected if code not in codes.internal], details={"cause": cause})


def _code_at(pattern: re.Pattern[bytes], text: bytes, offset: int) -> re.Match[bytes] | None:
    for start in range(offset, max(-1, offset - _LONGEST_CODE), -1):
        if (match := pattern.match(text, start)) and match.end() >= offset:
            return match
    return None


def _left_open(codes: Sequence[bytes], closers: Mapping[str, str]) -> str | None:
    open_codes: list[str] = []
    for code in map(bytes.decode, codes):
        if open_codes and code == closers[open_codes[-1]]:
            open_codes.pop()
        elif code in closers:
            open_codes.append(code)
    return open_codes[-1] if open_codes else None
