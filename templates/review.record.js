// The checking record (照査記録), with the tables that report/marks/sheet.py writes.

function checkingRecord(standing) {
  const count = (state) => standing.having(state).length;
  const isComplete = count("checked") === due.length && !standing.open.length;
  const finding = word(isComplete ? "complete" : "incomplete", {
    due: due.length, checked: count("checked"), open: standing.open.length,
  });
  const counts = ["checked", "queried", "changed", "unchecked"].map((state) => [word(state), count(state)]);
  const assumptions = due.filter((item) => item.isAssumption).map((item) => {
    const state = standing.state(item);
    const by = standing.ticks(item).map((tick) => standing.signed(tick, "\n")).join("\n");
    return [item.number, joined(": ", item.title, item.value), state === "checked" ? by : word(state)];
  });
  const heading = (key) => make("h2", {}, word(key));
  const seals = make("table", { className: "sign" },
    make("tr", {}, ...["checker", "designer"].map((key) => make("th", {}, word(key)))),
    make("tr", {}, make("td"), make("td")));
  return [
    seals,
    make("h1", {}, word("record")),
    heading("outline"),
    make("p", {}, finding),
    recordTable(["item", "content"], [...checklist.facts, [word("due"), due.length], ...counts]),
    recordTable(["checker", "ticks", "carried", "raised", "period"], checkerRows(standing)),
    heading("comments"),
    standing.threads.length ? "" : make("p", {}, word("no_comments")),
    recordTable(["no", "place", "writer", "words", "state"], standing.threads.flatMap((each) => threadRows(each, standing))),
    assumptions.length ? heading("assumptions") : "",
    recordTable(["no", "assumption", "confirmed"], assumptions),
    heading("extent"),
    recordTable(["section", "share", "checked_by", "left"], extentRows(standing)),
  ];
}

function recordTable(headings, rows) {
  if (!rows.length) return "";
  const row = (tag, cells) => make("tr", {}, ...cells.map((cell, at) => make(tag, { className: `of-${headings[at]}` }, cell)));
  const head = make("thead", {}, row("th", headings.map((key) => word(key))));
  return make("table", {}, head, make("tbody", {}, ...rows.map((cells) => row("td", cells))));
}

function checkerRows(standing) {
  const ticks = checklist.items.flatMap((item) => standing.ticks(item));
  const byName = groupBy([...ticks, ...standing.threads.map((thread) => thread.comment)], (mark) => mark.by);
  return [...byName.keys()].sort().map((name) => {
    const own = byName.get(name).filter((mark) => mark.act === "tick");
    const days = byName.get(name).map((mark) => mark.at.slice(0, 10)).sort();
    const carried = own.filter((tick) => tick.revision !== checklist.revision).length;
    return [name, own.length, carried, byName.get(name).length - own.length, [...new Set([days[0], days.at(-1)])].join(" – ")];
  });
}

function threadRows(thread, standing) {
  const { comment, item } = thread;
  const now = item && !item.isAssumption ? item.value : "";
  const isMoved = now && thread.isChanged && inOneLine(now) !== comment.value;
  const place = joined("\n", placeOf(thread), joined(" → ", isMoved ? comment.value : "", now));
  const answer = (key, mark) => ["", word(key), standing.signed(mark, "\n"), mark.text ?? "", ""];
  return [
    [thread.number, place, standing.signed(comment, "\n"), comment.text ?? "", stateOf(thread)],
    ...thread.replies.map((reply) => answer("reply", reply)),
    ...thread.closings.slice(0, 1).map((closing) => answer("close", closing)),
  ];
}

function extentRows(standing) {
  const ticked = checklist.items.filter((item) => item.duty !== "none" && !item.isAssumption);
  return [...groupBy(ticked, (item) => item.section)].flatMap(([section, own]) => {
    const namesOn = (item) => standing.ticks(item).map((tick) => tick.by);
    const names = [...new Set(own.flatMap(namesOn))].sort();
    const by = joined("\n", ...names.map((name) => joined(": ", name, runsOf(own, (item) => namesOn(item).includes(name)))));
    const isLeft = (item) => standing.state(item) !== "checked";
    const count = own.length - own.filter(isLeft).length;
    if (own[0].duty === "due") return [[checklist.sections[section], `${count} / ${own.length}`, by, runsOf(own, isLeft)]];
    return names.length ? [[checklist.sections[section], count, by, ""]] : [];
  });
}

// Those that follow one another are given by the first and the last.
function runsOf(own, isMeant) {
  if (own.every(isMeant)) return word("all");
  const runs = [];
  own.forEach((item, place) => {
    if (!isMeant(item)) return;
    if (place && isMeant(own[place - 1])) runs.at(-1)[1] = item;
    else runs.push([item]);
  });
  return joined("; ", ...runs.map((ends) => joined(" ～ ", ...ends.map((item) => (item.isAlone ? item.number : item.title)))));
}
