"""Seismic design across the axis of a single or multi-circular tunnel, after Kaneko et al."""
