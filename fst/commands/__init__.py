"""The `inr` command, and what all three commands share."""
