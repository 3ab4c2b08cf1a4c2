"""Models of the letters of a word: tries, alignment, n-grams and the search for learnt edits."""
