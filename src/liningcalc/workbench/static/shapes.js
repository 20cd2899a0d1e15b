// Matches the case's values with the nodes of the form.

import { t } from "./server.js";
import { isTable } from "./session.js";

/** For a key that the schema does not know. */
export function guessed(value) {
  if (Array.isArray(value)) return { form: "list", item: { form: "any" } };
  if (isTable(value)) return { form: "map", item: { form: "any" } };
  return { form: "value", type: typeof value === "boolean" ? "boolean" : "text", isGuessed: true };
}

export function fits(node, value) {
  if (node.form === "value") return typeof value !== "object" || (node.type === "name" && isTable(value));
  if (node.form === "shapes") return node.forms.some((form) => fits(form, value));
  return node.form === "list" ? Array.isArray(value) : node.form !== "any" && isTable(value);
}

export const tagField = (node, form) => form.fields.find((field) => field.name === node.tag);

export function branchOf(node, tag) {
  const isMeant = (field) => (tag === undefined ? "default" in field : field.choices.some(([name]) => name === tag));
  return node.forms.find((form) => isMeant(tagField(node, form)));
}

export function emptyOf(node) {
  if (node.form === "shapes") return emptyOf(node.forms[0]);
  return node.form === "list" ? [] : node.form === "value" || node.form === "any" ? "" : {};
}

export function isOneLine(node) {
  if (node.form === "shapes") return isOneLine(node.forms[0]);
  return (node.form === "list" ? node.item : node).form === "value";
}

/** A short record of single values reads best as a row. */
export function isTabular(node) {
  if (node.form !== "table") return false;
  const isProse = node.fields.some((field) => field.name === "text");
  return !isProse && node.fields.every((field, index) => field.form === "value" || (index && !field.required));
}

/** In a firm's file, `when` and `set` hold the keys of the `tables` named beside them, or else those of a whole case. */
export function placed(field, tree, tables = []) {
  if (!field.isRelative) return field;
  const down = (node, name) => node?.fields?.find((each) => each.name === name);
  const named = [tables].flat().map((key) => String(key).split(".").reduce(down, tree));
  const all = (named.length ? named : [tree]).flatMap((table) => table?.fields ?? []);
  const fields = all.filter((each, index) => all.findIndex((other) => other.name === each.name) === index);
  return fields.length ? { ...field, form: "table", item: undefined, fields } : field;
}

/** Every single value that the case has, with its node and the titles above it. */
export function* leaves(node, value, path = [], titles = []) {
  if (value === undefined || value === null) return;
  if (!fits(node, value)) node = guessed(value);
  if (node.form === "value") yield { node, value, path, titles };
  else if (node.form === "shapes") yield* leaves(node.forms.find((form) => fits(form, value)), value, path, titles);
  else if (node.form === "tagged") yield* leaves(branchOf(node, value[node.tag]) ?? guessed(value), value, path, titles);
  else if (node.form === "list") {
    for (const [index, item] of value.entries()) yield* leaves(node.item, item, [...path, index], [...titles, `${index + 1}`]);
  } else {
    for (const [name, item] of Object.entries(value)) {
      const field = node.item ?? node.fields.find((each) => each.name === name) ?? guessed(item);
      yield* leaves(field, item, [...path, name], [...titles, field.title ?? name]);
    }
  }
}

/** The form's label for a key, or nothing if the form has no such field. */
function labelOf(node, value, [part, ...rest]) {
  if (node?.form === "shapes") node = node.forms.find((form) => fits(form, value)) ?? node.forms[0];
  if (node?.form === "tagged") node = branchOf(node, value?.[node.tag]);
  const field = node?.item ?? node?.fields?.find((each) => each.name === part);
  return field && (rest.length ? labelOf(field, value?.[Array.isArray(value) ? part - 1 : part], rest) : field.title);
}

// A key of several words, or a [table]. One before "=" is part of a line to be typed, and one in quotes is a value.
const KEY_IN_WORDS = /(?<![\w."[])(?:\[([a-z_.]+)\]|([a-z][a-z\d]*(?:[_.][a-z\d]+)+))(?![\w"]|\.\w| =)/g;

/** A message with the form's labels in place of the keys that it names, which are sought from `near` outwards. */
export function withLabels(words, tree, values, near = "") {
  const place = near ? near.split(".") : [];
  // A misspelt key is mended in the text, so its remedy keeps the names of keys.
  if (near && !labelOf(tree, values, place) && !/\.\d+$/.test(near)) return words;
  return words.replace(KEY_IN_WORDS, (whole, table, key) => {
    const above = [...place.keys(), place.length].reverse().map((count) => place.slice(0, count));
    const label = above.map((path) => labelOf(tree, values, [...path, ...(table ?? key).split(".")])).find(Boolean);
    return label ? t("label", { label }) : whole;
  }).replace(/ ?(「[^」]*」) ?/g, "$1");
}

/** The titles down to a key, whether the case has it or not. */
export function titlesOf(node, value, [part, ...rest]) {
  if (part === undefined) return [];
  if (node?.form === "shapes") node = node.forms.find((form) => fits(form, value));
  if (node?.form === "tagged") node = branchOf(node, value?.[node.tag]);
  const field = node?.item ?? node?.fields?.find((each) => each.name === part);
  return [field?.title ?? part, ...titlesOf(field, value?.[Array.isArray(value) ? part - 1 : part], rest)];
}
