// Saving, undoing, and the reports.

import { button, fill, h, icon, select } from "./dom.js";
import { complain, dismiss, notify, withProgress, written } from "./notices.js";
import { t } from "./server.js";

const FORMATS = { ".pdf": "PDF", ".docx": "Word", ".xlsx": "Excel", ".html": "HTML" };

export function toolbar(session) {
  const standing = h("span.standing");
  const undo = icon("↶", `${t("undo")} (Ctrl+Z)`, session.undo);
  const redo = icon("↷", `${t("redo")} (Ctrl+Y)`, session.redo);
  const save = button(t("save"), () => session.save(), ".save", { title: "Ctrl+S" });
  const caption = h("span.caption", {}, t("report"));
  const languages = [["both", t("both")], ["ja", t("ja_only")], ["en", t("en_only")]];
  const language = select(languages, "both", () => {}, { "aria-label": t("report_language") });

  /** The case is saved first, so that a report never holds what no file does. */
  const report = async (suffix) => {
    for (const each of reports) each.disabled = true;
    try {
      if (!(await session.save())) return;
      const [place, version] = [h(""), session.version];
      notify("report", "plain", place, { lasting: true });
      const answer = await withProgress(place, "report", { draft: session.draft, suffix, lang: language.value });
      const outdated = version !== session.version && h("p.outdated", {}, t("report_outdated"));
      notify("report", answer.problems ? "bad" : "plain", [written(answer), !answer.problems && outdated]);
    } catch (error) {
      dismiss("report");
      complain(error);
    } finally {
      for (const each of reports) each.disabled = false;
    }
  };
  const reports = Object.entries(FORMATS).map(([suffix, label]) =>
    button(label, () => report(suffix), suffix === ".pdf" ? ".primary" : "", { title: t("report_hint") }),
  );

  const update = () => {
    const isUnsaved = session.unsaved.length > 0 || session.pending > 0;
    fill(standing, t(isUnsaved ? "unsaved" : "saved")).classList.toggle("unsaved", isUnsaved);
    [undo.disabled, redo.disabled] = [!session.past.length, !session.future.length];
    for (const each of [caption, language, ...reports]) each.hidden = session.values?.kind === "firm";
    document.title = `${isUnsaved ? "● " : ""}${session.name} – liningcalc`;
  };
  session.on("status", update);
  session.on("touched", () => {
    update();
    const words = document.querySelector('[data-notice="report"] .words:has(a):not(:has(.outdated))');
    words?.append(h("p.outdated", {}, t("report_outdated")));
  });
  update();

  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.isComposing) return;
    const history = event.target.closest?.(".sizing") ? {} : { z: event.shiftKey ? session.redo : session.undo, y: session.redo };
    const action = { s: () => session.save(), ...history }[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
  return [
    h("h1", { title: session.name }, session.name),
    standing,
    undo,
    redo,
    save,
    h("span.gap"),
    caption,
    language,
    reports,
  ];
}
