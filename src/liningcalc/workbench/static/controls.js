// One control for one value of the case.

import { button, h, select } from "./dom.js";
import { page, t } from "./server.js";
import { isTable, keyOf } from "./session.js";

const PARAGRAPHS = ["text", "policy", "note"];
const NUMBER = /^[-+−▲△]?[\d.,]*\d[\d.,]*(?:e[-+]?\d+)?$/i;
const UNIT = /^(?:(?:[mck]?m|[kM]?N|kgf|tf|[kMG]?Pa|deg|rad|s|gal|[°度%])\^?[234²³]?(?:[*·/]|$))+$/;

export const isUnit = (text) => UNIT.test(text);
export const isNumber = (text) => NUMBER.test(text.normalize("NFKC").trim());
export const prettyUnit = (unit) =>
  unit.replace(/(?<=m)\^?([234])/g, (_, power) => "²³⁴"[power - 2]).replaceAll("*", "·").replace(/^deg$/, "°");

/** "400 mm" as ["400", "mm"]. Anything else stays whole, so that a slip such as "40o" never becomes the unit. */
export function split(value) {
  const [, digits, unit] = String(value ?? "").match(/^\s*([-+]?[\d.,]+(?:e[-+]?\d+)?)\s*([^\d\s.,].*)$/i) ?? [];
  return digits && isUnit(unit) ? [digits, unit] : [String(value ?? ""), ""];
}

/** A number typed alone is in the unit that stands beside it. */
export function withUnit(typed, unit) {
  return isNumber(typed) ? `${typed.normalize("NFKC").trim()} ${unit}`.trim() : typed.trim();
}

/** An emptied key is left out, so that its default applies. An item of a list keeps its place. */
export function setting(node, path, value) {
  if (value === "" && typeof path.at(-1) === "string" && !node.keepsPlace) return { action: "remove", path };
  const isText = node.type === "text" || node.type === "name" || node.type === "file";
  return { action: "set", path, value, is_text: isText && !node.isGuessed };
}

/** A firm's file may give another, and then only the calculation knows which was taken. */
const usualOf = (session, node) => (session.values.firm === undefined ? node.default : undefined);

function typing(session, node, path, shown, read, properties = {}) {
  const isLong = shown.includes("\n") || (PARAGRAPHS.includes(node.name) && !node.inGrid);
  const input = h(isLong ? "textarea" : "input", {
    value: shown,
    "data-key": keyOf(path),
    "aria-label": node.title,
    autocomplete: "off",
    spellcheck: false,
    oninput: () => session.edit([setting(node, path, read(input.value))], keyOf(path)),
    onchange: () => session.endMerge(),
    ...properties,
  });
  return input;
}

/** In a grid the unit stands in the heading, as `columnUnit`, and a cell in another unit spells its own. */
function number(session, node, path, value) {
  const [digits, own] = split(value);
  let unit = node.columnUnit ?? (own || (node.unit && (split(node.default)[1] || node.unit)));
  // A number that lacks its unit in the file must not look as if it had one.
  const lacksUnit = node.unit && value !== undefined && !own;
  const suffix = h("span.unit", {}, !node.inGrid && !lacksUnit && prettyUnit(unit));
  const shown = own === unit ? digits : String(value ?? "");
  const input = typing(session, node, path, shown, (typed) => withUnit(typed, unit), {
    className: "number",
    placeholder: split(usualOf(session, node))[0],
    "data-unit": unit,
  });
  if (node.inGrid) return input;
  input.addEventListener("input", () => {
    suffix.textContent = isNumber(input.value) || !input.value ? prettyUnit(unit) : "";
  });
  input.addEventListener("blur", () => {
    const [typedDigits, typedUnit] = split(input.value);
    if (!typedUnit) return;
    [input.value, unit, input.dataset.unit] = [typedDigits, typedUnit, typedUnit];
    suffix.textContent = prettyUnit(unit);
  });
  return [input, suffix];
}

function choice(session, node, path, value, onchange) {
  const choices = node.choices ?? [["true", t("yes")], ["false", t("no")]];
  const usual = choices.find(([name]) => name === String(usualOf(session, node)));
  const blank = (!node.required || value === undefined) && [["", usual ? t("by_default", { value: usual[1] }) : ""]];
  const stray = value !== undefined && !choices.some(([name]) => name === String(value)) && [[String(value), String(value)]];
  const read = (chosen) => (node.choices || !chosen ? chosen : chosen === "true");
  const change = onchange ?? ((chosen) => session.edit([setting(node, path, read(chosen))]));
  const properties = { "data-key": keyOf(path), "aria-label": node.title };
  return select([...(blank || []), ...choices, ...(stray || [])], String(value ?? ""), change, properties);
}

function name(session, node, path, value) {
  const half = (language) => typing(session, node, [...path, language], value[language] ?? "", (typed) => typed, { lang: language });
  if (isTable(value)) {
    if (node.inGrid) return half(page.language in value ? page.language : (Object.keys(value)[0] ?? page.language));
    return h(".halves", {}, h("span.unit", {}, t("ja")), half("ja"), h("span.unit", {}, t("en")), half("en"));
  }
  const input = typing(session, node, path, String(value ?? ""), (typed) => typed);
  const both = () => session.edit([{ action: "set", path, value: { ja: input.value, en: "" } }]);
  return [input, !node.inGrid && button(t("both_short"), both, ".quiet", { title: t("in_both") })];
}

export function control(session, node, path, value, onchange) {
  if (node.type === "number") return number(session, node, path, value);
  if (node.type === "choice" || node.type === "boolean") return choice(session, node, path, value, onchange);
  if (node.type === "name") return name(session, node, path, value);
  const placeholder = node.type === "date" ? "YYYY-MM-DD" : usualOf(session, node);
  return typing(session, node, path, String(value ?? ""), (typed) => typed, { placeholder });
}
