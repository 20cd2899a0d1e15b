"""What a file from someone else may ask of this machine. docs/verifying.md states the same figures."""

MEGABYTE = 1_000_000
PDF_BYTES = 150 * MEGABYTE
RECORD_BYTES = 180 * MEGABYTE
"""With ENTRIES, room for the record of the longest force table that a case may have."""
ENTRIES = 200_000
NESTING = 100
PAGES = 5000
PDF_SECONDS = 30
SECONDS_A_PAGE = 2
"""Besides, for each page that is read or looked at."""
SECONDS_AN_ENTRY = 0.1
"""For templates that came inside a PDF."""
LAYOUT_MEMORY = 3000 * MEGABYTE
PDF_MEMORY = 1500 * MEGABYTE
