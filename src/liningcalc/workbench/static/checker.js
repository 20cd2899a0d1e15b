// A checker drops one report to verify and review it, or two to compare them.

import { acceptDrops, button, chooseFiles, fill, h, outline } from "./dom.js";
import { complain, problemList, withProgress, written } from "./notices.js";
import { t, upload } from "./server.js";

/** A button that writes a document, and then links to it. */
function producing(label, name, values) {
  const place = h(".produced");
  const produce = async () => fill(place, written((await withProgress(place, name, values).catch(complain)) ?? {}));
  return [button(label, produce), place];
}

function verification(name) {
  const found = h(".finding");
  withProgress(found, "verify", { name }, `verify ${name}`).then((answer) => {
    if (answer.replaced) return;
    const lines = answer.lines ?? [];
    const verdict = h(`.verdict.${answer.passed ? "sound" : "ng"}`, {}, h("strong", {}, t(answer.passed ? "verified" : "not_verified")));
    const review = !answer.problems && h(".actions", {}, producing(t("review"), "review", { name }));
    fill(found, verdict, problemList(answer.problems ?? []), outline(lines), review);
  }, complain);
  return h("section.card", {}, h("h2", {}, t("verification"), h("span.file", {}, name)), found);
}

function comparison(older, newer) {
  const card = h("section.card");
  const compare = async (old, latest) => {
    const found = h(".finding");
    const order = h("p", {}, t("old_and_new", { old, new: latest }), " ", button(t("swap"), () => compare(latest, old)));
    fill(card, h("h2", {}, t("comparison")), order, found);
    const answer = await withProgress(found, "compare", { old, new: latest }).catch(complain);
    if (!answer || answer.replaced) return;
    const document = h(".actions", {}, producing(t("comparison_document"), "compare", { old, new: latest, as_document: true }));
    fill(found, answer.problems ? problemList(answer.problems) : [outline(answer.lines), document]);
  };
  compare(older, newer);
  return card;
}

export function checkerCorner(main) {
  const take = async (files) => {
    try {
      const names = [];
      for (const file of files.sort((one, other) => one.lastModified - other.lastModified)) names.push((await upload(file)).name);
      const cards = [names.length === 2 && comparison(...names), names.map(verification)];
      fill(main, h(".checking", {}, zone, cards));
    } catch (error) {
      complain(error);
    }
  };
  const choose = button(t("choose_reports"), () => chooseFiles(".pdf,.json", true).then(take));
  const zone = h("section.checker", {}, h("h2", {}, t("checking")), h("p.hint", {}, t("checking_hint")), choose);
  acceptDrops(main, take);
  return zone;
}
