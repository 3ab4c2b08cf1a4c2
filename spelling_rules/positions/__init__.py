"""A corpus as numbers, and the table of which words stand near which: shared by counting and word classes."""
