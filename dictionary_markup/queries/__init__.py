"""Choosing entries, senses and quotations by condition."""
