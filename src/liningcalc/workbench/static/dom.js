// Builds elements. A string always becomes a text node, and never markup.

export function h(spec, properties = {}, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag || "div");
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined || value === null) continue;
    if (name.includes("-") || name === "role") element.setAttribute(name, value);
    else element[name] = value;
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

export function button(label, onclick, classes = "", properties = {}) {
  return h(`button${classes}`, { type: "button", onclick, ...properties }, label);
}

export function icon(sign, label, onclick, properties = {}) {
  return button(sign, onclick, ".icon", { title: label, "aria-label": label, ...properties });
}

export function select(choices, chosen, onchange, properties = {}) {
  const options = choices.map(([value, label]) => h("option", { value }, label));
  const element = h("select", { onchange: () => onchange(element.value), ...properties }, options);
  element.value = chosen;
  return element;
}

export function formula(text) {
  const pieces = text.split(/_([\p{L}\p{N}']+(?:,[\p{L}\p{N}]+)*)/u);
  return pieces.map((piece, index) => (index % 2 ? h("sub", {}, piece) : piece));
}

/** Text whose symbols stand between ⟦ and ⟧. */
export function worded(text) {
  return text.split(/⟦([^⟦⟧]*)⟧/).map((piece, index) => (index % 2 ? h("var", {}, formula(piece)) : piece));
}

/** Lines that were indented for a terminal. */
export function outline(lines) {
  const line = (text) => {
    const depth = Math.min(Math.floor(text.search(/\S|$/) / 2), 2);
    const [, words, id] = text.trim().match(/^(.*?)(?:\s*\[([^\s\]]+\.[^\s\]]+)\])?$/s);
    return h(`p.depth-${depth}`, { title: id }, worded(words.replace(/(?<=^|\s)\p{L}'?_[\w,]+(?= = )/gu, "⟦$&⟧")));
  };
  return h(".outline", {}, lines.map(line));
}

export function chooseFiles(accept, multiple = false) {
  return new Promise((resolve) => {
    const input = h("input", { type: "file", accept, multiple, onchange: () => resolve([...input.files]) });
    input.click();
  });
}

/** `take` returns false to leave the files to an element further out. */
export function acceptDrops(element, take) {
  element.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    element.classList.add("dropping");
  });
  element.addEventListener("dragleave", () => element.classList.remove("dropping"));
  element.addEventListener("drop", (event) => {
    for (const each of document.querySelectorAll(".dropping")) each.classList.remove("dropping");
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    if (take([...event.dataTransfer.files]) !== false) event.stopPropagation();
  });
  return element;
}
