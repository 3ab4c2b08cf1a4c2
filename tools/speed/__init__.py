"""The simulator beside its peers, on the same jobs, with the outputs compared."""
