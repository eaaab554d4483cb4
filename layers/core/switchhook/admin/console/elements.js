// Every string becomes a text node. Nothing here parses markup, and the page's policy would refuse it.
const MASK = "[redacted]";
const TONES = { completed: "good", abandoned: "warn", handed_over: "warn", failed: "bad", unsettled: "bad", live: "live" };
const drawn = new WeakMap();

export const byId = (id) => document.getElementById(id);
export const words = (name) => name.replaceAll("_", " ");
export const empty = (text, tag = "p") => element(tag, "empty", text);
export const badge = (name, tone = TONES[name]) =>
  element("span", `badge ${tone ?? ""}`, name === "unsettled" ? "result unknown" : words(name));

export function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children.filter((child) => child != null));
  return node;
}

export function button(className, onclick, ...children) {
  return Object.assign(element("button", className, ...children), { type: "button", onclick });
}

export function masked(text) {
  return text.split(MASK).flatMap((part, place) => (place ? [element("span", "masked", "redacted"), part] : [part]));
}

// A caller's line opens its explanation. `open` has the keys of those that start open.
export function line({ speaker, text, explanation }, key = "", open = new Set()) {
  const label = speaker === "event" ? null : element("span", "speaker", `${speaker}: `);
  if (speaker === "bot" || speaker === "event") return element("p", `line ${speaker}`, label, ...masked(text));
  const summary = element("summary", `line ${speaker}`, label, ...masked(text));
  summary.dataset.key = key;
  const body = explanation ? explained(explanation) : element("p", "why quiet", "No explanation was stored with this line.");
  return Object.assign(element("details", "turn", summary, body), { open: open.has(key) });
}

function explained({ words, meant, doubt, confidence, did }) {
  const chips = words.map(({ text, role }) =>
    element("span", role ? "words" : "words unexplained", element("span", "", ...masked(text)), element("small", "", role || "left over")),
  );
  const rows = [
    ["Words", chips.length && element("div", "chips", ...chips)],
    ["Meant", meant.join("; ")],
    ["Doubt", doubt],
    ["Heard", confidence != null && `with a confidence of only ${confidence}`],
    ["The bot", did.join(", and ")],
  ];
  const pairs = rows.filter(([, value]) => value).flatMap(([name, value]) => [element("dt", "", name), element("dd", "", value)]);
  return element("dl", "why", ...pairs);
}

export function save(name, parts) {
  const url = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  Object.assign(element("a", ""), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function when(time) {
  const moment = new Date(time);
  const isToday = moment.toDateString() === new Date().toDateString();
  return moment.toLocaleString([], { timeStyle: "short", dateStyle: isToday ? undefined : "medium" });
}

// Redraws only when the data has changed, and gives the focus back, so that polling disturbs no reader.
export function draw(parent, data, render) {
  const signature = JSON.stringify(data);
  if (drawn.get(parent) === signature) return;
  drawn.set(parent, signature);
  const key = parent.contains(document.activeElement) && document.activeElement.dataset.key;
  parent.replaceChildren(...render());
  if (key) [...parent.querySelectorAll("[data-key]")].find((node) => node.dataset.key === key)?.focus();
}
