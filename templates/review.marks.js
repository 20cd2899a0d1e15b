// The marks, and which of them hold in this revision. report/marks/file.py and standing.py do the same in Python.

const ACTS = ["tick", "comment", "reply", "close", "withdraw"];
const MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

class Marks {
  marks = new Map();
  revisions = new Map();

  // Throws, and changes nothing, unless all of the data is sound. Returns how many marks were new.
  join(data) {
    const isWords = (text = "") => typeof text === "string" && text.length <= 20000;
    const isName = (text) => typeof text === "string" && text.length > 0 && text.length <= 2000;
    const isMark = (mark) =>
      ACTS.includes(mark.act) && [mark.id, mark.by, mark.revision, mark.on].every(isName) &&
      [mark.digest, mark.title, mark.value, mark.text].every((text) => isWords(text)) &&
      isName(mark.at) && MOMENT.test(mark.at) && Number.isFinite(Date.parse(mark.at));
    const isRevision = ({ label, numbers = {} }) =>
      isWords(label) && Object.values(numbers).every((list) => list.every(Number.isFinite));
    const isSound = data.liningcalc_marks === checklist.format && isName(data.document) &&
      data.marks.every(isMark) && Object.values(data.revisions).every(isRevision);
    if (!isSound) throw new TypeError("not a file of marks");

    const before = this.marks.size;
    for (const mark of data.marks) if (!this.marks.has(mark.id)) this.marks.set(mark.id, mark);
    for (const [key, { label = "", numbers = {} }] of Object.entries(data.revisions)) {
      const known = this.revision(key, label).numbers;
      for (const [id, list] of Object.entries(numbers)) if (!known.has(id)) known.set(id, list);
    }
    return this.marks.size - before;
  }

  revision(key, label) {
    if (!this.revisions.has(key)) this.revisions.set(key, { label, numbers: new Map() });
    return this.revisions.get(key);
  }

  // `on` is an item for a tick or a comment, and otherwise the mark that is answered.
  add(act, by, on, text) {
    const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
    const mark = { id, act, by, at: localTime(), revision: checklist.revision, on: on.key ?? on.id, text };
    const { numbers } = this.revision(checklist.revision, checklist.label);
    if (on.key) {
      const [title, value] = [on.title, on.value].map((each) => inOneLine(each).slice(0, 2000));
      Object.assign(mark, { digest: on.digest, title, value });
      const reached = new Set(on.nodes);
      for (const place of reached) {
        const [name, inputs, solved] = checklist.nodes[place];
        if (solved.length) numbers.set(name, solved.map(([number]) => number));
        for (const input of inputs) reached.add(input);
      }
    }
    this.marks.set(id, mark);
  }

  get inOrder() {
    return [...this.marks.values()].sort((a, b) => Date.parse(a.at) - Date.parse(b.at) || (a.id < b.id ? -1 : 1));
  }

  toJSON() {
    const revisions = [...this.revisions].map(([key, { label, numbers }]) =>
      [key, { label, numbers: Object.fromEntries(numbers) }]);
    return {
      liningcalc_marks: checklist.format,
      document: checklist.document,
      title: inOneLine(checklist.title),
      marks: this.inOrder,
      revisions: Object.fromEntries(revisions),
    };
  }
}

// With its offset, so that a record prints the day that the writer saw.
function localTime() {
  const offset = -new Date().getTimezoneOffset();
  const clock = new Date(Date.now() + offset * 60000).toISOString().slice(0, -1);
  return clock + (offset < 0 ? "-" : "+") + new Date(Math.abs(offset) * 60000).toISOString().slice(11, 16);
}

class Standing {
  #moved = new Map();

  constructor(marks) {
    this.revisions = marks.revisions;
    const inOrder = marks.inOrder;
    const answers = groupBy(inOrder, (mark) => `${mark.act} ${mark.on}`);
    const on = (act, mark) => answers.get(`${act} ${mark.id}`) ?? [];
    const ticks = inOrder.filter((mark) => mark.act === "tick" && !on("withdraw", mark).some(({ by }) => by === mark.by));
    this.held = groupBy(ticks.filter((tick) => this.#holds(tick)), (tick) => tick.on);
    this.lapsed = groupBy(ticks.filter((tick) => !this.#holds(tick)), (tick) => tick.on);
    this.threads = inOrder.filter((mark) => mark.act === "comment").map((comment, place) => ({
      number: place + 1,
      comment,
      item: items.get(comment.on),
      isChanged: !this.#holds(comment),
      replies: on("reply", comment),
      closings: on("close", comment).filter((closing) => !on("withdraw", closing).length),
    }));
    this.open = this.threads.filter((thread) => !thread.closings.length);
    this.queried = new Set(this.open.map((thread) => thread.comment.on));
  }

  state(item) {
    if (this.queried.has(item.key)) return "queried";
    return this.held.has(item.key) ? "checked" : this.lapsed.has(item.key) ? "changed" : "unchecked";
  }

  // The last tick of each checker that holds.
  ticks(item) {
    return [...new Map((this.held.get(item.key) ?? []).map((tick) => [tick.by, tick])).values()];
  }

  having(state) {
    return due.filter((item) => this.state(item) === state);
  }

  signed(mark, between) {
    const label = this.revisions.get(mark.revision)?.label;
    return [mark.by, mark.at.slice(0, 10), label && `Rev. ${label}`].filter(Boolean).join(between);
  }

  #holds(mark) {
    const item = items.get(mark.on);
    if (!item || item.digest !== (mark.digest ?? "")) return false;
    const moved = this.#movedSince(mark.revision);
    return !item.nodes.some((place) => moved[place]);
  }

  #movedSince(revision) {
    if (!this.#moved.has(revision)) {
      const moved = [];
      for (const [id, inputs, solved] of checklist.nodes) {
        const then = this.revisions.get(revision)?.numbers.get(id) ?? [];
        const isSame = solved.length === then.length &&
          solved.every(([number, noise], place) => Math.abs(number - then[place]) <= noise);
        moved.push(!isSame || inputs.some((input) => moved[input]));
      }
      this.#moved.set(revision, moved);
    }
    return this.#moved.get(revision);
  }
}

const placeOf = ({ item, comment }) => (item ? joined(" ", item.number, item.title) : [comment.title ?? ""]);

function stateOf(thread) {
  const change = !thread.item ? word("gone") : thread.isChanged ? word("changed_since") : "";
  return joined(" · ", word(thread.closings.length ? "closed" : "open"), change);
}
