"""The built-in model of Early Modern English."""
