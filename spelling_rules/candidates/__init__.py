"""The sources of candidates for the standard spelling of a word."""
