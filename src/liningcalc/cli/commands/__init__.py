"""One module a command: `check.py` is `liningcalc check`. It has a function `command`, and a text `help`."""
