"""Loads on a ring, each with its category and its shape, and their sums in a combination."""
