"""Steel-fibre concrete by the limit state method of Kito et al."""
