// The open case: its texts, their history, and their standing against the disk.
//
// Events: "touched" the moment that anything may have changed, "settled" when the server has taken every edit,
// "redraw" when the form must be built again, and "status" when what is saved has changed.

import { complain, dismiss, notify, problemList, reconnected } from "./notices.js";
import { Offline, Refused, act, t } from "./server.js";

const LONGEST_HISTORY = 500;

export const keyOf = (path) => path.map((part) => (typeof part === "number" ? part + 1 : part)).join(".");
export const valueAt = (values, path) => path.reduce((node, part) => node?.[part], values);
export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

export class Session extends EventTarget {
  version = 0;
  pending = 0;
  past = [];
  future = [];
  /** The digests of the other files that the result rests on. */
  read = {};
  #queue = Promise.resolve();
  #lastMerge = null;
  #isInConflict = false;

  constructor(opened) {
    super();
    this.#take(opened);
  }

  #take({ name, texts, saved, bases, values, saved_values }) {
    Object.assign(this, { name, texts, saved, bases, values, savedValues: saved_values, read: {} });
    this.#lastMerge = null;
    this.#setConflict([]);
  }

  get draft() {
    return { name: this.name, texts: this.texts, bases: this.bases };
  }

  get unsaved() {
    return Object.keys(this.texts).filter((name) => this.texts[name] !== this.saved[name]);
  }

  on(name, listener) {
    this.addEventListener(name, listener);
  }

  emit(name) {
    this.dispatchEvent(new Event(name));
  }

  /** Work on the texts is done one piece at a time, in order. It gives undefined if it failed. */
  inTurn(work) {
    return (this.#queue = this.#queue.then(work).catch(complain));
  }

  #changing(work, redraws) {
    this.version += 1;
    this.pending += 1;
    this.emit("touched");
    return this.inTurn(async () => {
      try {
        return await work();
      } catch (error) {
        redraws ||= !(error instanceof Offline);
        throw error;
      } finally {
        this.pending -= 1;
        if (redraws) this.emit("redraw");
        if (!this.pending) this.emit("settled");
        this.emit("status");
      }
    });
  }

  #accept(answer) {
    Object.assign(this, { texts: answer.texts, values: answer.values });
    if (answer.unkept) notify("unkept", "bad", [t("unkept"), problemList(answer.unkept)], { lasting: true });
    else dismiss("unkept");
  }

  /** Keystrokes with the same `merge` are undone together, and leave the form as it is. */
  change(request, merge = null, action = "edit") {
    return this.#changing(async () => {
      // Each keystroke starts from the text before the first, so a field that was empty midway keeps its place and comment.
      const continues = merge !== null && merge === this.#lastMerge;
      const draft = { ...this.draft, texts: continues ? this.past.at(-1) : this.texts };
      const answer = await act(action, { draft, ...request() });
      if (!continues) this.past = [...this.past.slice(-LONGEST_HISTORY), this.texts];
      [this.future, this.#lastMerge] = [[], merge];
      this.#accept(answer);
      return answer;
    }, merge === null);
  }

  /** `edits` may be a function, which is called when the earlier edits have been made. */
  edit(edits, merge = null) {
    return this.change(() => ({ edits: typeof edits === "function" ? edits() : edits }), merge);
  }

  setText(text) {
    return this.change(() => ({ draft: { ...this.draft, texts: { ...this.texts, [this.name]: text } } }), "text");
  }

  endMerge() {
    this.inTurn(() => (this.#lastMerge = null));
  }

  #travel(from, to) {
    return this.#changing(async () => {
      if (!this[from].length) return;
      const answer = await act("edit", { draft: { ...this.draft, texts: { ...this.saved, ...this[from].at(-1) } } });
      this[from].pop();
      this[to].push(this.texts);
      this.#lastMerge = null;
      this.#accept(answer);
    }, true);
  }

  undo = () => this.#travel("past", "future");
  redo = () => this.#travel("future", "past");

  /** The rows of a data file, which from now on is edited and saved with the case. */
  table(file) {
    return this.inTurn(async () => {
      const found = await act("table", { draft: this.draft, file }).catch((error) => {
        if (error instanceof Refused) return { problems: error.problems };
        throw error;
      });
      if (found.text !== undefined) {
        for (const texts of [this.texts, this.saved, ...this.past, ...this.future]) texts[found.name] ??= found.text;
        this.bases[found.name] = found.base;
      }
      return found;
    });
  }

  /** Whether it was saved. */
  save(overTheirs = false) {
    return this.inTurn(async () => {
      const { changed } = await act("watch", { digests: this.bases });
      const isReplacing = changed.length && !overTheirs;
      if (isReplacing && (await this.#meet(changed))) return false;
      const { bases, copies } = await act("save", { draft: this.draft, over_theirs: overTheirs });
      Object.assign(this, { bases, saved: { ...this.texts }, savedValues: this.values });
      this.#setConflict([]);
      dismiss("restored");
      if (copies.length) notify("outside", "plain", t("copied", { names: copies.join(", ") }));
      this.emit("status");
      return true;
    });
  }

  /** Back to what is on the disk. It can be undone. */
  revert() {
    return this.#changing(async () => {
      await act("discard", { name: this.name });
      const mine = Object.fromEntries(this.unsaved.map((name) => [name, this.texts[name]]));
      const opened = await act("open", { name: this.name });
      [this.past, this.future] = [[mine], []];
      this.#take(opened);
      dismiss("restored");
    }, true);
  }

  watch() {
    return this.inTurn(async () => {
      const { changed } = await act("watch", { digests: { ...this.read, ...this.bases } });
      if (reconnected()) this.change(() => ({}));
      await this.#meet(changed);
    });
  }

  /** Takes up outside changes that touch no edit of ours. Gives whether any does. */
  async #meet(changed) {
    const own = changed.filter((name) => name in this.bases);
    if (own.some((name) => this.unsaved.includes(name))) {
      // Another tab's saving has removed the kept draft.
      if (!this.#isInConflict) await act("edit", { draft: this.draft });
      return this.#setConflict(own);
    }
    if (own.length) {
      const opened = await act("open", { name: this.name }).catch((error) => {
        if (!(error instanceof Refused)) throw error;
      });
      if (!opened) return this.#setConflict(own);
      [this.past, this.future] = [[], []];
      this.#take(opened);
    }
    this.#setConflict([]);
    if (changed.length) {
      this.read = {};
      notify("outside", "plain", t("reloaded", { names: changed.join(", ") }));
      this.#changing(() => {}, true);
    }
    return false;
  }

  #setConflict(names) {
    if (!names.length) dismiss("conflict");
    else if (!this.#isInConflict) {
      const actions = [[t("take_theirs"), () => this.revert()], [t("keep_mine"), () => this.save(true)]];
      notify("conflict", "warning", t("conflict", { names: names.join(", ") }), { actions, lasting: true });
    }
    return (this.#isInConflict = names.length > 0);
  }
}
