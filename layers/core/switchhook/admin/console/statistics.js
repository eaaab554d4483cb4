import { api } from "./api.js";
import { button, byId, draw, element, empty, masked, save, when, words } from "./elements.js";

export async function refreshStatistics() {
  const [endings, misses] = await Promise.all([api("statistics/forms"), api("statistics/misses?limit=500")]);
  const forms = new Map(endings.items.map((form) => [`${form.bot} ${form.form}`, { ...form, misses: [] }]));
  for (const miss of misses.items) {
    const key = `${miss.bot} ${miss.form}`;
    if (!forms.has(key)) forms.set(key, { bot: miss.bot, form: miss.form, total: 0, misses: [] });
    forms.get(key).misses.push(miss);
  }
  byId("since").textContent = endings.since ? `forms that ended since ${when(endings.since)}` : "";
  draw(byId("forms"), [...forms], () => (forms.size ? [...forms.values()].map(panel) : [empty("No form has ended yet.")]));
}

function panel(form) {
  const name = form.form ? words(form.form) : "outside any form";
  const title = element("h3", "", `${name} `, element("span", "quiet", form.bot));
  const rate = form.total ? `${Math.round((100 * form.completed) / form.total)}% of ${form.total} completed` : "";
  const heading = element("div", "heading", title, element("span", "quiet", rate));
  return element("article", "form", heading, form.total ? funnel(form) : null, ...missList(form));
}

function funnel({ total, completed, questions }) {
  const bar = (className, count) => {
    const node = element("span", className);
    node.style.width = `${(100 * count) / total}%`;
    return node;
  };
  const stage = (name, figure, ...bars) =>
    element("li", "stage", element("span", "", name), element("span", "track", ...bars), element("span", "", figure));
  let remaining = total;
  const stages = questions.map(({ name, dropped, outcomes }) => {
    remaining -= dropped;
    const node = stage(words(name), dropped ? `${dropped} lost` : "", bar("stayed", remaining), bar("left", dropped));
    node.title = Object.entries(outcomes).map(([outcome, count]) => `${count} ${words(outcome)}`).join(", ");
    return node;
  });
  return element("ul", "", ...stages, stage("completed", String(completed), bar("done", completed)));
}

function missList({ bot, form, misses }) {
  if (!misses.length) return [];
  const cases = misses.map((miss) => miss.case).filter(Boolean);
  const label = `Download ${cases.length} ${cases.length === 1 ? "case" : "cases"}`;
  const lines = cases.map((entry) => `${JSON.stringify(entry)}\n`);
  const download = button("small", () => save(`${bot}-${form}-misses.jsonl`, lines), label);
  download.dataset.key = `${bot} ${form}`;
  const rows = misses.map(({ heard, question }) =>
    element("li", "", element("q", "", ...masked(heard)), element("span", "quiet", words(question))),
  );
  const title = element("span", "quiet", `${misses.length} not understood`);
  return [element("div", "heading", title, cases.length ? download : null), element("ul", "misses", ...rows)];
}
