"""The shaft's wall as a three-dimensional shell: a second analysis beside the rings and the strip."""
