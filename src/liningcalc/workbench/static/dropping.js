// Files that are dropped on a case.

import { outline } from "./dom.js";
import { complain, notify } from "./notices.js";
import { t, upload } from "./server.js";

/** Copies the file beside the case, and names it at `path`. */
export async function attach(session, path, file) {
  try {
    const stored = await upload(file, session.name);
    await session.edit([{ action: "set", path, value: stored.file, is_text: true }]);
  } catch (error) {
    complain(error);
  }
}

export async function takeBorehole(session, file) {
  try {
    const stored = await upload(file, session.name);
    const answer = await session.change(() => ({ file: stored.file }), null, "borehole");
    if (answer) notify("borehole", "warning", outline(answer.lines));
  } catch (error) {
    complain(error);
  }
}

/** Anywhere on the page: a borehole becomes the ground, and a table goes where the case has just one. */
export function takeDropped(session, tree, file) {
  if (/\.xml$/i.test(file.name)) return takeBorehole(session, file);
  const places = tree.fields.filter((field) => field.has_rows);
  if (places.length === 1 && /\.(csv|tsv|txt|xls[xm])$/i.test(file.name)) return attach(session, [places[0].name, "file"], file);
  notify("refused", "warning", t("drop_where"));
}
