"""The compiled form of a grammar. Nothing here needs pynini or lark."""
