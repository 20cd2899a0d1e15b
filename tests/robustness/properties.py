"""What must hold of any case. Each property takes a draft, its record and a random source, and yields what is wrong."""

import re
import tempfile
from decimal import Decimal
from pathlib import Path

from report_reading import laid_out, lettering_faults, overflowing
from robustness.drafts import QUANTITY, Draft

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.design.checking.ways import UNFILLED
from liningcalc.report import document
from liningcalc.report.assets import Assets
from liningcalc.report.output import render
from liningcalc.review.audit import audit
from liningcalc.review.diff import compare
from liningcalc.review.loading import Document, open_document
from liningcalc.review.outline import outline
from liningcalc.review.verify import verify
from liningcalc.trace.problems import Refusal
from liningcalc.trace.storage import to_data, to_json

# The sizes are written out here, so that the program's own table of units is tested and not trusted.
_FORCES = {"N": "1", "kN": "1e3", "MN": "1e6", "kgf": "9.80665", "tf": "9806.65"}
_LENGTHS = {"mm": "1e-3", "cm": "1e-2", "m": "1"}
_ANGLES = {"rad": "1", "deg": "0.01745329251994329576923690768"}

_LIMIT = re.compile(r"allowable(?!\.modular_ratio)|_limit$|^limits\.|beam_test\.load$|beam_test_load$|size_factor$")
_SAFETY_FACTOR = re.compile(
    r"limit_state\.|factors\.\w+\.(concrete_|member_|structure|analysis)|flotation|required_|load_factor$"
)
_RC_STRENGTH = re.compile(r"(lining|section)\.concrete\.strength")
# Shear capacity grows as the bending capacity falls (βn = 1 + 2·M0/Mu), so these may ease a shear check a little.
_LOWERS_BENDING = re.compile(r"limit_state\.(steel|concrete)$|concrete\.strength$")
_SLIPS = ("0", "-1", "1e-12", "0.001", "0.01", "0.1", "0.5", "2", "3", "10", "100", "1000", "1e12")
_NEEDS_CURVES = {f"{table}softening.fit" for table in ("", "lining.", "section.")}


def verifies(draft, record, draw, run=None):
    yield from _faults_of_file(content := to_json(record), run)
    for word in set(re.findall(rb"(?<![\w+/])-?(?:nan|inf|NaN|Infinity)(?![\w+/])", content)):
        yield f"the record says {word.decode()}"


def is_sound(draft, record, draw):
    """As `verifies`, without running the case again."""
    return verifies(draft, record, draw, lambda origin: record)


def _faults_of_file(content, run=None):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "report").write_bytes(content)
        found = verify(open_document(path), run or (lambda origin: calculate(load_origin(origin))))
    for fault in found.faults[:3]:
        yield f"{fault.id}: {fault.text.plain('en')}"


def ignores_units(draft, record, draw):
    other = in_other_units(draft, draw).record()
    difference = compare(*(outline(Document.of(one)) for one in (record, other)))
    for group, changes in difference.groups.items():
        if changes:
            old, new = (item and item.value for item in (changes[0].old, changes[0].new))
            yield f"{group} differ: {changes[0].id}: {old} and {new} {changes[0].cells[:1]}"
            return


def in_other_units(draft, draw):
    values = {}
    for key, typed in draft.leaves().items():
        if isinstance(typed, str) and (match := QUANTITY.fullmatch(typed)):
            unit, ratio = _other_unit(match[2], draw)
            # Conversions round in the last bit now and then. Here they always do, so that every tie is tried.
            values[key] = f"{_times(match[1], ratio * (1 + draw.choice([-1, 1]) * Decimal('2e-16')))} {unit}"
    tables = {}
    for name, (headings, rows) in draft.tables.items():
        units = [_other_unit(unit, draw) if unit else ("", None) for _, unit in headings]
        tables[name] = (
            [(heading, unit) for (heading, _), (unit, _) in zip(headings, units, strict=True)],
            [[_times(cell, by) if by else cell for cell, (_, by) in zip(row, units, strict=True)] for row in rows],
        )
    return Draft(draft.changed(values).keys, tables)


def _other_unit(unit, draw):
    parts, ratio = [], Decimal(1)
    for operator, symbol, power in re.findall(r"([*/]?)([A-Za-z]+)(\d?)", unit):
        sizes = next((family for family in (_FORCES, _LENGTHS, _ANGLES) if symbol in family), {symbol: "1"})
        other = draw.choice(list(sizes))
        ratio *= (Decimal(sizes[symbol]) / Decimal(sizes[other])) ** (int(power or 1) * (-1 if operator == "/" else 1))
        parts.append(operator + other + power)
    return "".join(parts), ratio


def _times(number, ratio):
    return f"{Decimal(f'{Decimal(number) * Decimal(ratio):.16e}').normalize():f}"


def _scaled(typed, ratio):
    if isinstance(typed, str):
        number, unit = QUANTITY.fullmatch(typed).groups()
        return f"{_times(number, ratio)} {unit}"
    return float(_times(str(typed), ratio))


def is_no_safer_when_stricter(draft, record, draw):
    """A lower limit or strength, or a higher safety factor, lowers no check's utilisation."""
    leaves = draft.leaves()
    # Weaker fibre concrete needs more from its fibres to carry the same test load, so it is credited with more.
    is_rc = any(key.endswith("rebar_grade") for key in leaves) and "allowable.concrete" in " ".join(leaves)
    ratios = {key: "1.15" for key in leaves if _SAFETY_FACTOR.search(key)}
    ratios |= {key: "0.85" for key in leaves if _LIMIT.search(key) or (is_rc and _RC_STRENGTH.fullmatch(key))}
    if not ratios:
        return
    key = draw.choice(sorted(ratios))
    try:
        stricter = draft.changed({key: _scaled(leaves[key], ratios[key])}).record()
    except Refusal:
        return
    if record.verdict == "NG" and stricter.verdict != "NG":
        yield f"{key} × {ratios[key]} turns NG into {stricter.verdict}"
    for check in record.checks:
        if check.id.endswith(".shear") and _LOWERS_BENDING.search(key):
            continue
        after = stricter.entries.get(check.id)
        if check.made and after is not None and after.severity < check.severity * (1 - 1e-6) - 1e-9:
            yield f"{key} × {ratios[key]} eases {check.id}: {check.severity} to {after.severity}"
            return


def uses_every_input(draft, record, draw):
    """A number or a switch is in the record, or changes it, or is listed there as not used. What is listed is inert."""
    named = {getattr(entry, "key", "") for entry in record.entries.values()} | _NEEDS_CURVES
    listed = unused_keys(record)
    changes = {}
    for key, typed in draft.leaves().items():
        if key in named or key == "format":
            continue
        if isinstance(typed, bool):
            changes[key] = not typed
        elif isinstance(typed, int):
            changes[key] = typed + 1
        elif isinstance(typed, float) or QUANTITY.fullmatch(typed):
            changes[key] = _scaled(typed, "0.97")
    changes = {key: value for key, value in changes.items() if value != draft.leaves()[key]}
    for key in draw.sample(sorted(changes), min(len(changes), 2)):
        try:
            other = draft.changed({key: changes[key]}).record()
        except Refusal:
            continue
        is_inert = _calculated(other) == _calculated(record)
        if is_inert != (key in listed):
            yield f"{key} is silently ignored" if is_inert else f"{key} is listed as not used, but is used"


def _calculated(record):
    """Without the table that repeats the values which are not used."""
    return [entry for entry in to_data(record)["entries"] if entry["id"] != "unused_inputs.values"]


def unused_keys(record):
    note = record.entries.get("unused_inputs.keys")
    listed = note.text.en.partition("⟪")[2].rstrip("⟫") if note else ""
    found = re.findall(r"([^ ,(]+)(?:\(([\d, ]+)\)([^ ,]*))?", listed)
    return {before + number + after for before, numbers, after in found for number in numbers.split(", ")}


def survives_a_slip(draft, record, draw):
    """With one key mistyped or left out, the case is refused, or gives a record whose arithmetic holds."""
    leaves = draft.leaves()
    for key in draw.sample(sorted(leaves), 4):
        typed = leaves[key]
        is_number = type(typed) in (int, float) or (isinstance(typed, str) and QUANTITY.fullmatch(typed))
        slips = [_scaled(typed, ratio) for ratio in _SLIPS] if is_number else ["", "x", 0, [], {}, [typed]]
        slip = draw.choice([*slips, None])
        try:
            faults = audit(to_data(draft.changed({key: slip}).record()))
        except Refusal:
            continue
        except Exception as error:
            error.add_note(f"with {key} = {slip!r}")
            raise
        yield from (f"with {key} = {slip!r}, {fault.id}: {fault.text.plain('en')}" for fault in faults[:1])


def is_written(draft, record, draw):
    """As HTML and as a workbook, with no lettering of a figure cut off or overprinted."""
    assets = Assets()
    for url in re.findall(r'<img src="([^"]+)"', document.for_print(record, draw.choice(["both", "ja", "en"]), assets)):
        for fault in list(lettering_faults(assets.read(url)[0]))[:1]:
            yield f"{url}: {fault}"
    if not render(record, ".xlsx", "both").startswith(b"PK"):
        yield "no workbook"


def keeps_its_margins(draft, record, draw):
    for page, text in list(overflowing(laid_out(record).pages))[:3]:
        yield f"page {page}: {text!r} leaves its margin or its cell"


def verifies_as_pdf(draft, record, draw):
    yield from _faults_of_file(render(record, ".pdf", draw.choice(["both", "ja", "en"])))


def fills_every_way_to_fail(draft, record, draw):
    yield from (f"nothing fills {check.id}" for check in record.checks if check.family == UNFILLED)


OF_THE_RECORD = (
    verifies,
    fills_every_way_to_fail,
    ignores_units,
    is_no_safer_when_stricter,
    uses_every_input,
    survives_a_slip,
)
OF_THE_REPORT = (is_written, keeps_its_margins, verifies_as_pdf)
