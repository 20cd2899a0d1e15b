"""From a record to documents and figures. Computes no engineering value."""
