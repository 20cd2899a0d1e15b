"""Finding and reading the files that templates name."""
