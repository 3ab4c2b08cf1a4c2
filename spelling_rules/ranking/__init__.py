"""Probabilities for the candidates: first from the word alone, then from its neighbours."""
