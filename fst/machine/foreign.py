"""Tells a file that holds an automaton from one that holds a grammar, without importing the compiler."""

import os
import re

OPENFST_MAGIC = (2125659606).to_bytes(4, "little")
FAR_MAGICS = ((2125656924).to_bytes(4, "little"), (5656924).to_bytes(4, "little"))
INR_MAGICS = (b"INR210\t", b"(START) ")
ATT_SUFFIX = ".att"


def looks_like_automaton(data: bytes, name: str) -> bool:
    return data.removeprefix(b"\xef\xbb\xbf").startswith((OPENFST_MAGIC, *FAR_MAGICS, *INR_MAGICS)) or looks_like_att(
        data, name
    )


def looks_like_att(data: bytes, name: str) -> bool:
    """AT&T text begins with two state numbers and has a line for a final state. No grammar does both."""
    if name.lower().endswith(ATT_SUFFIX):
        return True
    return bool(
        re.match(rb"(\xef\xbb\xbf)?\s*\d+([\t ]+\d+[\t ]|\s*\Z)", data)
        and re.search(rb"(?m)^\d+([\t ]+[-\d.e]+)?\s*$", data)
        and not re.search(rb"(?m)^[ \t]*[^\d\s\xef-]", data)
    )


def loading_statement(path: str) -> str:
    """A grammar whose product is the automaton in a file."""
    return ":load `" + os.path.abspath(path).replace("\\", "\\\\").replace("`", "\\`") + "`;"
