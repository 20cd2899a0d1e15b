// Following and ticking off a report in the browser. Fields named ...Html were escaped when the report was made;
// all else, and whatever the reader types, is only ever set as text.
"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const index = JSON.parse(byId("index").textContent);
  const entries = new Map(index.entries.map((entry) => [entry.id, entry]));
  const byAnchor = new Map(index.entries.filter((entry) => entry.anchor).map((entry) => [entry.anchor, entry]));
  const byElement = new Map();
  const statusButtons = [...document.querySelectorAll("#review [data-status]")];
  const storageKey = `liningcalc:${index.record}`;
  const marks = new Map();
  let selected = null;

  for (const entry of entries.values()) entry.users = [];
  for (const entry of entries.values()) {
    for (const id of entry.inputs) entries.get(id)?.users.push(entry.id);
  }

  // Marks

  const markOf = (entry) => marks.get(entry.id) ?? { status: "", comment: "" };

  function load() {
    marks.clear();
    try {
      for (const [id, mark] of JSON.parse(localStorage.getItem(storageKey) ?? "[]")) {
        const status = ["checked", "queried"].includes(mark.status) ? mark.status : "";
        if (entries.has(id)) marks.set(id, { status, comment: String(mark.comment) });
      }
    } catch {
      // Storage that is switched off or damaged holds no marks; saving will tell the reader.
    }
  }

  function change(entry, changes) {
    const mark = { ...markOf(entry), ...changes };
    if (mark.status || mark.comment) marks.set(entry.id, mark);
    else marks.delete(entry.id);
    try {
      localStorage.setItem(storageKey, JSON.stringify([...marks]));
    } catch {
      byId("review-not-kept").hidden = false;
    }
    showMark(entry);
    showProgress();
  }

  const toggle = (entry, status) => change(entry, { status: markOf(entry).status === status ? "" : status });

  function showMark(entry) {
    const { status } = markOf(entry);
    if (entry.tick) {
      entry.element.dataset.mark = status;
      entry.tick.textContent = { checked: "✓", queried: "?" }[status] ?? "";
      entry.tick.setAttribute("aria-pressed", status === "checked");
    }
    if (entry === selected) {
      for (const button of statusButtons) button.setAttribute("aria-pressed", button.dataset.status === status);
    }
  }

  function showProgress() {
    const having = (status) => index.entries.filter((entry) => markOf(entry).status === status);
    const due = [...byElement.values()].filter((entry) => entry.isPrinted || markOf(entry).status);
    byId("review-checked").textContent = `${having("checked").length} / ${due.length}`;
    byId("review-queried").textContent = having("queried").length;
    fill("review-queries", having("queried").map((entry) => entry.id));
  }

  function exportMarks() {
    // A spreadsheet would run a cell that begins like a formula.
    const cell = (text) => `"${(/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
    const word = (status) => statusButtons.find((button) => button.dataset.status === status)?.dataset.word ?? "";
    const rows = index.entries.filter((entry) => marks.has(entry.id)).map((entry) => {
      const { status, comment } = markOf(entry);
      return [entry.id, entry.number, entry.title, entry.value, word(status), comment, index.record];
    });
    const lines = [byId("review-export").dataset.columns.split("|"), ...rows].map((row) => row.map(cell).join(","));
    const link = document.createElement("a");
    // Excel reads UTF-8 only after a byte order mark.
    link.href = URL.createObjectURL(new Blob([String.fromCharCode(0xfeff), lines.join("\r\n"), "\r\n"], { type: "text/csv" }));
    link.download = `${index.name || "report"}-review.csv`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  // The panel

  function describe(entry, element) {
    element.innerHTML = `<span>${entry.titleHtml}</span><span>${entry.valueHtml}</span>`;
    element.firstChild.prepend(entry.number ? `${entry.number} ` : "");
    for (const link of element.querySelectorAll("a")) link.replaceWith(...link.childNodes);
    return element;
  }

  function fill(listId, ids) {
    const items = ids.filter((id) => entries.has(id)).map((id) => {
      const entry = entries.get(id);
      const link = describe(entry, document.createElement("a"));
      if (entry.anchor) link.href = `#${encodeURIComponent(entry.anchor)}`;
      const item = document.createElement("li");
      item.append(link);
      return item;
    });
    byId(listId).replaceChildren(...items);
    byId(listId).parentElement.hidden = items.length === 0;
  }

  function select(entry) {
    selected?.element?.classList.remove("selected");
    selected = entry;
    entry.element?.classList.add("selected");
    byId("review-hint").hidden = true;
    byId("review-entry").hidden = false;
    byId("review-title").innerHTML = entry.titleHtml;
    byId("review-title").prepend(entry.number ? `${entry.number} ` : "");
    byId("review-value").innerHTML = entry.valueHtml;
    byId("review-id").textContent = entry.id;
    byId("review-comment").value = markOf(entry).comment;
    fill("review-inputs", entry.inputs);
    fill("review-users", entry.users);
    showMark(entry);
  }

  // Links

  function entryAt(hash) {
    try {
      return byAnchor.get(decodeURIComponent(hash.slice(1)));
    } catch {
      return undefined;
    }
  }

  function goTo(entry) {
    if (!entry?.element) return;
    entry.element.closest("details")?.setAttribute("open", "");
    entry.element.scrollIntoView({ block: "center" });
    select(entry);
  }

  function goToNextUnmarked() {
    const inOrder = [...byElement.values()];
    const from = inOrder.indexOf(selected) + 1;
    goTo([...inOrder.slice(from), ...inOrder.slice(0, from)].find((entry) => entry.isPrinted && !markOf(entry).status));
  }

  function showTip(event) {
    const link = event.target.closest?.("main a[href]");
    const entry = link && entryAt(link.hash);
    const tip = byId("tip");
    tip.hidden = !entry;
    if (!entry) return;
    describe(entry, tip);
    const box = link.getBoundingClientRect();
    const above = box.top - tip.offsetHeight - 8;
    tip.style.left = `${Math.max(4, Math.min(box.left, innerWidth - tip.offsetWidth - 20))}px`;
    tip.style.top = `${above < 4 ? box.bottom + 8 : above}px`;
  }

  // Start

  for (const element of document.querySelectorAll("main [id]")) {
    const entry = byAnchor.get(element.id);
    if (!entry) continue;
    entry.element = element;
    // A cell is ticked off with its table.
    if (element.tagName === "TD") continue;
    byElement.set(element, entry);
    entry.isPrinted = !element.closest("details");
    entry.tick = Object.assign(document.createElement("button"), { className: "tick" });
    entry.tick.setAttribute("aria-label", `${statusButtons[0].dataset.word}: ${entry.title}`);
    (element.tagName === "TR" ? element.lastElementChild : element).append(entry.tick);
  }

  document.querySelector("main").addEventListener("click", (event) => {
    if (event.target.closest("a[href]")) return;
    let element = event.target;
    while (element && byAnchor.get(element.id)?.element !== element) element = element.parentElement;
    const entry = element && byAnchor.get(element.id);
    if (!entry) return;
    select(entry);
    if (event.target === entry.tick) toggle(entry, "checked");
  });
  for (const button of statusButtons) button.addEventListener("click", () => toggle(selected, button.dataset.status));
  byId("review-comment").addEventListener("input", (event) => change(selected, { comment: event.target.value }));
  byId("review-next").addEventListener("click", goToNextUnmarked);
  byId("review-export").addEventListener("click", exportMarks);
  document.addEventListener("mouseover", showTip);
  document.addEventListener("focusin", showTip);
  // A link to where the reader already is changes no hash.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (link?.hash === location.hash) setTimeout(() => goTo(entryAt(link.hash)));
  });
  addEventListener("hashchange", () => goTo(entryAt(location.hash)));
  addEventListener("scroll", () => (byId("tip").hidden = true));

  function restore() {
    load();
    byElement.forEach(showMark);
    showProgress();
    if (selected) select(selected);
  }
  // The same report may be open in another tab.
  addEventListener("storage", (event) => event.key === storageKey && restore());
  restore();
  byId("review").hidden = false;
  goTo(entryAt(location.hash));
})();
