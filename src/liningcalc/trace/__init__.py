"""Units, expressions, steps, checks and the record. Knows nothing of tunnels."""
