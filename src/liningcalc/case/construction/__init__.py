"""The keys of `[construction]`: what segments go through before the tunnel is in use."""
