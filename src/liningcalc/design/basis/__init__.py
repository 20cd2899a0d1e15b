"""The designer's basis, laid over a calculation that knows nothing of it: their citations and their own words."""
