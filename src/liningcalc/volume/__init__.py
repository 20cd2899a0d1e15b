"""Several cases as one record. docs/volumes.md describes it."""
