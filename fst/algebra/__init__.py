"""Automata over symbols marked with a tape, and the operators of INR on them."""
