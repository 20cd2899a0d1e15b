"""The chapter on Kaneko et al."""
