"""What a volume adds to a report: its summaries, and a PDF that is laid out in pieces and bound."""
