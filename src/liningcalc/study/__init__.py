"""Many runs of one case: sweep, size and route."""
