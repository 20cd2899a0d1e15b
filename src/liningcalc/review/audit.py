"""Does a stored record agree with itself? Read from its plain data, with none of the trace's code."""

import math
from collections.abc import Iterator, Sequence

from liningcalc.review.calculator import holds, key_in, last_digit, numbers_in, rounds_to, rounds_up_to
from liningcalc.review.evaluator import Amount, Formula, Unsound, amount, branches, evaluate, leaves, number, unit
from liningcalc.review.faults import Fault, fault
from liningcalc.review.loading import Json

_AGREEMENT = 1e-11
"""Between the two evaluators, relative to the size of a formula's terms."""
_SYSTEMS = (("kN", "m"), ("N", "mm"), ("MN", "m"), ("kgf", "cm"), ("tf", "m"))


def audit(data: Json) -> list[Fault]:
    auditor = _Auditor()
    faults = [found for entry in data["entries"] for found in auditor.entry(entry)]
    return faults + list(auditor.conclusions(data))


def shows(entry: Json, printed: str, size: float) -> bool:
    """Whether the digits are a value's, in a unit of this size: rounded afresh, or its own with the point moved."""
    ratio = unit(entry["unit"])[0] / size
    moved = math.isclose(number(printed), number(entry["printed"]) * ratio, rel_tol=1e-13)
    return moved or rounds_to(entry["value"] * ratio, printed)


def _with_unit(value: float, unit_name: str) -> str:
    return f"{value:.15g} {unit_name}"


class _Auditor:
    def __init__(self) -> None:
        self.entries: dict[str, Json] = {}
        self.known: dict[str, Amount] = {}
        self.outcomes: dict[str, tuple[str, float]] = {}
        """Each check's verdict and severity, as worked out here."""

    def entry(self, entry: Json) -> Iterator[Fault]:
        id, kind = entry["id"], entry["type"]
        try:
            if kind in ("input", "result"):
                yield from self._given(entry)
            elif kind == "step":
                yield from self._step(entry)
            elif kind == "check":
                yield from self._check(entry)
            elif kind == "table":
                yield from self._table(entry)
        except Unsound as error:
            yield fault(id, error.args[0], what=error.args[1])
        self.entries[id] = entry
        if kind in ("input", "result", "step"):
            try:
                self.known[id] = amount(entry["value"], entry["unit"])
            except Unsound as error:
                yield fault(id, error.args[0], what=error.args[1])

    def _given(self, entry: Json) -> Iterator[Fault]:
        id, value, printed = entry["id"], entry["value"], entry["printed"]
        if entry["type"] == "input":
            if number(entry["typed"]) != value:
                yield fault(id, "not_as_typed", stored=value, typed=entry["typed"])
            if printed != entry["typed"]:
                yield fault(id, "wrong_digits", value=entry["typed"], printed=printed)
        elif not rounds_to(value, printed, entry.get("place")):
            yield fault(id, "wrong_digits", value=value, printed=printed)
        if entry.get("limit") is not None and not abs(value) <= entry["limit"]:
            yield fault(id, "past_limit", value=value, limit=entry["limit"])

    def _cited(self, formula: Formula) -> list[str]:
        cited = [leaf[1] for leaf, _ in leaves(formula) if leaf[0] == "ref"]
        for id in cited:
            if id not in self.known:
                raise Unsound("not_earlier", id)
        return cited

    def _step(self, step: Json) -> Iterator[Fault]:
        if set(self._cited(step["formula"])) != set(step["inputs"]):
            yield fault(step["id"], "wrong_operands")
            return
        for id, taken in step["inputs"].items():
            stored = [self.entries[id]["value"], self.entries[id]["unit"]]
            if taken != stored:
                yield fault(id, "wrong_operand", stored=_with_unit(*stored), user=step["id"], taken=_with_unit(*taken))
        attempts = [list(self._branch(step, *branch)) for branch in branches(step["formula"], self.known)]
        yield from min(attempts, key=len)

    def _branch(self, step: Json, tests: Sequence[Formula], formula: Formula) -> Iterator[Fault]:
        id, value, printed, working = step["id"], step["value"], step["printed"], step["working"]
        found, (size, powers) = evaluate(formula, self.known), unit(step["unit"])
        is_plain_zero = found.si == 0 and not self._cited(formula)
        if found.powers != powers and not is_plain_zero:
            yield fault(id, "wrong_unit", unit=step["unit"])
        elif not abs(found.si - value * size) <= _AGREEMENT * found.bulk < math.inf:
            stored, given = (_with_unit(number, step["unit"]) for number in (value, found.si / size))
            yield fault(id, "wrong_value", stored=stored, found=given)
        if not rounds_to(value, printed, step.get("place")):
            yield fault(id, "wrong_digits", value=value, printed=printed)
        one = max(last_digit(printed), 10.0 ** step.get("place", -300))
        for line in (working["line"], *filter(None, [working["reduced"]])):
            keyed = math.degrees(key_in(line)) if step["unit"] == "deg" else key_in(line)
            if not abs(keyed - float(printed)) <= one:
                yield fault(id, "wrong_line", line=line, found=keyed, printed=printed)
        yield from self._operands(id, formula, working["line"])
        yield from self._reduced(step, formula)
        if len(tests) != len(working["conditions"]):
            yield fault(id, "wrong_condition", line="; ".join(working["conditions"]))
        for test, line in zip(tests, working["conditions"], strict=False):
            yield from self._operands(id, test, line) if holds(line) else [fault(id, "wrong_condition", line=line)]

    def _reduced(self, step: Json, formula: Formula) -> Iterator[Fault]:
        """The arguments of a `min` or `max`, worked out: the calculator rule alone would test only the one taken."""
        line, size = step["working"]["reduced"], unit(step["unit"])[0]
        parts = formula[1:] if formula[0] in ("min", "max") else ()
        if line and len(parts) != len(numbers_in(line)):
            yield fault(step["id"], "wrong_line_number", line=line, what=formula[0])
        for part, digits in zip(parts, numbers_in(line), strict=False):
            value = abs(evaluate(part, self.known).si) / size
            if not self._is_leaf(part, digits, [size]) and not rounds_to(value, digits):
                yield fault(step["id"], "wrong_line_number", line=line, what=f"{value:.6g}")

    def _operands(self, id: str, formula: Formula, line: str, common_unit: str = "") -> Iterator[Fault]:
        """Each of the formula's values stands in the line, in order. Other numbers there are unit conversions."""
        remaining = iter(numbers_in(line))
        for leaf, taken_in in leaves(formula):
            mass, length, _ = evaluate(leaf, self.known).powers
            sizes = [unit(force)[0] ** mass * unit(metre)[0] ** (length - mass) for force, metre in _SYSTEMS]
            sizes = [unit(taken_in)[0]] if taken_in is not None else [*sizes, unit("deg")[0], unit(common_unit)[0]]
            if not any(self._is_leaf(leaf, digits, sizes) for digits in remaining):
                yield fault(id, "wrong_line_number", line=line, what=leaf[1])
                return

    def _is_leaf(self, leaf: Formula, digits: str, sizes: Sequence[float]) -> bool:
        if leaf[0] == "ref":
            entry = self.entries[leaf[1]]
        elif leaf[0] == "number":
            entry = {"value": number(leaf[1]), "printed": leaf[1], "unit": leaf[2]}
        else:
            return False
        return any(shows(entry, "-" + digits if entry["value"] < 0 else digits, size) for size in sizes)

    def _check(self, check: Json) -> Iterator[Fault]:
        id, stored, printed = check["id"], check["utilisation"], check["printed"]
        made, utilisation = check.get("made", True), None
        self.outcomes[id] = ("NG", math.inf) if made else ("not made", -1.0)
        if check.get("demand") and check.get("capacity"):
            demand, capacity = (
                self.known[cited] for side in ("demand", "capacity") for cited in self._cited(check[side])
            )
            if demand.powers != capacity.powers:
                yield fault(id, "unlike_sides")
            if made and capacity.si > 0 and demand.si >= 0 and math.isfinite(demand.si / capacity.si):
                # Twelve digits, so that the noise of a unit conversion cannot fail 16 N/mm² against 16,000 kN/m².
                utilisation = float(f"{demand.si / capacity.si:.12g}")
                self.outcomes[id] = "OK" if utilisation <= 1 else "NG", utilisation
        if utilisation is None or stored is None:
            if utilisation != stored or printed:
                yield fault(id, "wrong_utilisation", stored=printed or stored, found=utilisation)
        elif not math.isclose(stored, utilisation, rel_tol=2 * _AGREEMENT):
            yield fault(id, "wrong_utilisation", stored=stored, found=utilisation)
        else:
            yield from self._ratio(check)
        if check["verdict"] != self.outcomes[id][0]:
            yield fault(id, "wrong_verdict", stored=check["verdict"], found=self.outcomes[id][0])

    def _ratio(self, check: Json) -> Iterator[Fault]:
        id, printed, line = check["id"], check["printed"], check["working"]["line"]
        if not rounds_up_to(check["utilisation"], printed):
            yield fault(id, "wrong_digits", value=check["utilisation"], printed=printed)
        if not abs(key_in(line) - float(printed)) <= last_digit(printed) + _AGREEMENT * float(printed):
            yield fault(id, "wrong_line", line=line, found=key_in(line), printed=printed)
        common_unit = self.entries[check["capacity"][1]]["unit"]
        yield from self._operands(id, ["div", check["demand"], check["capacity"]], line, common_unit)

    def _table(self, table: Json) -> Iterator[Fault]:
        for row, (cells, digits) in enumerate(zip(table["rows"], table["printed"], strict=True), 1):
            for index, (cell, printed, column) in enumerate(zip(cells, digits, table["columns"], strict=True), 1):
                fits, value = self._cell(cell, printed, column, table["rows"], index - 1)
                if not fits:
                    yield fault(table["id"], "wrong_cell", row=row, column=index, printed=printed, value=value)

    def _cell(self, cell: Json, printed: str | None, column: Json, rows: Json, index: int) -> tuple[bool, object]:
        if isinstance(cell, int | float):
            if printed is None or column.get("is_utilisation"):
                return printed is not None and rounds_up_to(cell, printed), cell
            return rounds_to(cell, printed) or rounds_to(cell, printed, _column_place(column, rows, index)), cell
        if not isinstance(cell, list) or cell[0] != "ref":
            return printed is None, "–"
        if cell[1] not in self.entries:
            raise Unsound("not_earlier", cell[1])
        cited, wanted = self.entries[cell[1]], column.get("unit")
        if cited["type"] == "check" or not wanted or wanted == cited["unit"]:
            return (printed or "") == cited["printed"], cited["printed"]
        size, powers = unit(wanted)
        fits = printed is not None and powers == unit(cited["unit"])[1] and shows(cited, printed, size)
        return fits, _with_unit(cited["value"], cited["unit"])

    def conclusions(self, data: Json) -> Iterator[Fault]:
        verdicts = {verdict for verdict, _ in self.outcomes.values()}
        overall = "NG" if "NG" in verdicts else "OK" if "OK" in verdicts else "no checks"
        if data["verdict"] != overall:
            yield fault("verdict", "wrong_verdict", stored=data["verdict"], found=overall)
        # Of equals, any may govern.
        listed, worst = set(data["summary"]), dict[str, str]()
        for id in sorted(self.outcomes, key=lambda id: (self.outcomes[id][1], id in listed)):
            worst[self.entries[id]["family"]] = id
        due = {id for id, (verdict, _) in self.outcomes.items() if verdict != "OK"} | set(worst.values())
        if sorted(due) != sorted(data["summary"]):
            yield fault("summary", "wrong_summary", ids=", ".join(sorted(due ^ listed)))


def _column_place(column: Json, rows: Json, index: int) -> int:
    """Where a column of very large numbers rounds its small ones, which then end in zeros."""
    if column.get("decimals") is not None:
        return -int(column["decimals"])
    greatest = max(abs(row[index]) for row in rows if isinstance(row[index], int | float))
    leading = int(f"{greatest:.3e}".partition("e")[2])
    return leading - 3 if leading >= 6 else -300
