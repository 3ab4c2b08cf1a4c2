"""The engine: the INR language, its compiler and its simulator."""
