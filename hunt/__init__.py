"""A search for designs that liningcalc passes and an independent second model fails. See docs/hunt.md."""
