"""Compiling grammars and running machines. The `fst` package offers the public part."""
