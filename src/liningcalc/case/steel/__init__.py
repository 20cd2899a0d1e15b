"""The keys of steel and ductile iron segments."""
