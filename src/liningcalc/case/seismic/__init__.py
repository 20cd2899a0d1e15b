"""The tables of a seismic case."""
