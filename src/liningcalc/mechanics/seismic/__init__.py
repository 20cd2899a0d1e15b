"""A tunnel of one or more circles in layered ground, under the ground's inertia. x points right; y = -depth."""
