// The report's figures. Each is drawn when it comes into view, and is greyed until it is of the present case.

import { button, fill, h, worded } from "./dom.js";
import { complain, problemList } from "./notices.js";
import { t, task } from "./server.js";

const HALF_A_ROW = 380; // points of the drawing

function built([tag, attributes, content]) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "style") element.style.cssText = value;
    else element.setAttribute(name, value);
  }
  return fill(element, Array.isArray(content) ? content.map(built) : content);
}

/** A page's figure has the width of the text, however narrow what it shows. */
function crop(svg) {
  const [box, whole] = [svg?.getBBox(), svg?.viewBox.baseVal];
  if (!box?.width) return;
  const [left, right] = [Math.max(box.x - 2, 0), Math.min(box.x + box.width + 2, whole.width)];
  svg.setAttribute("viewBox", `${left} -2 ${right - left} ${whole.height + 4}`);
}

export class Figures {
  element = h(".figures");
  #cards = new Map();
  #inView = new Set();
  #isDrawing = false;
  #observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) this.#inView[isIntersecting ? "add" : "delete"](target);
    this.#drawNext();
  });

  constructor(session, results) {
    Object.assign(this, { session, results });
    session.on("touched", () => this.#cards.forEach((card) => card.classList.add("old")));
  }

  refresh() {
    if (!this.results.isCurrent) return;
    const { figures } = this.results.result;
    // The governing load case is in a figure's id. The last drawing in its place stands in until the new one comes.
    const earlier = [...this.#cards.values()];
    this.#cards = new Map(figures.map(({ id }, index) => [id, earlier[index] ?? this.#card()]));
    for (const { id, title, is_wide: isWide } of figures) {
      this.#cards.get(id).classList.toggle("wide", isWide);
      fill(this.#cards.get(id).querySelector("button"), worded(title));
    }
    for (const card of earlier.slice(figures.length)) card.remove();
    this.element.append(...[...this.#cards.values()].filter((card) => !card.parentNode));
    this.#drawNext();
  }

  #card() {
    const enlarge = () => {
      card.classList.toggle("large");
      card.classList.add("old");
      card.scrollIntoView({ block: "start" });
      this.#drawNext();
    };
    const drawing = h(".drawing", { onclick: enlarge, "data-old": t("not_current") });
    const card = h("figure.old", {}, h("figcaption", {}, button("", enlarge, ".link", { title: t("enlarge") })), drawing);
    this.#observer.observe(card);
    return card;
  }

  async #drawNext() {
    const next = [...this.#cards].find(([, card]) => this.#inView.has(card) && card.classList.contains("old"));
    if (this.#isDrawing || !next || !this.results.isCurrent) return;
    const [[id, card], version] = [next, this.session.version];
    const isSmall = () => !card.classList.contains("large");
    const values = { draft: this.session.draft, id, is_small: isSmall() };
    this.#isDrawing = true;
    try {
      const answer = await task("figure", values, { lane: "detail" });
      if (!answer.replaced && version === this.session.version && values.is_small === isSmall()) {
        fill(card.querySelector(".drawing"), answer.drawing ? built(answer.drawing) : problemList(answer.problems));
        crop(card.querySelector("svg"));
        // In half a row, its lettering would be too small to read.
        card.classList.toggle("long", card.querySelector("svg")?.viewBox.baseVal.width > HALF_A_ROW);
        card.classList.remove("old");
      }
    } catch (error) {
      return complain(error);
    } finally {
      this.#isDrawing = false;
    }
    this.#drawNext();
  }
}
