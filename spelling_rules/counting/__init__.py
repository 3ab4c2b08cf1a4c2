"""Counting words in old spelling, after Craig and Whipp (2010)."""
