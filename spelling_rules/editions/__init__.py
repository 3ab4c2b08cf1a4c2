"""What old and modern spellings side by side can teach: pairs from two editions, and rules from pairs."""
