"""Cases from plain tables, and a check's two sides."""

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate, calculate_with_forces
from liningcalc.trace.origin import Attachment, Origin


def _toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {_toml(item)}" for key, item in value.items() if item is not None) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    return f'"{value}"' if isinstance(value, str) else str(value).lower()


def _loaded(kind, tables, *files):
    lines = [f'format = 1\nkind = "{kind}"\nproject.title = "Worked"']
    lines += [f"{name} = {_toml(table)}" for name, table in tables.items()]
    return load_origin(Origin((Attachment("case.toml", "\n".join(lines).encode()), *files)))


def run(kind, **tables):
    return calculate(_loaded(kind, tables))


def run_with_forces(kind, **tables):
    return calculate_with_forces(_loaded(kind, tables))


def run_section(section, stage, rows, **tables):
    """Rows of M, N and Q on a metre, in N and mm. They are named r0, r1 and so on."""
    lines = ["name,stage,M (kN*m/m),N (kN/m),Q (kN/m)"]
    lines += [f"r{n},{stage},{M / 1e6:.9f},{N / 1e3:.9f},{Q / 1e3:.9f}" for n, (M, N, Q) in enumerate(rows)]
    forces = Attachment("forces.csv", "\n".join(lines).encode())
    return calculate(_loaded("section", {"section": section, "forces": {"file": "forces.csv"}, **tables}, forces))


def sides(record, id, unit):
    """Demand and capacity."""
    check = record.entries[f"check.{id}"]
    return check.demand.value_in(unit), check.capacity.value_in(unit)


def values(record, prefix, **units):
    return {name: record.value(f"{prefix}.{name}").value_in(unit) for name, unit in units.items()}
