"""Searches over compiled programs. They are exact on character sets, and find shortest examples."""
