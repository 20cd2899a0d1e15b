"""Frames, sections and ground as numpy on SI floats. No text and no units."""
