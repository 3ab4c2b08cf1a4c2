"""A label is one number that stands for a symbol on a tape. Labels sort by tape, then by code point; 0 is no symbol.

Long symbols are numbered as a process first meets them, so their labels mean nothing to another process.
"""

from threading import Lock

MAX_TAPES = 10
TAPE_SHIFT = 27
SYMBOL_MASK = (1 << TAPE_SHIFT) - 1
FIRST_LONG_SYMBOL = 0x110001  # Below it, symbol c + 1 is code point c.

_long_names: list[str] = []
_long_symbols: dict[str, int] = {}
_numbering = Lock()


def label(tape: int, name: str) -> int:
    if len(name) == 1:
        return tape << TAPE_SHIFT | ord(name) + 1
    with _numbering:
        if name not in _long_symbols:
            _long_symbols[name] = FIRST_LONG_SYMBOL + len(_long_names)
            _long_names.append(name)
    return tape << TAPE_SHIFT | _long_symbols[name]


def tape_of(label: int) -> int:
    return label >> TAPE_SHIFT


def name_of(label: int) -> str:
    symbol = label & SYMBOL_MASK
    return chr(symbol - 1) if symbol < FIRST_LONG_SYMBOL else _long_names[symbol - FIRST_LONG_SYMBOL]


def alphabetical(label: int) -> tuple[int, str]:
    return tape_of(label), name_of(label)


def split_tape(name: str) -> tuple[int | None, str]:
    """`1.x` is symbol `x` on tape 1."""
    if len(name) > 2 and name[1] == "." and name[0] in "0123456789":
        return int(name[0]), name[2:]
    return None, name


ECHO, NOECHO, RESTART = label(1, "ECHO"), label(1, "NOECHO"), label(1, "RESTART")
ECHO_ON = (ECHO, label(1, "_Echo_"))
ECHO_OFF = (NOECHO, label(1, "_Noecho_"))
CONTROLS = (*ECHO_ON, *ECHO_OFF, RESTART)
END_MARK = "-|"
