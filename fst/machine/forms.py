"""Whether a grammar itself reads carriage returns or floating accents, so that its input must keep them.

A class such as "any character" or "white space" reads them only by the way, and does not count.
"""

from fst.machine.program import CharSet, Program, contains

FIRST_ACCENT, LAST_ACCENT = 0x300, 0x36F
UNASSIGNED = 0xEFFFD


def names_carriage_return(program: Program) -> bool:
    reads = [contains(charset, ord("\r")) for charset in program.charsets]
    return any(reads) and reads != [contains(charset, ord("\f")) for charset in program.charsets]


def names_floating_accents(program: Program) -> bool:
    return any(map(_singles_out_accents, program.charsets))


def _singles_out_accents(charset: CharSet) -> bool:
    accents = sum(max(0, min(last, LAST_ACCENT) - max(first, FIRST_ACCENT) + 1) for first, last in charset)
    if accents == LAST_ACCENT - FIRST_ACCENT + 1:
        return not contains(charset, ord("é")) and not contains(charset, UNASSIGNED)
    return accents > 0
