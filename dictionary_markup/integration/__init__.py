"""Merging a Supplement into a dictionary."""
