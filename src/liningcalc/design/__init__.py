"""The engineering: one module a method, read top to bottom like the report."""
