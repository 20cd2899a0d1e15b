"""Segments before the tunnel is in use: handling, grouting, the jacks, the joint faces and the key."""
