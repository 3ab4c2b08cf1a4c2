"""What every later stage must know about a word: its case and its marks."""
