"""Word classes learnt from raw text, after Roberts (2002)."""
