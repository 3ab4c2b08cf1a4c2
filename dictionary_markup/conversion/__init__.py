"""From a dictionary's typographic markup to its structure. The grammars do the reading; this stage runs them."""
