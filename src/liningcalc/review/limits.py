"""What a file from someone else may ask of this machine. docs/reviewing.md states the same figures."""

MEGABYTE = 1_000_000
PDF_BYTES = 150 * MEGABYTE
RECORD_BYTES = 180 * MEGABYTE
"""With ENTRIES, room for the record of the longest force table that a case may have."""
ENTRIES = 200_000
NESTING = 100
PAGES = 1000
PDF_SECONDS = 30
PDF_MEMORY = 1500 * MEGABYTE
