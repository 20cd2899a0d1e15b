"""The joints of segments: their springs, and their checks by allowable stress (Mito et al.)."""
