"""Joints between the panels of a diaphragm wall, after Iwanami et al."""
