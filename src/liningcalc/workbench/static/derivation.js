// Follows a check back, step by step, to the fields that it comes from.

import { button, fill, formula, h, worded } from "./dom.js";
import { markOf } from "./marks.js";
import { complain } from "./notices.js";
import { verdictClass } from "./results.js";
import { t, task } from "./server.js";

export class Derivation {
  element = h(".derivation");
  #id = null;
  #opened = new Set();

  constructor(session, results, reveal) {
    Object.assign(this, { session, results, reveal });
    session.on("touched", () => this.element.classList.add("old"));
  }

  follow(id) {
    [this.#id, this.#opened] = [id, new Set()];
  }

  async #entry(id, route, withInputs = false) {
    const version = this.session.version;
    if (!this.results.isCurrent) return null;
    const values = { draft: this.session.draft, id, with_inputs: withInputs };
    const answer = await task("explain", values, { lane: `explain ${route}` }).catch(complain);
    return answer?.id && version === this.session.version ? answer : null;
  }

  async refresh() {
    if (!this.results.isCurrent) return;
    const { checks, values } = this.results.result;
    const listed = [...checks, ...values];
    const chosen = listed.find((each) => each.id === this.#id) ?? listed[0];
    const entry = chosen && (await this.#entry(chosen.id, "", true));
    if (!entry) return;
    const word = entry.word && h(`span.word.${verdictClass(entry.verdict)}`, {}, entry.word);
    fill(
      this.element,
      h("h3", {}, word, h("span.ratio", {}, worded(entry.value)), worded(entry.title)),
      [chosen.where, chosen.reason].map((text) => text && h("p.muted", {}, worded(text))),
      this.#working(entry, ""),
      entry.inputs.length && [h("h3", {}, t("inputs_behind")), entry.inputs.map((input) => this.#step(input, ""))],
    );
    this.element.classList.remove("old");
  }

  #working(entry, route) {
    return [
      entry.lines.map((line) => h("p.formula", {}, line.includes("⟦") ? worded(line) : formula(line))),
      entry.source && h("p.source", {}, markOf(entry.source.mark), worded(entry.source.label)),
      entry.from.map((step) => this.#step(step, route)),
    ];
  }

  #step(step, above) {
    const head = [h("span.value", {}, worded(step.value ?? "")), h("span.about", {}, worded(step.title))];
    if (!step.has_steps) {
      const link = step.key && button(t("to_field"), () => this.reveal(step.key), ".link", { "data-input": step.key });
      return h("p.given", {}, head, markOf(step.mark), link);
    }
    const [route, body] = [`${above} ${step.id}`, h(".working")];
    const details = h("details", { open: this.#opened.has(route) }, h("summary", {}, head), body);
    details.addEventListener("toggle", async () => {
      this.#opened[details.open ? "add" : "delete"](route);
      const entry = details.open && !body.firstChild && (await this.#entry(step.id, route));
      if (entry) fill(body, this.#working(entry, route));
    });
    return details;
  }
}
