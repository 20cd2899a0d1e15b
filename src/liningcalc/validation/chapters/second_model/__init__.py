"""The chapter on the second model."""
