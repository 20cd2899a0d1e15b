// The verdict and the checks. From the first keystroke until the new answer, nothing here shows an OK.

import { button, fill, h, worded } from "./dom.js";
import { complain, problemWords } from "./notices.js";
import { abandon, cancel, t, task } from "./server.js";

const PATIENCE_WITH_ERRORS = 450;
const BAR_END = 1.25;

export const verdictClass = (verdict) => ({ OK: "ok", NG: "ng" })[verdict] ?? "open";

export function gauge({ verdict, ratio }) {
  const filled = h("span");
  filled.style.width = `${100 * Math.min(ratio === null ? Number(verdict === "NG") : ratio / BAR_END, 1)}%`;
  return h(`span.gauge.${verdictClass(verdict)}`, { "aria-hidden": true }, filled);
}

/** Emits "answer" when a calculation has ended for the case as it now stands. */
export class Results extends EventTarget {
  verdict = h(".verdict", { role: "status" });
  list = h(".checks");
  result = null;
  problems = [];
  #version = -1;
  #attempts = 0;
  #lastDuration = 0;
  #timer;

  constructor(session, { explain, reveal, titleOf, labelled, formDrawn }) {
    super();
    Object.assign(this, { session, explain, reveal, titleOf, labelled, formDrawn });
    session.on("touched", () => this.#wait());
    session.on("settled", () => this.calculate());
    addEventListener("pagehide", () => {
      this.#attempts += 1;
      abandon("calculate");
    });
    document.addEventListener("cutoff", () => this.#wait(t("not_current")));
    this.#wait();
  }

  get isCurrent() {
    return this.#version === this.session.version && this.result !== null;
  }

  #setState(state) {
    clearInterval(this.#timer);
    document.body.dataset.state = state;
    this.verdict.className = "verdict";
  }

  #wait(words = t("calculating")) {
    this.#version = -1;
    this.#setState("waiting");
    const [began, bar, clock] = [Date.now(), h("progress", { hidden: true }), h("span.muted", { "aria-hidden": true })];
    fill(this.verdict, h("strong", {}, "…"), h("span.outcome", {}, words), clock, bar);
    if (words !== t("calculating")) return;
    this.#timer = setInterval(() => {
      const elapsed = Date.now() - began;
      bar.hidden = false;
      if (elapsed < this.#lastDuration) bar.value = elapsed / this.#lastDuration;
      else bar.removeAttribute("value");
      fill(clock, t("seconds", { count: Math.round(elapsed / 1000) }));
    }, 700);
  }

  async calculate() {
    const [version, began] = [this.session.version, Date.now()];
    const attempt = (this.#attempts += 1);
    cancel("figure", "detail");
    try {
      const answer = await task("calculate", { draft: this.session.draft });
      // A refusal can arrive before the form whose labels it is worded in.
      await this.formDrawn();
      // Half a number is not yet a mistake.
      if (answer.problems && version) await new Promise((resolve) => setTimeout(resolve, PATIENCE_WITH_ERRORS));
      if (attempt !== this.#attempts || version !== this.session.version) return;
      // An older request overtook this one on the way.
      if (answer.replaced) return this.calculate();
      if (answer.result) this.#lastDuration = Date.now() - began;
      [this.#version, this.result, this.problems] = [version, answer.result ?? null, (answer.problems ?? []).map((each) => this.#inLabels(each))];
      this.session.read = answer.read ?? {};
      if (this.result) this.#showResult(this.result);
      else this.#showProblems(this.problems);
      this.dispatchEvent(new Event("answer"));
    } catch (error) {
      this.#wait(t("not_current"));
      complain(error);
    }
  }

  #inLabels(problem) {
    if (problem.file) return problem;
    return { ...problem, cause: this.labelled(problem.cause, problem.key), remedy: this.labelled(problem.remedy, problem.key) };
  }

  #showResult(result) {
    this.#setState("current");
    this.verdict.classList.add(verdictClass(result.verdict));
    const worst = result.checks.find((check) => check.verdict !== "not made");
    fill(
      this.verdict,
      h("strong", {}, result.verdict === "no checks" ? "—" : result.word),
      h("span.outcome", {}, result.outcome.replace(/^(?:OK|NG)[:：] ?(.)/, (_, first) => first.toUpperCase())),
      h(result.not_made ? "span.badge" : "span.mark", {}, t("not_made", { count: result.not_made })),
      result.warnings.length && button(t("warnings", { count: result.warnings.length }), () => this.list.querySelector(".warning").scrollIntoView(), ".badge"),
      worst?.value && h("span.greatest", {}, h("span.muted", {}, t("greatest")), worst.value),
    );
    const check = (each) => {
      const about = h("span.about", {}, worded(each.title), h("span.where", {}, worded([each.where, this.labelled(each.reason)].filter(Boolean).join(" — "))));
      const cells = [h(`span.word.${verdictClass(each.verdict)}`, {}, each.word), h("span.ratio", {}, each.value), gauge(each), about];
      return button(cells, () => this.explain(each.id), ".check", { title: about.textContent });
    };
    const value = (each) => button([h("span.about", {}, worded(each.title)), h("span.ratio", {}, worded(each.value))], () => this.explain(each.id), ".check.value");
    fill(
      this.list,
      result.values.map(value),
      result.checks.map(check),
      result.warnings.map((text) => h("p.warning", {}, worded(text))),
      result.files_read.map((text) => h("p.read", {}, worded(text))),
    );
  }

  #showProblems(problems) {
    this.#setState("refused");
    const words = problems.length ? t("cannot_calculate", { count: problems.length }) : t("firm_is_sound");
    if (problems.length) this.verdict.classList.add("refused");
    fill(this.verdict, h("strong", {}, problems.length ? "!" : "—"), h("span.outcome", {}, words));
    const row = (problem) => {
      const place = problem.key && (problem.file ? `${problem.key}: ` : button(this.titleOf(problem.key), () => this.reveal(problem.key), ".link"));
      return h("p.problem", {}, place, " ", problemWords(problem));
    };
    fill(this.list, problems.slice(0, 100).map(row));
  }
}
