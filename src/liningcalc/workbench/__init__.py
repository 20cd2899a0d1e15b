"""The page that `liningcalc open` serves: a form for the case, and its verdict beside it."""
