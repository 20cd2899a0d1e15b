// The screen of one case: the form on the left, and what follows from it on the right.

import { Changes } from "./changes.js";
import { Derivation } from "./derivation.js";
import { acceptDrops, button, chooseFiles, fill, h } from "./dom.js";
import { takeBorehole, takeDropped } from "./dropping.js";
import { Figures } from "./figures.js";
import { Form } from "./form.js";
import { showChanged, showDefaults, showProblems } from "./marks.js";
import { complain, notify } from "./notices.js";
import { Results } from "./results.js";
import { act, t } from "./server.js";
import { Session } from "./session.js";
import { titlesOf, withLabels } from "./shapes.js";
import { Sizing } from "./sizing.js";
import { toolbar } from "./toolbar.js";

const WATCH_EVERY = 1500;

function tabs(names, choose) {
  const show = (name) => {
    for (const each of buttons) each.setAttribute("aria-selected", each.dataset.tab === name);
    choose(name);
  };
  const buttons = names.map((name) => button(t(name), () => show(name), ".tab", { role: "tab", "data-tab": name }));
  return { element: h(".tabs", { role: "tablist" }, buttons), show };
}

class Editor {
  tree = { form: "table", fields: [] };
  #drawn;
  #used = {};

  constructor(session) {
    this.session = session;
    const reveal = (key) => this.#reveal(key);
    const tree = () => this.tree;
    const explain = (id) => (this.panels.derivation.follow(id), this.panelTabs.show("derivation"));
    const titleOf = (key) => titlesOf(this.tree, session.values, key.split(".")).join(" › ");
    const labelled = (words, near) => withLabels(words, this.tree, session.values, near);
    this.form = new Form(session, () => this.#annotate());
    this.results = new Results(session, { explain, reveal, titleOf, labelled, formDrawn: () => this.#drawn });
    this.panels = {
      figures: new Figures(session, this.results),
      derivation: new Derivation(session, this.results, reveal),
      sizing: new Sizing(session, tree),
      changes: new Changes(session, this.results, tree, reveal),
    };
    this.element = acceptDrops(h(".editor", {}, this.#inputs(), this.#outputs()), ([file]) => takeDropped(session, this.tree, file));
    session.on("redraw", () => (this.#drawn = this.#draw()));
    session.on("status", () => {
      showChanged(this.form);
      if (this.panel === this.panels.changes && !session.unsaved.length) this.panel.refresh();
    });
    this.results.addEventListener("answer", () => {
      this.#used = this.results.result?.used ?? this.#used;
      this.#annotate();
      this.panel.refresh();
    });
  }

  #inputs() {
    const { session } = this;
    this.text = h("textarea.source", { spellcheck: false, wrap: "off", "aria-label": t("text"), oninput: () => session.setText(this.text.value) });
    this.sections = h("nav.sections");
    this.page = h(".page");
    const help = h("footer.help", {}, t("help_hint"));
    this.page.addEventListener("focusin", ({ target }) => {
      const place = target.closest("[data-help]");
      const heading = target.closest("td[data-cell]")?.closest("table").tHead?.rows[0].cells[target.closest("td").cellIndex];
      if (place) fill(help, heading?.title || place.dataset.help, h("code", {}, target.dataset.key ?? place.dataset.place));
    });
    this.viewTabs = tabs(["form", "text"], (name) => {
      this.view = name;
      this.#drawn = session.inTurn(() => this.#draw());
    });
    return h("section.inputs", {}, h(".strip", {}, this.viewTabs.element, this.sections), this.page, help);
  }

  #outputs() {
    const place = h(".panel", { role: "tabpanel" });
    this.panelTabs = tabs(["figures", "derivation", "sizing", "changes"], (name) => {
      this.panel = this.panels[name];
      fill(place, this.panel.element);
      this.panel.refresh();
    });
    return h("section.outputs", {}, this.results.verdict, this.results.list, h(".strip", {}, this.panelTabs.element), place);
  }

  async #draw() {
    const { session } = this;
    const kind = String(session.values?.kind);
    if (session.values && kind !== this.kind) [this.tree, this.kind] = [await act("form", { kind }).catch(complain) ?? this.tree, kind];
    this.form.tree = this.tree;
    const isText = this.view === "text" || !session.values;
    if (isText && this.view === "form") return this.viewTabs.show("text");
    const shown = isText ? this.text : this.form.element;
    if (!shown.parentNode) fill(this.page, shown);
    if (isText) this.text.value = session.texts[session.name];
    else this.form.draw();
    const jump = (group) => button(group.getAttribute("aria-label"), () => this.form.find(group.dataset.place).scrollIntoView(), ".quiet");
    const groups = [...this.form.element.querySelectorAll(":scope > .group:not(.absent)")];
    const borehole = () => chooseFiles(".xml").then(([file]) => takeBorehole(session, file));
    const hasGround = session.values?.ground && this.tree.fields.some((field) => field.name === "ground");
    fill(this.sections, !isText && [groups.map(jump), hasGround && button(t("borehole"), borehole, ".borehole")]);
  }

  #annotate() {
    if (!this.form.tree) return;
    showProblems(this.form, this.results.problems);
    showDefaults(this.form, this.#used);
    showChanged(this.form);
  }

  async #reveal(key) {
    if (this.view === "text") this.viewTabs.show("form");
    await this.session.inTurn(() => {});
    if (this.view === "form") this.form.reveal(key);
  }
}

export async function openEditor(name, bar, main) {
  const session = new Session(await act("open", { name }));
  const editor = new Editor(session);
  fill(bar, toolbar(session));
  fill(main, editor.element);
  editor.viewTabs.show("form");
  editor.panelTabs.show("figures");
  editor.results.calculate();
  if (session.unsaved.length) notify("restored", "warning", t("restored"), { actions: [[t("revert"), () => session.revert()]] });
  setInterval(() => session.pending || session.watch(), WATCH_EVERY);
  addEventListener("focus", () => session.watch());
  addEventListener("beforeunload", (event) => {
    if (session.pending || document.querySelector('[data-notice="unkept"]')) event.preventDefault();
  });
}
