// Saving, loading and printing the marks.

function download(name, type, ...parts) {
  const link = make("a", { href: URL.createObjectURL(new Blob(parts, { type })) });
  link.download = [index.name || "report", checklist.label, name].filter(Boolean).join("-");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function saveMarks() {
  restore();
  download("marks.json", "application/json", JSON.stringify(marks), "\n");
  keep(UNSAVED_KEY, 0);
  refresh();
}

async function loadMarks(files) {
  const sound = [];
  try {
    for (const file of files) {
      if (file.size > checklist.largest) throw new RangeError("too large");
      sound.push(JSON.parse(await file.text()));
      new Marks().join(sound.at(-1));
    }
  } catch {
    return tell(word("unreadable"));
  }
  const isWanted = (data) => data.document === checklist.document || confirm(word("other_document", data).join("\n"));
  let count = 0;
  restore();
  for (const data of sound.filter(isWanted)) count += marks.join(data);
  keep(MARKS_KEY, marks);
  refresh();
  tell(word("loaded", { count }));
}

function clearMarks() {
  if (!confirm(word("sure").join("\n"))) return;
  for (const key of [MARKS_KEY, UNSAVED_KEY, DRAFTS_KEY]) keep(key, null);
  restore();
  refresh();
}

function exportMarks() {
  // A spreadsheet would run a cell that begins like a formula.
  const cell = (text) => `"${(/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
  const threads = groupBy(standing.threads, (thread) => thread.comment.on);
  const comments = (key) => (threads.get(key) ?? []).flatMap((thread) => [thread.comment, ...thread.replies])
    .map((mark) => `${mark.text ?? ""} (${mark.by})`).join("\n");
  const marked = checklist.items.filter((item) => standing.state(item) !== "unchecked" || threads.has(item.key));
  const rows = marked.map((item) =>
    [item.key, item.number, inOneLine(item.title), inOneLine(item.value), inOneLine(word(standing.state(item)))]);
  for (const [key, [{ item, comment }]] of threads) {
    if (!item) rows.push([key, "", comment.title ?? "", comment.value ?? "", inOneLine(word("gone"))]);
  }
  const lines = [byId("review-export").dataset.columns.split("|"), ...rows.map((row) => [...row, comments(row[0]), index.record])];
  // Excel reads UTF-8 only after a byte order mark.
  download("review.csv", "text/csv", String.fromCharCode(0xfeff), lines.map((row) => row.map(cell).join(",")).join("\r\n"), "\r\n");
}

function printRecord() {
  show(byId("checking-record"), ...checkingRecord(standing));
  document.body.classList.add("printing-record");
  print();
}

byId("review-save").addEventListener("click", saveMarks);
byId("review-load").addEventListener("click", () => byId("review-file").click());
byId("review-file").addEventListener("change", async ({ target }) => {
  await loadMarks([...target.files]);
  target.value = "";
});
byId("review-clear").addEventListener("click", clearMarks);
byId("review-export").addEventListener("click", exportMarks);
byId("review-print").addEventListener("click", printRecord);
addEventListener("afterprint", () => document.body.classList.remove("printing-record"));
