"""Figure data that several methods draw."""
