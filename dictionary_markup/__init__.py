"""Typographic dictionary markup to structure."""
