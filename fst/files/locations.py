"""Where the shipped grammars and the cache are."""

import os

# os.path and not pathlib, which would add a tenth to the start-up of `inr run`.
_INSTALL_ROOT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))


def shipped_grammar(name: str) -> str:
    """The path of a file of grammars/, such as `std.inr`, whether installed or in a checkout."""
    installed = os.path.join(_INSTALL_ROOT, "inrkit_grammars")
    return os.path.join(installed if os.path.isdir(installed) else os.path.join(_INSTALL_ROOT, "grammars"), name)


def cache_folder() -> str:
    """The folder for what can be rebuilt. It may not exist, and may be read-only."""
    if chosen := os.environ.get("INRKIT_CACHE"):
        return chosen
    return os.path.join(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "inrkit")
