"""One module for each `kind` of case, with a function `design(case, calculation)`."""
