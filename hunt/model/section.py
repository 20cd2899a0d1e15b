"""A section under a typed table of forces."""

import numpy as np

from hunt.design import Table
from hunt.model import fibre, rc
from hunt.model.common import Forces, Ways, worst
from hunt.model.tables import columns


def check(case: Table, files: dict[str, str]) -> Ways:
    table, rows = case["section"], columns(files[case["forces"]["file"]])
    M = rows["M"] * (-1 if case["forces"].get("positive_moment") == "outer-tension" else 1)
    N = rows["N"] * (-1 if case["forces"].get("positive_thrust") == "tension" else 1)
    roles = rows.get("stage", np.full(len(M), "completed"))
    if table["type"] == "rc":
        is_factored = (roles == "completed") & (table.get("design", "allowable") != "allowable")
        is_short = np.isin(rows["name"], table.get("short_term_rows", []))
        roles = np.where(is_factored, "ultimate", np.where(is_short, "short", "service"))
    sets = {role: Forces(M[roles == role], N[roles == role], rows["Q"][roles == role]) for role in sorted(set(roles))}
    if table["type"] == "rc":
        section = rc.Section(table, table.get("width", 1.0))
        return worst(*(section.check(forces.times(section.b), role) for role, forces in sets.items()))

    found = []
    for stage, forces in sets.items():
        mix = fibre.Section(table, stage == "stripping", files)
        found.append(mix.check_strength(forces, fibre.factors(case, "completed" if stage == "service" else stage)))
        if stage == "service":
            found.append(mix.check_cracks(forces, fibre.factors(case, "service")))
    return worst(*found)
