"""Resolving cross-references to the ids of entries, senses and quotations."""
