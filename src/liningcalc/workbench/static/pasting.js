// Cells from a spreadsheet, as edits of a list of tables.

import { isNumber, isUnit, setting, withUnit } from "./controls.js";

/** Excel quotes a cell that holds a tab, a line break or a quote. */
export function cellsOf(text) {
  const rows = [[]];
  const whole = `${text.replace(/\r\n?/g, "\n").replace(/\n+$/, "")}\n`;
  for (const [, quoted, bare, end] of whole.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/gy)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).trim());
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

const folded = (text) => text.normalize("NFKC").toLowerCase().replace(/[\s_]/g, "");

function headed(fields, heading) {
  const [, words, unit] = heading.normalize("NFKC").match(/^(.*?)\s*(?:[([]([^()[\]]*)[)\]])?$/s);
  const [field, rival] = fields.filter((each) => [each.name, ...each.headings].some((name) => folded(name) === folded(words)));
  return field && !rival && { ...field, columnUnit: field.unit && unit ? unit : field.columnUnit };
}

/** A row of units under the headings joins them. */
function withUnitsInHeadings([headings, second = [], ...rest]) {
  const units = second.map((cell) => cell.normalize("NFKC").replace(/[()[\]]/g, "").replace(/^-$/, ""));
  if (!units.some(Boolean) || !units.every((unit) => !unit || isUnit(unit))) return null;
  return [headings.map((heading, index) => (units[index] ? `${heading} (${units[index]})` : heading)), ...rest];
}

/**
 * A first row of headings picks the columns and their units. Otherwise the cells fill `columns` in order.
 * Gives `stray`, and no edits, where a column has no place: a value must never land under the wrong heading.
 */
export function pasted(cells, { fields, columns, pathOf, first, count }) {
  const rows = withUnitsInHeadings(cells) ?? cells;
  const found = rows[0].map((heading) => headed(fields, heading));
  const hasHeadings = rows.length > 1 && found.some(Boolean) && !rows[0].some(isNumber);
  const [targets, body] = hasHeadings ? [found, rows.slice(1)] : [columns, rows];
  const width = Math.max(...body.map((row) => row.length));
  const strays = [...Array(width).keys()].filter((index) => !targets[index] && body.some((row) => row[index]));
  if (strays.length) return { stray: strays.map((index) => rows[0][index] || index + 1).join(", ") };
  const edits = body.flatMap((row, offset) => {
    const path = pathOf(first + offset);
    const cell = (text, node) => {
      const chosen = node.choices?.find((names) => names.includes(text))?.[0];
      const flag = node.type === "boolean" && /^(true|false)$/i.test(text) ? /true/i.test(text) : undefined;
      const value = node.type === "number" ? withUnit(text, node.columnUnit) : (chosen ?? flag ?? text);
      return setting(node, [...path, node.name], value);
    };
    const added = first + offset >= count ? [{ action: "insert", path, value: {} }] : [];
    return [...added, ...row.flatMap((text, index) => (targets[index] ? [cell(text, targets[index])] : []))];
  });
  return { edits, length: body.length };
}
