"""The path that every check takes: combinations, force sets, governing points and ways to fail."""
