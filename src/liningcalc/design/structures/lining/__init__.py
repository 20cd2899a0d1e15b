"""A circular lining, cast in place or of segments."""
