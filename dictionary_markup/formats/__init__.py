"""Writing entries as XML, TEI Lex-0 and JSON Lines, one entry at a time."""
