// Lists of tables, and data files, as grids that behave like a spreadsheet's.

import { control, prettyUnit, split } from "./controls.js";
import { acceptDrops, button, fill, h, icon } from "./dom.js";
import { complain, notify, problemList } from "./notices.js";
import { cellsOf, pasted } from "./pasting.js";
import { rowsIn, t } from "./server.js";
import { keyOf, valueAt } from "./session.js";

/** Enter and the arrows move along a column. `paste` gets the cells, and the row and column where they start. */
function sheet(head, rows, paste) {
  const table = h("table.grid", {}, head && h("thead", {}, head), h("tbody", {}, rows));
  const placeOf = (event) => event.target.closest("td[data-cell]")?.dataset.cell.split(" ").map(Number);
  table.addEventListener("keydown", (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
    const place = placeOf(event);
    if (!step || !place || event.isComposing || event.target.tagName !== "INPUT") return;
    event.preventDefault();
    table.querySelector(`[data-cell="${place[0] + step} ${place[1]}"] input`)?.select();
    table.querySelector(`[data-cell="${place[0] + step} ${place[1]}"] input`)?.focus();
  });
  table.addEventListener("paste", (event) => {
    const [text, place] = [event.clipboardData.getData("text/plain"), placeOf(event)];
    if (!place || !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    event.stopPropagation();
    paste(cellsOf(text), ...place);
  });
  return h(".scroller", {}, table);
}

/** `isSingle`: the key holds one table, and becomes a list when it gains a second. */
export function listGrid(form, item, path, value, isSingle = false) {
  const { session } = form;
  const key = keyOf(path);
  const rows = isSingle ? [value ?? {}] : (value ?? []);
  const pathOf = (index) => (isSingle ? path : [...path, index]);
  const unitOf = (field) => field.unit && (rows.map((row) => split(row[field.name])[1]).find(Boolean) ?? field.unit);
  const fields = item.fields.filter((field) => field.form === "value");
  const all = fields.map((field) => ({ ...field, inGrid: true, columnUnit: unitOf(field) }));
  const isUsed = (field) => field.required || rows.some((row) => field.name in row);
  const isWide = form.unfolded.has(key) || !all.some(isUsed);
  const columns = isWide ? all : all.filter(isUsed);
  const enlisting = () =>
    !isSingle ? [] : [valueAt(session.values, path) ? { action: "enlist", path } : { action: "set", path, value: [{}] }];
  const inList = (index) => [...path, index];

  const paste = (cells, first, column, replaces = false) => {
    const isList = !isSingle || cells.length > 1;
    const layout = { fields: all, columns: columns.slice(column), first, count: rows.length };
    const { edits, stray, length } = pasted(cells, { ...layout, pathOf: isList ? inList : pathOf });
    if (stray) return notify("refused", "bad", t("stray_columns", { names: stray }));
    const rest = replaces && length ? [...rows.keys()].slice(length).reverse() : [];
    // A new layer must not inherit a value from the one that stood in its row.
    const emptying = replaces ? rows.map((_, index) => ({ action: "set", path: isList ? inList(index) : path, value: {} })) : [];
    session.edit(() => [...(isList ? enlisting() : []), ...emptying, ...edits, ...rest.map((index) => ({ action: "remove", path: inList(index) }))]);
  };
  const heading = (field) =>
    h("th", { scope: "col", title: field.help }, field.title, field.unit && h("span.unit", {}, prettyUnit(field.columnUnit)));
  const line = (row, index) => {
    const own = pathOf(index);
    const rest = { ...item, fields: item.fields.filter((field) => !columns.some(({ name }) => name === field.name)) };
    const others = Object.fromEntries(Object.entries(row).filter(([name]) => !columns.some((field) => field.name === name)));
    const detail = `${keyOf(own)}.`;
    const isOpen = form.unfolded.has(detail) && (rest.fields.length || Object.keys(others).length);
    const cell = (field, column) => {
      const node = { ...field, title: `${field.title} ${index + 1}` };
      const isAssumed = Array.isArray(row.assumed) && row.assumed.includes(field.name);
      const properties = { "data-cell": `${index} ${column}`, title: isAssumed ? t("assumed") : null };
      return h(`td.${field.type}${isAssumed ? ".assumed" : ""}`, properties, control(session, node, [...own, field.name], row[field.name]));
    };
    const tools = [
      icon(Object.keys(others).length ? "●" : "…", t("row_details"), () => form.toggle(detail), {
        "data-focus": detail,
        "aria-expanded": Boolean(isOpen),
        hidden: !rest.fields.length && !Object.keys(others).length,
      }),
      !isSingle && form.itemTools(path, index, rows.length),
    ];
    return [
      h("tr", { "data-place": keyOf(own) }, h("th", { scope: "row" }, `${index + 1}`), columns.map(cell), h("td.tools", {}, tools)),
      isOpen && h("tr.detail", {}, h("td", { colSpan: columns.length + 2 }, h(".held", {}, form.fields(rest, own, others, true)))),
    ];
  };
  const add = async () => {
    await session.edit(() => [...enlisting(), { action: "insert", path: inList(rows.length), value: {} }]);
    form.element.querySelector(`[data-place="${CSS.escape(keyOf(inList(rows.length)))}"] :is(input, select)`)?.focus();
  };
  const widen = button(t(isWide ? "fewer_columns" : "all_columns"), () => form.toggle(key), ".quiet", { "data-focus": key });
  const box = h(
    ".grid-box",
    {},
    rows.length && sheet(h("tr", {}, h("th"), columns.map(heading), h("th")), rows.map(line), paste),
    h(".notes"),
    h(".actions", {}, button(t("add_row"), add, ".quiet"), rows.length && all.some((field) => !isUsed(field)) && widen, h("span.hint", {}, t("paste_hint"))),
  );
  return acceptDrops(box, (files) => {
    if (/\.xml$/i.test(files[0].name) || item.has_rows) return false;
    rowsIn(files[0]).then((cells) => cells.length && paste(cells, 0, 0, true), complain);
  });
}

/** The cells of a data file, headings and all. */
export function fileGrid(session, file) {
  const box = h(".grid-box");
  const draw = ({ name, rows, is_fixed: isFixed }) => {
    if (!rows.length) rows.push([]);
    const width = Math.max(...rows.map((row) => row.length), 1);
    const send = (merge) => session.change(() => ({ tables: { [name]: rows } }), merge);
    const put = (row, column, text) => {
      while (rows.length <= row) rows.push([]);
      while (rows[row].length <= column) rows[row].push("");
      rows[row][column] = text;
    };
    const cell = (row, column) => {
      const input = h("input", {
        value: rows[row][column] ?? "",
        readOnly: isFixed,
        "aria-label": `${rows[0][column] ?? ""} ${row + 1}`,
        "data-focus": `${name} ${row} ${column}`,
        oninput: () => (put(row, column, input.value), send(`${name} ${row} ${column}`)),
      });
      return h("td", { "data-cell": `${row} ${column}` }, input);
    };
    const remove = (row) => icon("×", t("remove_row"), () => (rows.splice(row, 1), send(null)));
    const line = (_, row) => {
      const cells = Array.from({ length: width }, (_, column) => cell(row, column));
      return h("tr", { "data-line": `${file}:${row + 1}` }, h("th", { scope: "row" }, `${row + 1}`), cells, h("td.tools", {}, !isFixed && remove(row)));
    };
    const paste = (cells, first, column) => {
      if (isFixed) return;
      cells.forEach((row, down) => row.forEach((text, across) => put(first + down, column + across, text)));
      send(null);
    };
    const grow = (row, column) => () => {
      put(row, column, "");
      draw({ name, rows });
      box.querySelector(`[data-cell="${row} ${column}"] input`).focus();
    };
    const adding = [button(t("add_row"), grow(rows.length, 0), ".quiet"), button(t("add_column"), grow(0, width), ".quiet")];
    const hint = h("span.hint", {}, t(isFixed ? "workbook_hint" : "paste_hint"));
    fill(box, sheet(null, rows.map(line), paste), h(".notes"), h(".actions", {}, !isFixed && adding, hint));
  };
  box.classList.add("data");
  box.ready = session.table(file).then((found) => (found?.rows ? draw(found) : fill(box, problemList(found?.problems ?? []))));
  return box;
}
