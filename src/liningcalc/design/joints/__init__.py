"""Joints between segments, and between the panels of a wall."""
