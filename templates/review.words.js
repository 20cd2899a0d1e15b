// What the review page's scripts share. A text is a list, with one string for each language in which it differs.

const byId = (id) => document.getElementById(id);
const index = JSON.parse(byId("index").textContent);
const checklist = index.checklist;
const items = new Map(checklist.items.map((item) => [item.key, item]));
const due = checklist.items.filter((item) => item.duty === "due");

const word = (key, values = {}) =>
  checklist.words[key].map((half) => half.replace(/\{(\w+)\}/g, (_, name) => values[name]));
const inOneLine = (text) => text.join(" / ");

// Texts and plain strings, joined in each language.
function joined(between, ...parts) {
  const halves = [0, 1].map((half) =>
    parts.map((part) => (Array.isArray(part) ? part.at(-half) : part)).filter(Boolean).join(between));
  return [...new Set(halves)];
}

// A child is an element, a plain string or a text.
function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flatMap(nodesOf));
  return element;
}

function nodesOf(child) {
  if (!Array.isArray(child)) return [child];
  return child.length > 1 ? [child[0], " ", make("span", { className: "second" }, child[1])] : child;
}

const show = (element, ...children) => element.replaceChildren(...children.flatMap(nodesOf));

function groupBy(list, keyOf) {
  const groups = new Map();
  for (const each of list) {
    const key = keyOf(each);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(each);
  }
  return groups;
}
