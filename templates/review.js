// The panel: following a report's steps, and marking them.

const MOST_LISTED = 30;
const entries = new Map(index.entries.map((entry) => [entry.id, { ...entry, users: [] }]));
for (const entry of entries.values()) {
  for (const id of entry.inputs) entries.get(id)?.users.push(entry.id);
}
const byAnchor = new Map(checklist.items.filter((item) => item.anchor).map((item) => [item.anchor, item]));
let marks = new Marks();
let standing = new Standing(marks);
let selected = null;

// Keeping

const MARKS_KEY = `liningcalc:marks:${checklist.document}`;
const UNSAVED_KEY = `liningcalc:unsaved:${checklist.document}`;
const DRAFTS_KEY = `liningcalc:drafts:${checklist.document}`;
const WRITER_KEY = "liningcalc:writer";
const memory = new Map();
// A browser keeps marks by address, and the workbench has another port each time that it starts.
const IS_ADDRESS_PASSING = ["127.0.0.1", "localhost"].includes(location.hostname);

function recall(key) {
  try {
    return JSON.parse(memory.get(key) ?? localStorage.getItem(key));
  } catch {
    return null;
  }
}

// What the browser will not store is held until the page closes.
function keep(key, value) {
  const written = JSON.stringify(value);
  try {
    localStorage.setItem(key, written);
    memory.delete(key);
  } catch {
    memory.set(key, written);
    byId("review-not-kept").hidden = false;
  }
}

function restore() {
  marks = new Marks();
  try {
    marks.join(recall(MARKS_KEY));
  } catch {
    // Storage that is empty or damaged holds no marks.
  }
}

// The report may be open in another tab, so each change begins from what is stored.
function change(edit) {
  restore();
  const before = marks.marks.size;
  edit();
  keep(MARKS_KEY, marks);
  keep(UNSAVED_KEY, Number(recall(UNSAVED_KEY)) + marks.marks.size - before);
  refresh();
}

function draftOf(key, textarea) {
  const drafts = () => new Map(Object.entries(recall(DRAFTS_KEY) ?? {}));
  textarea.value = drafts().get(key) ?? "";
  textarea.oninput = () => keep(DRAFTS_KEY, Object.fromEntries([...drafts().set(key, textarea.value)].filter(([, text]) => text)));
  return textarea;
}

// Marking

const writer = () => byId("review-name").value.trim();
const isChecker = () => byId("review-role").value === "checker";

function tell(text) {
  byId("review-message").hidden = !text;
  show(byId("review-message"), text);
  if (text) byId("review-message").scrollIntoView({ block: "nearest" });
}

function mayMark(needsChecker) {
  const lack = !writer() ? "need_name" : needsChecker && !isChecker() ? "need_checker" : "";
  tell(lack && word(lack));
  if (!writer()) byId("review-name").focus();
  return !lack;
}

const ownTicks = (item) => (standing.held.get(item.key) ?? []).filter((tick) => tick.by === writer());
const withdraw = (list) => change(() => list.forEach((mark) => marks.add("withdraw", writer(), mark)));

function toggle(item) {
  if (!mayMark(true)) return;
  if (ownTicks(item).length) withdraw(ownTicks(item));
  else change(() => marks.add("tick", writer(), item));
}

function write(act, on, textarea) {
  const text = textarea.value.trim();
  if (!text) return textarea.focus();
  if (!mayMark(false)) return;
  textarea.value = "";
  textarea.oninput();
  change(() => marks.add(act, writer(), on, text));
}

// Showing

function refresh() {
  standing = new Standing(marks);
  for (const item of checklist.items) showMark(item);
  const changed = standing.having("changed");
  byId("review-checked").textContent = `${standing.having("checked").length} / ${due.length}`;
  byId("review-changed").textContent = changed.length;
  byId("review-queried").textContent = standing.open.length;
  const unsaved = Number(recall(UNSAVED_KEY));
  byId("review-unsaved").hidden = !unsaved;
  show(byId("review-unsaved"), word("unsaved", { count: unsaved }));

  const threads = [...standing.open, ...standing.threads.filter((thread) => thread.closings.length)];
  fill("review-queries", threads.map((thread) => {
    const item = thread.item ?? { key: thread.comment.on, number: "", title: placeOf(thread), value: [], duty: "none" };
    const link = linkTo(item, joined(" ", `${thread.number}.`, placeOf(thread)), stateOf(thread));
    link.append(make("span", { className: "typed excerpt" }, thread.comment.text ?? ""));
    return link;
  }));
  const lapsed = changed.slice(0, MOST_LISTED).map((item) => linkTo(item, joined(" ", item.number, item.title), item.value));
  fill("review-lapsed", changed.length > MOST_LISTED ? [...lapsed, word("more", { count: changed.length - MOST_LISTED })] : lapsed);
  const left = groupBy(due.filter(isLeft), (item) => item.section);
  fill("review-left", [...left].map(([section, own]) => linkTo(own[0], checklist.sections[section], `${own.length}`)));
  if (selected) select(selected);
}

const isLeft = (item) => standing.state(item) !== "checked";

function showMark(item) {
  const state = standing.state(item);
  if (!item.element || item.element.dataset.mark === state) return;
  item.element.dataset.mark = state;
  if (item.tick) {
    item.tick.textContent = { checked: "✓", queried: "?", changed: "!" }[state] ?? "";
    item.tick.setAttribute("aria-pressed", state === "checked");
    item.tick.title = inOneLine(word(state));
  }
}

function fill(listId, children) {
  show(byId(listId), ...children.map((child) => make("li", {}, child)));
  byId(listId).parentElement.hidden = children.length === 0;
}

function linkTo(item, ...lines) {
  const onclick = (event) => {
    event.preventDefault();
    goTo(item);
  };
  return make("a", { href: "#", onclick }, ...lines.map((line) => make("span", {}, line)));
}

function describe(entry, element) {
  element.innerHTML = `<span>${entry.titleHtml}</span><span>${entry.valueHtml}</span>`;
  element.firstChild.prepend(entry.number ? `${entry.number} ` : "");
  for (const link of element.querySelectorAll("a")) link.replaceWith(...link.childNodes);
  return element;
}

function linksTo(ids = []) {
  return ids.filter((id) => entries.has(id)).map((id) => {
    const entry = entries.get(id);
    return describe(entry, make("a", entry.anchor ? { href: `#${encodeURIComponent(entry.anchor)}` } : {}));
  });
}

function threadBox(thread) {
  const { comment, closings } = thread;
  const said = (mark) => [make("p", { className: "by typed" }, standing.signed(mark, " · ")), make("p", { className: "typed" }, mark.text ?? "")];
  const button = (key, onclick) => make("button", { className: key, onclick }, word(key));
  const reply = draftOf(`reply ${comment.id}`, make("textarea", { rows: 2, maxLength: 10000, placeholder: inOneLine(word("reply")) }));
  const buttons = closings.length
    ? [button("reopen", () => mayMark(true) && withdraw(closings))]
    : [button("reply", () => write("reply", comment, reply)), button("settle", () => mayMark(true) && change(() => marks.add("close", writer(), comment)))];
  return make("div", { className: closings.length ? "thread settled" : "thread" },
    make("p", { className: "label" }, `${thread.number}. `, stateOf(thread)),
    thread.isChanged && comment.value ? make("p", { className: "by" }, word("then", { value: comment.value })) : "",
    ...[comment, ...thread.replies].flatMap(said),
    closings.length ? make("p", { className: "by typed" }, joined(": ", word("close"), standing.signed(closings[0], " · "))) : reply,
    make("p", { className: "buttons" }, ...buttons.filter((each) => isChecker() || each.className === "reply")));
}

function select(item) {
  selected?.element?.classList.remove("selected");
  if (item !== selected) byId("review").scrollTop = 0;
  selected = item;
  item.element?.classList.add("selected");
  const entry = entries.get(item.key);
  byId("review-hint").hidden = true;
  byId("review-entry").hidden = false;
  if (entry) {
    byId("review-title").innerHTML = entry.titleHtml;
    byId("review-value").innerHTML = entry.valueHtml;
  } else {
    show(byId("review-title"), item.title);
    show(byId("review-value"), make("small", {}, item.value));
  }
  byId("review-title").prepend(item.number ? `${item.number} ` : "");
  byId("review-id").textContent = entry?.id ?? "";

  byId("review-tick").hidden = item.duty === "none" || !isChecker();
  byId("review-tick").setAttribute("aria-pressed", ownTicks(item).length > 0);
  show(byId("review-tick"), "✓ ", word(item.isAssumption ? "confirm" : "checked"));
  const lapsed = standing.held.has(item.key) ? undefined : standing.lapsed.get(item.key)?.at(-1);
  show(byId("review-ticks"),
    ...standing.ticks(item).map((tick) => make("p", { className: "by typed" }, `✓ ${standing.signed(tick, " · ")}`)),
    lapsed ? make("p", { className: "lapsed" }, word("lapsed", { value: `${lapsed.value || "–"} (${standing.signed(lapsed, " · ")})` })) : "");
  show(byId("review-threads"), ...standing.threads.filter((thread) => thread.comment.on === item.key).map(threadBox));
  byId("review-writing").hidden = !items.has(item.key);
  draftOf(item.key, byId("review-comment"));
  fill("review-inputs", linksTo(entry?.inputs));
  fill("review-users", linksTo(entry?.users));
}

// Links

function itemAt(hash) {
  try {
    return byAnchor.get(decodeURIComponent(hash.slice(1)));
  } catch {
    return undefined;
  }
}

function goTo(item) {
  if (!item) return;
  item.element?.closest("details")?.setAttribute("open", "");
  item.element?.scrollIntoView({ block: "center" });
  select(item);
}

function goToNextLeft() {
  const from = checklist.items.indexOf(selected) + 1;
  const onward = [...checklist.items.slice(from), ...checklist.items.slice(0, from)];
  goTo(onward.find((item) => item.duty === "due" && isLeft(item)));
}

function showTip(event) {
  const link = event.target.closest?.("main a[href]");
  const entry = link && entries.get(itemAt(link.hash)?.key);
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
  const item = byAnchor.get(element.id);
  if (!item) continue;
  item.element = element;
  if (item.duty === "none") continue;
  item.tick = make("button", { className: "tick" });
  item.tick.setAttribute("aria-label", `${inOneLine(word("checked"))}: ${inOneLine(item.title)}`);
  (element.tagName === "TR" ? element.lastElementChild : element).append(item.tick);
}
for (const element of document.querySelectorAll("#review [data-word]")) show(element, word(element.dataset.word));
for (const option of byId("review-role").options) option.textContent = word(option.value).join(" ");
byId("review-name").placeholder = byId("review-name").ariaLabel = word("name").join(" ");
byId("review-name").value = recall(WRITER_KEY)?.name ?? "";
byId("review-role").value = recall(WRITER_KEY)?.role === "designer" ? "designer" : "checker";
byId("review-who").addEventListener("input", () => {
  keep(WRITER_KEY, { name: writer(), role: byId("review-role").value });
  tell("");
  if (selected) select(selected);
});

document.querySelector("main").addEventListener("click", (event) => {
  if (event.target.closest("a[href]")) return;
  let element = event.target;
  while (element && byAnchor.get(element.id)?.element !== element) element = element.parentElement;
  const item = element && byAnchor.get(element.id);
  if (!item) return;
  select(item);
  if (event.target === item.tick) toggle(item);
});
byId("review-tick").addEventListener("click", () => toggle(selected));
byId("review-add").addEventListener("click", () => write("comment", selected, byId("review-comment")));
byId("review-next").addEventListener("click", goToNextLeft);
byId("review-whole").addEventListener("click", () => select(checklist.items[0]));
document.addEventListener("mouseover", showTip);
document.addEventListener("focusin", showTip);
// A link to where the reader already is changes no hash.
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link?.hash && link.hash === location.hash) setTimeout(() => goTo(itemAt(link.hash)));
});
addEventListener("hashchange", () => goTo(itemAt(location.hash)));
addEventListener("scroll", () => (byId("tip").hidden = true));
addEventListener("storage", (event) => {
  if (event.key !== MARKS_KEY && event.key !== UNSAVED_KEY) return;
  restore();
  refresh();
});
addEventListener("beforeunload", (event) => {
  if ((IS_ADDRESS_PASSING || memory.has(MARKS_KEY)) && recall(UNSAVED_KEY)) event.preventDefault();
});

restore();
refresh();
byId("review-passing").hidden = !IS_ADDRESS_PASSING;
byId("review").hidden = false;
goTo(itemAt(location.hash));
