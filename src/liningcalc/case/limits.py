"""Sizes past which input is refused at once. Each is well above real use; docs/limits.md states them."""

CASE_BYTES = 1_000_000
TABLE_BYTES = 20_000_000
UNPACKED_WORKBOOK_BYTES = 200_000_000
TABLE_COLUMNS = 200
TABLE_ROWS = 100_000
FORCE_ROWS = 2_000
LAYERS = 100
WATER_TABLES = 12
LIST_ITEMS = 1_000
TEXT_LENGTH = 500
