"""Learning a model from pairs, and measuring one against them."""
