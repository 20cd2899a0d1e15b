// The least thickness, or bar, that passes.

import { prettyUnit, split, withUnit } from "./controls.js";
import { button, fill, h, outline, select } from "./dom.js";
import { complain, problemList, withProgress } from "./notices.js";
import { gauge, verdictClass } from "./results.js";
import { cancel, t } from "./server.js";
import { keyOf } from "./session.js";
import { leaves } from "./shapes.js";

const isBars = ({ node, value }) => node.type === "text" && /^[\d本\s×x*-]*D\d+([@×x*-].*)?$/i.test(value.normalize("NFKC"));

/** A range to start from: about half to one and a half times the value, in round steps. */
function suggested(value) {
  const size = Math.abs(parseFloat(value)) || 1;
  const power = 10 ** Math.floor(Math.log10(size / 8));
  const step = power * [5, 2.5, 2, 1].find((factor) => power * factor <= size / 8 + 1e-12);
  const round = (number) => String(Number((Math.max(Math.round(number / step), 1) * step).toPrecision(6)));
  return { first: round(size / 2), last: round(size * 1.5), step: round(step) };
}

export class Sizing {
  #controls = h("form.controls", { onsubmit: (event) => (event.preventDefault(), this.#search()) });
  #found = h(".found");
  element = h(".sizing", {}, this.#controls, this.#found);
  #key = null;
  #range = {};
  #isRunning = false;

  constructor(session, tree) {
    Object.assign(this, { session, tree });
    session.on("touched", () => {
      this.#stop();
      fill(this.#found);
    });
  }

  #stop() {
    if (this.#isRunning) cancel("size");
  }

  refresh() {
    const all = [...leaves(this.tree(), this.session.values)].filter((leaf) => leaf.node.type === "number" || isBars(leaf));
    const rank = (leaf) => (leaf.path.at(-1) === "thickness" && !leaf.path.includes("layers") ? 0 : isBars(leaf) ? 1 : 2);
    all.sort((one, other) => rank(one) - rank(other));
    this.leaf = all.find((leaf) => keyOf(leaf.path) === this.#key) ?? all[0];
    if (!this.leaf) return fill(this.#controls, t("nothing_to_size"));
    const [digits, unit] = split(this.leaf.value);
    if (this.#key !== keyOf(this.leaf.path) || this.unit !== unit) this.#range = suggested(digits);
    [this.#key, this.unit] = [keyOf(this.leaf.path), unit];
    const choose = (key) => {
      [this.#key, this.unit] = [key, null];
      this.refresh();
      this.#controls.querySelector("select").focus();
    };
    const limit = (name, label) =>
      h("label", {}, label, h("input.number", { name, value: this.#range[name], oninput: (event) => (this.#range[name] = event.target.value) }));
    const range = [limit("first", t("from")), limit("last", t("to")), limit("step", t("step")), h("span.unit", {}, prettyUnit(unit))];
    fill(
      this.#controls,
      select(all.map((leaf) => [keyOf(leaf.path), leaf.titles.join(" › ")]), this.#key, choose, { "aria-label": t("what_to_size") }),
      isBars(this.leaf) ? h("span.hint", {}, t("every_bar")) : range,
      h("button.primary", {}, t("search")),
      button(t("cancel"), () => this.#stop()),
    );
  }

  async #search() {
    await this.session.inTurn(() => {});
    const { leaf, session } = this;
    const version = session.version;
    const range = Object.fromEntries(Object.entries(this.#range).map(([name, typed]) => [name, withUnit(typed, this.unit)]));
    const values = { draft: session.draft, key: this.#key, ...(isBars(leaf) ? { bars: leaf.value } : range) };
    const run = (this.#isRunning = withProgress(this.#found, "size", values).catch(complain));
    const answer = await run;
    if (this.#isRunning === run) this.#isRunning = false;
    if (!answer || answer.replaced || version !== session.version) return;
    if (answer.problems) return fill(this.#found, problemList(answer.problems));
    const adopt = (each, classes) =>
      button(t("adopt", { value: each.typed }), () => session.edit([{ action: "set", path: leaf.path, value: each.typed }]), classes);
    const row = (each) =>
      h(
        `.run${each.is_least ? ".least" : ""}`,
        {},
        h("span.typed", {}, each.typed),
        h(`span.word.${verdictClass(each.verdict)}`, {}, each.word || "—"),
        h("span.ratio", {}, each.value),
        gauge(each),
        h("span.about", { title: each.title }, each.title),
        each.not_made && h("span.badge", {}, t("not_made", { count: each.not_made })),
      );
    const least = answer.runs.find((each) => each.is_least);
    fill(this.#found, outline(answer.lines), least && h("p", {}, adopt(least, ".primary.adopt")), answer.runs.map(row));
  }
}
