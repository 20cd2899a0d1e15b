"""The layered ground of linings, shafts and earthquakes."""
