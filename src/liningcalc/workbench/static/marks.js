// Writes on the form what the server found: errors, the defaults that were used, and what is not yet saved.

import { prettyUnit, split } from "./controls.js";
import { button, fill, h } from "./dom.js";
import { problemWords } from "./notices.js";
import { t } from "./server.js";
import { keyOf } from "./session.js";
import { leaves, titlesOf } from "./shapes.js";

const MARKS = { published: "mark_published", practice: "mark_practice", assumed: "assumed", cited: "mark_cited" };

export const markOf = (mark, title) => mark && h(`span.mark.${mark}`, { title }, t(MARKS[mark]));

export const typedValues = (tree, values) => new Map([...leaves(tree, values)].map((leaf) => [keyOf(leaf.path), leaf]));

export function showProblems(form, problems) {
  for (const each of form.element.querySelectorAll(".notes")) fill(each);
  for (const each of form.element.querySelectorAll("[aria-invalid]")) each.removeAttribute("aria-invalid");
  for (const problem of problems) {
    const line = problem.file && form.element.querySelector(`[data-line="${CSS.escape(problem.file)}"]`);
    const place = problem.file ? line : form.find(problem.key);
    if (!place) continue;
    const isExact = line || place.dataset.key === problem.key || place.dataset.place === problem.key;
    if (isExact) place.setAttribute("aria-invalid", "true");
    const column = place.closest("td[data-cell]") && `${place.getAttribute("aria-label")}: `;
    const link = !isExact && button(titlesOf(form.tree, form.session.values, problem.key.split(".")).at(-1), () => form.reveal(problem.key), ".link");
    const notes = place.closest(".field, .group, .grid-box").querySelector(":scope > .notes");
    notes.append(h("p.problem", {}, column, link, link && ": ", problemWords(problem)));
  }
}

/** `used` holds, by key, each value that the calculation took and where it came from. */
export function showDefaults(form, used) {
  const given = [...typedValues(form.tree, form.session.values).keys()];
  for (const row of form.element.querySelectorAll(".field")) {
    const key = row.dataset.place;
    const [found, input] = [used[key], row.querySelector("input[data-key]")];
    const isLeftOut = found && !given.some((each) => `${each}.`.startsWith(`${key}.`));
    if (isLeftOut && input) {
      const [digits, unit] = split(found.value);
      input.placeholder = unit === input.dataset.unit ? digits : prettyUnit(found.value);
    }
    const options = [...(row.querySelector("select[data-key]")?.options ?? [])];
    const taken = isLeftOut && options.find((option) => option.value && option.value === found.value);
    if (taken && !options[0].value) fill(options[0], t("by_default", { value: taken.text }));
    fill(row.querySelector(".marks"), isLeftOut && h("span.mark", {}, t("left_out")), found && markOf(found.mark, found.source));
  }
  const assumed = Object.keys(used).filter((key) => used[key].mark === "assumed");
  for (const more of form.element.querySelectorAll(".more")) {
    const folds = more.dataset.folds.split(" ");
    const count = assumed.filter((key) => folds.some((fold) => `${key}.`.startsWith(`${fold}.`))).length;
    fill(more.querySelector(".folded"), count && h("span.mark.assumed", {}, t("assumed_count", { count })));
  }
}

export function showChanged(form) {
  const [now, saved] = [form.session.values, form.session.savedValues].map((values) => typedValues(form.tree, values));
  for (const input of form.element.querySelectorAll("[data-key]")) {
    const key = now.has(input.dataset.key) ? input.dataset.key : input.dataset.key.replace(/\.(ja|en)$/, "");
    input.classList.toggle("changed", JSON.stringify(now.get(key)?.value) !== JSON.stringify(saved.get(key)?.value));
  }
}
