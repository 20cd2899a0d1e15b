"""The file of a volume, and the cases that it names."""
