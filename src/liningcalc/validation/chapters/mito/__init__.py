"""The chapter on Mito et al."""
