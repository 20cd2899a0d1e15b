// What has changed since the last save: the keys, and then what they did to the checks.

import { button, fill, h, outline } from "./dom.js";
import { typedValues } from "./marks.js";
import { complain, problemList, withProgress } from "./notices.js";
import { t } from "./server.js";

const shown = (leaf) => (!leaf ? "—" : typeof leaf.value === "object" ? Object.values(leaf.value).join(" / ") : String(leaf.value));

export class Changes {
  element = h(".changes");

  constructor(session, results, tree, reveal) {
    Object.assign(this, { session, results, tree, reveal });
    session.on("touched", () => this.element.querySelector(".effects")?.replaceChildren());
  }

  async refresh() {
    const { session } = this;
    if (!session.unsaved.length) return fill(this.element, h("p.muted", {}, t("no_changes")));
    const [saved, now] = [session.savedValues, session.values].map((values) => typedValues(this.tree(), values));
    const keys = [...new Set([...saved.keys(), ...now.keys()])].filter((key) => shown(saved.get(key)) !== shown(now.get(key)));
    const row = (key) => {
      const link = button((now.get(key) ?? saved.get(key)).titles.join(" › "), () => this.reveal(key), ".link");
      return h("tr", {}, h("td", {}, link), h("td", {}, shown(saved.get(key))), h("td", {}, shown(now.get(key))));
    };
    const head = h("tr", {}, ["item", "as_saved", "as_now"].map((name) => h("th", {}, t(name))));
    const effects = h(".effects");
    fill(
      this.element,
      h(".actions", {}, h("span", {}, t("unsaved_files", { names: session.unsaved.join(", ") })), button(t("revert"), () => session.revert())),
      keys.length && h("table.plain", {}, head, keys.map(row)),
      effects,
    );
    if (!this.results.isCurrent) return;
    const version = session.version;
    const answer = await withProgress(effects, "changes", { draft: session.draft }, "detail").catch(complain);
    if (!answer || answer.replaced || version !== session.version) return;
    fill(effects, answer.problems ? [h("p", {}, t("saved_is_refused")), problemList(answer.problems)] : outline(answer.lines));
  }
}
