"""Shapes and diagrams that several methods draw with."""
