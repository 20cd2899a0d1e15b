"""The types of section: each gives its stages and stiffness, and checks force sets."""
