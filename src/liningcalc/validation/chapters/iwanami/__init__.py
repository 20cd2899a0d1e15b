"""The chapter on Iwanami et al."""
