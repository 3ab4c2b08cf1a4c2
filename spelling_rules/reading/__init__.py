"""Reading corpora: plain text and TEI become passages of words that know their place in the file."""
