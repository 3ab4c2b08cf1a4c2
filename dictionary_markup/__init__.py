"""Typographic dictionary markup to structure, and what one then does with a dictionary.

Entries are lxml elements, and come and go as iterators, so a dictionary of any size passes through in little memory:

    write_entries(link_entries("letter-a.xml"), sink, "tei")
"""

from typing import TYPE_CHECKING

from fst.exports import on_demand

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
else:
    __getattr__, __dir__ = on_demand(
        __name__,
        {
            "conversion.converter": ["Converter"],
            "entries.reading": ["read_entries"],
            "formats.records": ["entry_record"],
            "formats.writers": ["write_entries"],
            "integration.changes": ["Change"],
            "integration.merging": ["integrate"],
            "proofs.pages": ["write_proof"],
            "queries.query": ["Query"],
            "references.linking": ["Reference", "link_entries"],
        },
    )
