"""The `retag` command."""
