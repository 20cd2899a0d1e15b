"""The plain CSV tables that the generators write."""

import re

import numpy as np

from hunt.design import Table
from hunt.units import size


def columns(text: str) -> Table:
    headings, *rows = (line.split(",") for line in text.splitlines())
    found = {}
    for heading, cells in zip(headings, zip(*rows, strict=True), strict=True):
        if match := re.fullmatch(r"(\w+) \((.+)\)", heading):
            found[match[1]] = np.array(cells, dtype=float) * size(match[2])
        else:
            found[heading] = np.array(cells)
    return found
