"""Read and validate what users type."""
