"""Bytes to text, numbers, dates and tables, as people and spreadsheets really save them."""
