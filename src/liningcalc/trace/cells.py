"""The digits in a table's cells."""

from liningcalc.trace.entries import Check, Table, Value
from liningcalc.trace.rounding import digits_of, last_place, rounded, rounded_up
from liningcalc.trace.working import shown


def cell_digits(table: Table) -> list[list[str | None]]:
    """For each cell its printed number, or None where it holds text, a formula or nothing."""
    columns: list[list[str | None]] = []
    for index, column in enumerate(table.columns):
        cells = [row[index] for row in table.rows]
        greatest = max((abs(cell) for cell in cells if isinstance(cell, float)), default=0.0)
        place = last_place(greatest) if column.decimals is None else -column.decimals
        # Under 0.001883 stands 0.000041, and not 4.1e-5.
        is_plain = column.decimals is not None or "e" not in digits_of(rounded(greatest, place))
        digits: list[str | None] = []
        for cell in cells:
            if isinstance(cell, float):
                number = rounded_up(cell) if column.is_utilisation else rounded(cell, place)
                digits.append(f"{number:f}" if is_plain and abs(number) < 1 else digits_of(number))
            elif isinstance(cell, Value):
                digits.append(shown(cell, column.unit or None))
            else:
                digits.append(shown(cell) or None if isinstance(cell, Check) else None)
        columns.append(digits)
    return [list(row) for row in zip(*columns, strict=True)]
