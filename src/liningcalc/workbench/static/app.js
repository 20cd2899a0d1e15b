// Starts the page: the bar that every screen has, and then the screen that the address asks for.

import { button, fill, h } from "./dom.js";
import { openEditor } from "./editor.js";
import { openHome } from "./home.js";
import { complain } from "./notices.js";
import { page, start, stop, t } from "./server.js";

await start();
const query = new URLSearchParams(location.search);
const [own, main] = [h(".own"), document.getElementById("main")];

const other = page.language === "ja" ? "en" : "ja";
const translated = new URLSearchParams({ ...Object.fromEntries(query), lang: other });
const quit = async () => {
  await stop().catch(complain);
  fill(document.body, h("p.ended", {}, t("ended")), h("", { id: "notices", hidden: true }), h("", { id: "main" }));
};
fill(
  document.getElementById("bar"),
  h("a.brand", { href: `?lang=${page.language}`, title: t("home") }, h("img", { src: "static/icon.svg", alt: "" }), "liningcalc"),
  own,
  h("a.language", { href: `?${translated}`, lang: other }, other === "ja" ? "日本語" : "English"),
  button(t("quit"), quit, ".quiet"),
);

// A file that is dropped beside its target must not replace the page.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}

try {
  await (query.has("case") ? openEditor(query.get("case"), own, main) : openHome(own, main));
} catch (error) {
  complain(error);
  await openHome(own, main);
}
