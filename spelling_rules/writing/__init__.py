"""Standardising running text, and writing it as plain text, a table or TEI."""
