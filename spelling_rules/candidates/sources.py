"""Where a candidate came from. One candidate often has several sources, which are kept as the bits of a number."""

from functools import cache

KEPT, VARIANT, RULE_1, RULE_2, RULE_3, RULE_4, EDITS, NEAR, SOUND, SPLIT, JOIN, PARTS, GAP, NAME, BY_VARIANT = (
    1 << bit for bit in range(15)
)
RULE_LEVELS = (RULE_1, RULE_2, RULE_3, RULE_4)

_NAMES = {
    KEPT: "kept",
    VARIANT: "variant",
    NAME: "name",
    GAP: "gap",
    sum(RULE_LEVELS): "rule",
    JOIN: "join",
    SPLIT: "split",
    EDITS: "edits",
    PARTS: "parts",
    NEAR: "near",
    SOUND: "sound",
}


@cache
def source_names(sources: int) -> tuple[str, ...]:
    """The most telling first."""
    return tuple(name for bits, name in _NAMES.items() if sources & bits)
