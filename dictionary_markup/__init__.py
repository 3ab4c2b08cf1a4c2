"""Typographic dictionary markup to structure, and what one then does with a dictionary.

Entries are lxml elements, and come and go as iterators, so a dictionary of any size passes through in little memory:

    write_entries(link_entries("letter-a.xml"), sink, "tei")
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from dictionary_markup.conversion.converter import Converter
    from dictionary_markup.entries.reading import read_entries
    from dictionary_markup.formats.records import entry_record
    from dictionary_markup.formats.writers import write_entries
    from dictionary_markup.integration.changes import Change
    from dictionary_markup.integration.merging import integrate
    from dictionary_markup.proofs.pages import write_proof
    from dictionary_markup.queries.query import Query
    from dictionary_markup.references.linking import Reference, link_entries

__all__ = [
    "Change",
    "Converter",
    "Query",
    "Reference",
    "entry_record",
    "integrate",
    "link_entries",
    "read_entries",
    "write_entries",
    "write_proof",
]

# Each is imported when first used, so that a command loads only its own stage.
_HOMES = {
    "Change": "integration.changes",
    "Converter": "conversion.converter",
    "Query": "queries.query",
    "Reference": "references.linking",
    "entry_record": "formats.records",
    "integrate": "integration.merging",
    "link_entries": "references.linking",
    "read_entries": "entries.reading",
    "write_entries": "formats.writers",
    "write_proof": "proofs.pages",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
