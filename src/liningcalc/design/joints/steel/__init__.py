"""The joints of steel and ductile iron segments."""
