// The form, built from the tree of fields that the server made of the schema.

import { control } from "./controls.js";
import { acceptDrops, button, chooseFiles, fill, h, icon, select } from "./dom.js";
import { attach } from "./dropping.js";
import { fileGrid, listGrid } from "./grid.js";
import { addressOf, t } from "./server.js";
import { isTable, keyOf, valueAt } from "./session.js";
import { branchOf, emptyOf, fits, guessed, isOneLine, isTabular, placed, tagField } from "./shapes.js";

const SHAPES = { value: "as_value", list: "as_list", table: "as_table", map: "as_named" };

export class Form {
  element = h(".form");
  /** The keys whose rarely used fields show, and the groups that were opened or shut by hand. */
  unfolded = new Set();
  groups = new Map();
  #folded = new Map();
  /** Fields keep the order that the file had, with single values before groups. */
  #asOpened;
  #drawn;

  constructor(session, afterDrawing) {
    Object.assign(this, { session, afterDrawing });
    this.#asOpened = session.values;
  }

  draw(tree = this.tree) {
    this.tree = tree;
    const { key, focus } = document.activeElement?.dataset ?? {};
    const top = this.element.scrollTop;
    const heights = [...this.element.querySelectorAll(".data")].map((grid) => grid.offsetHeight);
    fill(this.element, this.fields(tree, [], this.session.values));
    // A data file's cells come a moment later, and what is below them must not jump meanwhile.
    this.element.querySelectorAll(".data").forEach((grid, index) => {
      grid.style.height = `${heights[index] ?? 0}px`;
      grid.ready.then(() => (grid.style.height = ""));
    });
    const restore = () => {
      const selector = key ? `[data-key="${CSS.escape(key)}"]` : focus && `[data-focus="${CSS.escape(focus)}"]`;
      this.element.scrollTop = top;
      if (selector && document.activeElement === document.body) this.element.querySelector(selector)?.focus({ preventScroll: true });
      this.afterDrawing();
    };
    restore();
    const grids = [...this.element.querySelectorAll(".data")].map((grid) => grid.ready);
    this.#drawn = grids.length && Promise.all(grids).then(restore);
  }

  toggle(key) {
    if (!this.unfolded.delete(key)) this.unfolded.add(key);
    this.session.inTurn(() => this.draw());
  }

  /** The control of this key, or else the nearest thing that holds it. */
  find(key) {
    const parts = key.split(".");
    for (let length = parts.length; length > 0; length -= 1) {
      const part = CSS.escape(parts.slice(0, length).join("."));
      const found = this.element.querySelector(`[data-key="${part}"]`) ?? this.element.querySelector(`[data-place="${part}"]`);
      if (found) return found;
    }
    return null;
  }

  async reveal(key) {
    const parts = key.split(".");
    for (let length = 0; length <= parts.length && !this.find(key)?.matches(`[data-key="${CSS.escape(key)}"]`); length += 1) {
      const [above, next] = [length, length + 1].map((count) => parts.slice(0, count).join("."));
      const isShown = () => this.element.querySelector(`:is([data-place="${CSS.escape(next)}"], [data-key="${CSS.escape(next)}"])`);
      this.groups.set(above, true);
      this.draw();
      if (length < parts.length && !isShown()) this.unfolded.add(above).add(`${above}.`);
    }
    await this.#drawn;
    const found = this.find(key);
    found?.scrollIntoView({ block: "center" });
    (found?.matches("[data-key]") ? found : found?.querySelector("input, select, textarea, button"))?.focus();
  }

  /** What is required or given, then the rest behind one button. */
  fields(node, path, value, isUnfolded = false) {
    const given = value ?? {};
    const isSettled = (field) => field.choices?.length === 1 && given[field.name] === field.choices[0][0] && !field.onchange;
    const known = node.fields.filter((field) => !isSettled(field));
    const unknown = Object.keys(given).filter((name) => !node.fields.some((field) => field.name === name));
    const key = keyOf(path);
    const isOpen = this.unfolded.has(key);
    // A field that was filled in the open fold stays where it was typed.
    const staying = (isOpen && this.#folded.get(key)) || [];
    let rare = known.filter((field) => !field.required && (!(field.name in given) || staying.includes(field.name)));
    if (isUnfolded || rare.length === known.length || rare.length === 1) rare = [];
    this.#folded.set(key, rare.map((field) => field.name));
    const order = Object.keys(valueAt(this.#asOpened, path) ?? {});
    const rank = (field) => (field.onchange ? -1 : (order.indexOf(field.name) + 1 || 500) + 1000 * !isOneLine(field));
    const usual = known.filter((field) => !rare.includes(field)).sort((one, other) => rank(one) - rank(other));
    const draw = (field) => this.field(placed(field, this.tree, given.tables), [...path, field.name], given[field.name]);
    const more = button([t("more", { count: rare.length }), h("span.folded")], () => this.toggle(key), ".quiet.more", {
      "aria-expanded": isOpen,
      "data-focus": `more ${key}`,
      "data-folds": rare.map((field) => keyOf([...path, field.name])).join(" "),
      title: rare.map((field) => field.title).join(" / "),
    });
    const strays = unknown.map((name) => draw({ form: "any", name, title: name, tools: this.remover([...path, name]) }));
    return [usual.map(draw), strays, rare.length && more, isOpen && rare.map(draw)];
  }

  field(node, path, value) {
    if (node.form === "any" || (value !== undefined && !fits(node, value))) {
      const tools = node.tools ?? this.remover(path);
      return this.field({ title: node.title, keepsPlace: node.keepsPlace, tools, ...guessed(value) }, path, value);
    }
    if (node.form === "value") return this.#value(node, path, value);
    if (node.form === "shapes") return this.#shapes(node, path, value);
    if (node.form === "list") return this.#list(node, path, value);
    const body = { table: this.#table, tagged: this.#tagged, map: this.#map }[node.form];
    return this.#group(node, path, value, () => body.call(this, node, path, value));
  }

  remover(path) {
    return icon("×", t("remove"), () => this.session.edit([{ action: "remove", path }]));
  }

  itemTools(path, index, count) {
    const own = [...path, index];
    const raise = () => this.session.edit([{ action: "raise", path: own }]);
    return [icon("↑", t("raise"), raise, { disabled: index === 0 }), this.remover(count > 1 ? own : path)];
  }

  #row(node, path, content) {
    const key = keyOf(path);
    const help = [node.help, node.bounds && t("range", { bounds: node.bounds })].filter(Boolean).join("  ");
    const label = h("label", { title: node.help, onclick: () => row.querySelector("input, select, textarea")?.focus() }, node.title);
    const entry = h(".entry", {}, content, node.tools, h("span.marks"));
    const row = h(".field", { "data-place": key, "data-help": help || node.title }, label, entry, h(".notes"));
    return row;
  }

  #value(node, path, value) {
    const entry = control(this.session, node, path, value, node.onchange);
    const address = () => addressOf(`${this.session.name}/../${value}`);
    const link = /\.toml$/i.test(value) && h("a.file", { href: address() }, t("open_file"));
    if (node.type !== "file") return this.#row(node, path, [entry, link]);
    const take = ([file]) => attach(this.session, path, file);
    entry.addEventListener("change", () => this.session.inTurn(() => this.draw()));
    return acceptDrops(this.#row(node, path, [entry, link, button(t("choose_file"), () => chooseFiles("").then(take))]), take);
  }

  #group(node, path, value, body) {
    const key = keyOf(path);
    const isOpen = this.groups.get(key) ?? (value !== undefined || node.required);
    const toggle = () => {
      this.groups.set(key, !isOpen);
      this.session.inTurn(() => this.draw());
    };
    const opener = button(node.title, toggle, ".opener", { "aria-expanded": Boolean(isOpen), "data-focus": `group ${key}`, title: node.help });
    const use = () => this.session.edit(() => (valueAt(this.session.values, path) ? [] : [{ action: "set", path, value: {} }]));
    const isOptional = !node.required && node.name;
    const standing = value === undefined ? isOptional && node.form === "table" && isOpen && button(t("use"), use, ".quiet.use") : isOptional && this.remover(path);
    const head = h("header", {}, opener, h("span.marks"), node.shapeChoice, node.tools ?? standing);
    const properties = { "data-place": key, "data-help": node.help || node.title, "aria-label": node.title, role: "group" };
    return h(`section.group${value === undefined ? ".absent" : ""}`, properties, head, h(".notes"), isOpen && h(".body", {}, body()));
  }

  #table(node, path, value) {
    const hasGrid = node.has_rows && typeof value?.file === "string";
    return [this.fields(node, path, value), hasGrid && fileGrid(this.session, value.file)];
  }

  /** The choice decides which keys there are. Those that the new choice lacks go, and undo brings them back. */
  #tagged(node, path, value) {
    const branch = branchOf(node, value?.[node.tag]);
    const tags = node.forms.map((form) => tagField(node, form));
    const onchange = (tag) =>
      this.session.edit(() => {
        const kept = branchOf(node, tag)?.fields.map((field) => field.name);
        const dropped = Object.keys(valueAt(this.session.values, path) ?? {}).filter((name) => kept && !kept.includes(name));
        const removals = dropped.map((name) => ({ action: "remove", path: [...path, name] }));
        return [...removals, { action: "set", path: [...path, node.tag], value: tag }];
      });
    const usual = tags.find((tag) => "default" in tag)?.default;
    const help = branch ? tagField(node, branch).help : "";
    const chooser = { ...tags[0], help, default: usual, required: true, choices: tags.flatMap((tag) => tag.choices), onchange };
    const others = branch?.fields.filter((field) => field.name !== node.tag) ?? [];
    return this.fields({ fields: [chooser, ...others] }, path, value);
  }

  #map(node, path, value) {
    const rows = Object.entries(value ?? {}).map(([name, item]) => {
      const own = [...path, name];
      const row = this.field({ ...node.item, title: name, keepsPlace: true, tools: this.remover(own) }, own, item);
      const rename = (event) => this.session.edit([{ action: "rename", path: own, value: event.target.value }]);
      row.querySelector(":scope > label")?.replaceWith(h("input.name", { value: name, onchange: rename, "aria-label": t("name") }));
      return row;
    });
    const name = h("input.name", { placeholder: t("name"), "aria-label": t("name"), "data-focus": `new ${keyOf(path)}` });
    const add = (event) => {
      event.preventDefault();
      const isNew = name.value.trim() && !(name.value.trim() in (value ?? {}));
      if (isNew) this.session.edit([{ action: "set", path: [...path, name.value.trim()], value: emptyOf(node.item) }]);
    };
    return [rows, h("form.actions", { onsubmit: add }, name, h("button.quiet", {}, t("add")))];
  }

  #list(node, path, value) {
    const items = value ?? [];
    const insert = () => {
      const item = node.item.choices?.[0][0] ?? emptyOf(node.item);
      this.session.edit([{ action: "insert", path: [...path, items.length], value: item }]);
    };
    const add = button(t("add"), insert, ".quiet", { "data-focus": `add ${keyOf(path)}` });
    const isRowOfCells = (row) => isTable(row) && node.item.fields.every((field) => !(field.name in row) || fits(field, row[field.name]));
    if (isTabular(node.item) && items.every(isRowOfCells)) {
      return this.#group(node, path, value, () => listGrid(this, node.item, path, value));
    }
    if (node.item.form === "value" && items.every((item) => fits(node.item, item))) {
      const chip = (item, index) => {
        const entry = control(this.session, { ...node.item, required: true, title: `${node.title} ${index + 1}` }, [...path, index], item);
        return h("span.item", {}, entry, this.remover(items.length > 1 || typeof path.at(-1) === "number" ? [...path, index] : path));
      };
      return this.#row(node, path, h(".items", {}, items.map(chip), add, node.shapeChoice));
    }
    const card = (item, index) => {
      const own = { ...node.item, title: `${index + 1}`, required: true, tools: this.itemTools(path, index, items.length) };
      return this.field(own, [...path, index], item);
    };
    return this.#group(node, path, value, () => [items.map(card), h(".actions", {}, add)]);
  }

  /** A key that takes a value, a list or a table. */
  #shapes(node, path, value) {
    const { form, forms, ...labels } = node;
    const current = forms.find((each) => fits(each, value)) ?? forms[0];
    if (isTabular(forms[0]) && forms[1].form === "list" && !Array.isArray(value)) {
      return this.#group({ ...forms[0], ...labels }, path, value, () => listGrid(this, forms[0], path, value, true));
    }
    const reshape = (index) =>
      this.session.edit(() => {
        const [wanted, now] = [forms[index], valueAt(this.session.values, path)];
        if (wanted.form === "list" && now !== undefined && fits(wanted.item, now)) return [{ action: "enlist", path }];
        const main = typeof now === "string" && wanted.fields?.find((field) => field.required && field.form === "value");
        if (main) return [{ action: "set", path, value: { [main.name]: now } }];
        const first = typeof now === "object" ? Object.values(now)[0] : undefined;
        return [{ action: "set", path, value: first !== undefined && fits(wanted, first) ? first : emptyOf(wanted) }];
      });
    const choices = forms.map((each, index) => [index, t(SHAPES[each.form] ?? "as_table")]);
    const properties = { className: "shape", "aria-label": t("shape"), "data-focus": `shape ${keyOf(path)}` };
    const shapeChoice = !isTabular(forms[0]) && select(choices, forms.indexOf(current), reshape, properties);
    const extra = current.form === "value" ? { tools: [shapeChoice, node.tools] } : { shapeChoice };
    return this.field({ ...current, ...labels, ...extra }, path, value);
  }
}
