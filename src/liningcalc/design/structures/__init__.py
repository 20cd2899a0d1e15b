"""One procedure for each kind of case, in the order of its report."""
