"""Standardising and counting historical spelling."""
