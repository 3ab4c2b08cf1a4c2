"""Faults and statistics in the terms of the text and the grammar, and their written forms."""
