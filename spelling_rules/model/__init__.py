"""The standardiser as a whole, and its file."""
