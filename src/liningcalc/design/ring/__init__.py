"""A circular lining: its loads and its section forces."""
