"""The limits on a grammar. They lie well above real use, and stop a runaway rule before memory runs out."""

from typing import NamedTuple


class Limits(NamedTuple):
    """Passing one raises `LimitError`, which names the option of the same name."""

    max_states: int = 2_000_000  # Of any automaton on the way. Arcs and memory are held in proportion.
    max_depth: int = 200  # Of expressions within expressions, counting rules with parameters and included files.
    max_repeat: int = 10_000  # The N of `:N` and `:(N)`.


DEFAULT_LIMITS = Limits()
