"""Benchmarks and evaluations. Not installed."""
