"""Character classes such as `"[^a-z\\p{Greek}]"`: reading them, and writing a set of characters as one."""

import re
import unicodedata
from collections import defaultdict
from functools import cache
from itertools import groupby

from fst.errors import GrammarError
from fst.machine.program import CharSet, merge_ranges
from fst.syntax.literals import ESCAPE, LAST_CODE_POINT, SURROGATES, as_characters, escape, escaped_character
from fst.syntax.source import Span

SCRIPTS = ("Arabic", "Armenian", "Coptic", "Cyrillic", "Devanagari", "Georgian", "Greek", "Hebrew", "Latin", "Runic")
SHORTHANDS = {"d": "0-9", "s": r"\p{Z}\t\n", "w": r"\p{L}\p{N}"}
_ITEM = re.compile(rf"\\([pP])\{{([^}}]*)\}}|({ESCAPE}|.)(?:-({ESCAPE}|.))?", re.DOTALL)


def any_character(byte_mode: bool) -> CharSet:
    return ((0, 255),) if byte_mode else ((0, SURROGATES.start - 1), (SURROGATES.stop, LAST_CODE_POINT))


def size_of(charset: CharSet) -> int:
    return sum(last - first + 1 for first, last in charset)


def subtract(charset: CharSet, removed: CharSet) -> CharSet:
    return _gaps(merge_ranges(_gaps(charset) + removed))


def _gaps(charset: CharSet) -> CharSet:
    edges = [-1, *(edge for pair in charset for edge in pair), LAST_CODE_POINT + 1]
    return tuple((low + 1, high - 1) for low, high in zip(edges[::2], edges[1::2], strict=True) if high - low > 1)


def read_class(quoted: str, span: Span, byte_mode: bool) -> CharSet:
    inside = quoted[1:-1]
    if not (inside.startswith("[") and inside.endswith("]")):
        raise _not_a_class(inside, span)
    if posix := re.search(r"\[:[a-z]+:\]", inside):
        raise span.error(f"`{posix[0]}` has no meaning in a class", r"write a range such as 0-9, or \p{L} for letters")
    negated = inside.startswith("[^")
    ranges: list[tuple[int, int]] = []
    for item in _ITEM.finditer(inside, 1 + negated, len(inside) - 1):
        start = min(span.start + 1 + item.start(), span.end)
        ranges += _read_item(item, Span(span.source, start, start + len(item[0])), byte_mode)
    listed = merge_ranges(ranges)
    everything = any_character(byte_mode)
    return subtract(everything, listed if negated else _gaps(listed))


def _not_a_class(inside: str, span: Span) -> GrammarError:
    if repeated := re.fullmatch(r"(\[.*\])([*+?])", inside):
        return span.error("double quotes hold one class and nothing else", f'write "{repeated[1]}"{repeated[2]}')
    if bare := re.fullmatch(r"(\\[pP]\{\w+\}|\\[dsw]|(?:\w-\w)+)([*+?]?)", inside):
        items = SHORTHANDS.get(bare[1][1:], bare[1])
        return span.error("a class needs square brackets", f'write "[{items}]"{bare[2]}')
    single = inside.replace("'", "''")
    return span.error(
        "double quotes hold a character class, not a string",
        f"write '{single}' for the string, or \"[{inside}]\" for any one of its characters",
    )


def _read_item(item: re.Match[str], span: Span, byte_mode: bool) -> CharSet:
    sign, name, first, last = item.groups()
    if sign:
        found = unicode_property(name, byte_mode)
        if found is None:
            raise span.error(
                f"`{name}` is not a Unicode category or script",
                f"use a category such as L, Lu, M, N, Nd, P, S or Z, or one of {', '.join(SCRIPTS)}",
            )
        return found if sign == "p" else _gaps(found)
    low, high = _code_point(first, span, byte_mode), _code_point(last or first, span, byte_mode)
    if low > high:
        raise span.error(f"the range `{item[0]}` runs backwards", "for a hyphen, write \\-")
    return ((low, high),)


def _code_point(written: str, span: Span, byte_mode: bool) -> int:
    if written == "]":
        raise span.error("double quotes hold one class and nothing else", 'write "[a]" "[b]", or \\] for a bracket')
    if written == "\\":
        raise span.error("the class is not closed, because its last bracket is escaped", "for a backslash, write \\\\")
    if len(written) == 2 and written[1].isalnum() and written[1] not in "ntr":
        meant = SHORTHANDS.get(written[1], r"\n, \t, \r, \xHH, \u{HHHH} or \p{L}")
        raise span.error(f"`{written}` has no meaning in a class", f"write {meant}")
    char = escaped_character(written, span, byte_mode) if len(written) > 1 else as_characters(written, byte_mode)
    if len(char) > 1:
        raise span.error(f"with --bytes a class holds bytes, and `{written}` takes {len(char)}", "write it as a string")
    return ord(char)


@cache
def unicode_property(name: str, byte_mode: bool = False) -> CharSet | None:
    """A general category, or the letters whose Unicode name begins with a script's. In byte mode, their ASCII part."""
    if name in SCRIPTS:
        found = merge_ranges(
            (code, code)
            for category in ("Lu", "Ll", "Lt", "Lm", "Lo")
            for first, last in _categories()[category]
            for code in range(first, last + 1)
            if unicodedata.name(chr(code), "").startswith(name.upper())
        )
    else:
        found = merge_ranges(pair for key, pairs in _categories().items() if name in (key, key[0]) for pair in pairs)
    if not found:
        return None
    return subtract(found, ((128, LAST_CODE_POINT),)) if byte_mode else found


@cache
def _categories() -> dict[str, list[tuple[int, int]]]:
    # Four fifths of the code points lie in planes that are unassigned or private throughout.
    found = defaultdict(list, Cn=[(0x40000, 0xDFFFF), (0xE1000, 0xEFFFF), (0xFFFFE, 0xFFFFF), (0x10FFFE, 0x10FFFF)])
    found["Co"] += [(0xF0000, 0xFFFFD), (0x100000, 0x10FFFD)]
    for start, stop in ((0, 0x40000), (0xE0000, 0xE1000)):
        for category, run in groupby(map(unicodedata.category, map(chr, range(start, stop)))):
            length = len(list(run))
            found[category].append((start, start + length - 1))
            start += length
    return dict(found)


@cache
def spell_class(charset: CharSet, byte_mode: bool = False) -> str:
    """A short way to write the set, quotes and all. `read_class` gives the set back."""
    others = subtract(any_character(byte_mode), charset)
    return min(f'"[{_spell_items(charset, byte_mode)}]"', f'"[^{_spell_items(others, byte_mode)}]"', key=len)


def _spell_items(charset: CharSet, byte_mode: bool) -> str:
    spelled, left = "", charset
    if len(charset) > 16 and not byte_mode:
        for name in ("L", "M", "N", "P", "S", "Z", "Lu", "Ll", "Nd"):
            members = unicode_property(name) or ()
            for sign, part in (("P", subtract(any_character(False), members)), ("p", members)):
                if not subtract(part, charset) and len(rest := subtract(left, part)) < len(left):
                    spelled, left = f"{spelled}\\{sign}{{{name}}}", rest
    for first, last in left:
        ends = (
            "\\" + chr(code) if chr(code) in '"[]^-' else escape(chr(code), byte_mode) for code in {first: 0, last: 0}
        )
        spelled += ("-" if last > first + 1 else "").join(ends)
    return spelled
