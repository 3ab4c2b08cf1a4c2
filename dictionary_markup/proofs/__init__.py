"""Pages for reading and checking a dictionary: content proofs and structure proofs."""
