// The first screen: the folder's cases, the templates and samples, and the checker's corner.

import { checkerCorner } from "./checker.js";
import { button, fill, h } from "./dom.js";
import { complain, problemList, reconnected } from "./notices.js";
import { Refused, act, addressOf, page, t } from "./server.js";

const STAY_AWAKE_EVERY = 10_000;

const lines = (title, name) => [h("span.title", { title }, title || name), h("span.file", {}, name)];

function askName(source, original) {
  const stem = original.name.split("/").at(-1).replace(/\.toml$/, "");
  const [name, notes] = [h("input", { value: stem, required: true, autofocus: true }), h(".notes")];
  const create = async (event) => {
    event.preventDefault();
    try {
      location.href = addressOf((await act("create", { source, original: original.name, name: name.value })).name);
    } catch (error) {
      if (error instanceof Refused) fill(notes, problemList(error.problems));
      else complain(error);
    }
  };
  const buttons = h(".actions", {}, button(t("cancel"), () => dialog.close()), h("button.primary", {}, t("create")));
  const label = h("label", {}, t("file_name"), name, ".toml");
  const form = h("form", { onsubmit: create }, h("h2", {}, t("new_case")), h("p", {}, original.title), label, notes, buttons);
  const dialog = h("dialog", { onclose: () => dialog.remove() }, form);
  document.body.append(dialog);
  dialog.showModal();
  name.select();
}

export async function openHome(bar, main) {
  const listing = await act("listing");
  const own = (each) =>
    h("a.choice", { href: addressOf(each.name) }, lines(each.title, each.name), each.has_draft && h("span.badge", {}, t("unsaved")));
  const originals = (source) =>
    listing[source].map((each) => button(lines(each.title, each.name), () => askName(source, each), ".choice", { "data-original": each.name }));
  const column = (name, hint, items) => h(`section.${name}`, {}, h("h2", {}, t(name)), h("p.hint", { title: hint }, hint), h(".choices", {}, items));
  const cases = listing.cases.length ? listing.cases.map(own) : h("p.empty", {}, t("no_cases"));
  fill(bar, h("span.gap"));
  fill(
    main,
    h(
      ".home",
      {},
      h(".first", {}, column("own_cases", page.folder, cases), checkerCorner(main)),
      column("templates", t("templates_hint"), originals("templates")),
      listing.samples.length && column("samples", t("samples_hint"), originals("samples")),
    ),
  );
  setInterval(() => act("watch", { digests: {} }).then(reconnected, complain), STAY_AWAKE_EVERY);
}
