"""Reinforced concrete sections, by allowable stress and by limit state."""
