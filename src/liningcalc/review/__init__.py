"""Verify a record, explain a value, and compare revisions. Reads records and nothing else."""
