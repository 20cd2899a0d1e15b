// Speaks to the server, and holds the words that it sent.

export const page = { language: new URLSearchParams(location.search).get("lang") ?? "", texts: {}, folder: "" };
const tab = crypto.randomUUID();

export class Refused extends Error {
  constructor(problems) {
    super(problems.map((problem) => `${problem.cause} ${problem.remedy}`).join(" "));
    this.problems = problems;
  }
}

export class Offline extends Error {}

export function t(key, values = {}) {
  return page.texts[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

async function post(path, body, query = {}) {
  const address = `${path}?${new URLSearchParams({ lang: page.language, ...query })}`;
  const response = await fetch(address, { method: "POST", body }).catch(() => null);
  if (response?.ok) return response;
  if (response?.status === 422) throw new Refused((await response.json()).problems);
  if (response && response.status !== 403) throw new Error(`HTTP ${response.status}`);
  throw new Offline();
}

export async function start() {
  Object.assign(page, await (await post("start")).json());
  document.documentElement.lang = page.language;
}

export const stop = () => post("stop");

export async function act(name, values = {}) {
  return (await post(`actions/${name}`, JSON.stringify(values))).json();
}

export async function upload(file, caseName = "") {
  return (await post("receive", file, { name: file.name, case: caseName })).json();
}

/** A later task of the same lane replaces this one, which then answers `{ replaced: true }`. */
export async function task(name, values, { lane = name, progress = () => {} } = {}) {
  const response = await post(`tasks/${name}`, JSON.stringify(values), { lane: `${tab}/${lane}` });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ; ) {
    const { value, done } = await reader.read().catch(() => ({ done: true }));
    if (done) throw new Offline();
    const lines = (rest + value).split("\n");
    rest = lines.pop();
    for (const message of lines.map((line) => JSON.parse(line))) {
      if (!message.stage) return message;
      progress(message);
    }
  }
}

export const cancel = (name, lane = name) => task(name, {}, { lane }).catch(() => {});

/** As `cancel`, from a page that is closing. */
export const abandon = (name) => navigator.sendBeacon(`tasks/${name}?lane=${tab}/${name}`, "{}");

export const addressOf = (name) => `?${new URLSearchParams({ case: name, lang: page.language })}`;
export const writtenLink = (name) => `written/${name.split("/").map(encodeURIComponent).join("/")}`;

export async function rowsIn(file) {
  return (await (await post("rows", file)).json()).rows;
}
