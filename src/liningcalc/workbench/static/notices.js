// The strips under the bar, and the progress of slow work.

import { button, fill, h, icon, outline } from "./dom.js";
import { Offline, Refused, t, task, writtenLink } from "./server.js";

export function dismiss(name) {
  document.querySelector(`#notices [data-notice="${name}"]`)?.remove();
}

/** One of each name. A `lasting` one goes only when its cause does. */
export function notify(name, tone, content, { actions = [], lasting = false } = {}) {
  dismiss(name);
  const buttons = actions.map(([label, action]) => button(label, action));
  const close = !lasting && icon("×", t("close"), () => dismiss(name));
  const notice = h(`.notice.${tone}`, { "data-notice": name }, h(".words", {}, content), buttons, close);
  document.getElementById("notices").append(notice);
}

export function problemWords(problem) {
  return [problem.file && `${problem.file}: `, problem.cause, " ", h("span.remedy", {}, problem.remedy)];
}

export const problemList = (problems) => problems.map((problem) => h("p.problem", {}, problemWords(problem)));

export function complain(error) {
  if (error instanceof Offline) {
    document.getElementById("main").inert = true;
    document.dispatchEvent(new Event("cutoff"));
    if (!document.querySelector('[data-notice="offline"]')) notify("offline", "bad", t("offline"), { lasting: true });
  } else if (error instanceof Refused) {
    notify("refused", "bad", problemList(error.problems));
  } else {
    notify("refused", "bad", String(error));
    console.error(error);
  }
}

export function reconnected() {
  const wasOffline = document.getElementById("main").inert;
  document.getElementById("main").inert = false;
  dismiss("offline");
  return wasOffline;
}

/** A task, with its stage and its seconds shown in `place` until it ends. */
export async function withProgress(place, name, values, lane = name) {
  const [bar, stage, clock] = [h("progress"), h("span", {}, t("starting")), h("span.muted")];
  const began = Date.now();
  const timer = setInterval(() => fill(clock, t("seconds", { count: Math.round((Date.now() - began) / 1000) })), 1000);
  const shown = h(".progress", { role: "status" }, bar, stage, clock);
  fill(place, shown);
  const progress = (message) => {
    fill(stage, message.stage);
    if (message.part !== null) bar.value = message.part;
  };
  try {
    return await task(name, values, { lane, progress });
  } finally {
    clearInterval(timer);
    shown.remove();
  }
}

export function written(answer) {
  if (answer.problems) return problemList(answer.problems);
  if (!answer.written) return [];
  const link = h("a", { href: writtenLink(answer.written), target: "_blank", rel: "noopener" }, answer.written);
  return [h("p", {}, t("written"), " ", link), outline(answer.lines)];
}
