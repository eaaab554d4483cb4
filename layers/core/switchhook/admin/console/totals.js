import { api } from "./api.js";
import { button, byId, draw, element, masked, when, words } from "./elements.js";
import { filterByOutcome, scope } from "./filters.js";

const figure = (count) => count.toLocaleString();
const plural = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
// The filters for which the reader has asked for a whole count. It reads a lot, so polling does not repeat it.
let countedWhole = null;

export async function refreshTotals() {
  const query = scope();
  if (query === countedWhole) return;
  countedWhole = null;
  const totals = await api(`statistics/totals?${query}`);
  if (query === scope() && query !== countedWhole) show(totals, query);
}

async function countTheRest(totals, query) {
  countedWhole = query;
  try {
    while (totals.next_cursor && query === scope()) {
      show(totals, query, "Counting… ");
      totals = sum(totals, await api(`statistics/totals?${query}&cursor=${totals.next_cursor}`));
    }
  } catch (error) {
    byId("trouble").textContent = error.message;
  }
  if (query === scope()) show(totals, query, totals.next_cursor ? "" : `Counted at ${when(Date.now())}.`);
}

function sum(first, second) {
  const added = (one, other) =>
    typeof one === "object"
      ? Object.fromEntries(Object.keys({ ...one, ...other }).map((name) => [name, countOf(one, name) + countOf(other, name)]))
      : one + other;
  const counts = ["conversations", "ended", "without_agent", "outcomes", "handovers", "unsettled_actions", "unsettled_conversations"];
  const sums = counts.map((name) => [name, added(first[name], second[name])]);
  return { ...second, oldest: second.oldest ?? first.oldest, ...Object.fromEntries(sums) };
}

const countOf = (counts, name) => (Object.hasOwn(counts, name) ? counts[name] : 0);

function show(totals, query, progress = "") {
  const { conversations, ended, without_agent, outcomes, handovers, unsettled_actions, unsettled_conversations } = totals;
  const { in_progress: live = 0, handed_over: handedOver = 0, ...alone } = outcomes;
  draw(byId("totals"), [totals, query], () => [
    tile(query ? "Calls, filtered" : "Calls", figure(conversations) + (totals.next_cursor ? "+" : ""), live ? link(`${figure(live)} live`, "in_progress") : "None is live"),
    tile("Finished without an agent", ended ? `${Math.round((100 * without_agent) / ended)}%` : "–", ended ? breakdown(alone) : "None has ended"),
    tile("Handovers", handedOver ? link(figure(handedOver), "handed_over") : "0", breakdown(handovers)),
    tile(
      "Actions with an unknown result",
      figure(unsettled_actions),
      unsettled_actions ? link(`See ${plural(unsettled_conversations, "conversation")}`, "unsettled") : "Nothing to look into",
      unsettled_actions ? "bad" : "",
    ),
  ]);
  const back = totals.oldest ? `, back to ${when(totals.oldest)}` : "";
  const partial = `These totals are incomplete. They cover the latest ${plural(conversations, "call")}${back}. `;
  const rest = progress ? null : button("small", () => countTheRest(totals, query), "Count the rest");
  draw(byId("coverage"), [totals, progress], () => (totals.next_cursor ? [progress, partial, rest ?? ""] : progress ? [progress] : []));
}

function tile(title, value, details, tone = "") {
  return element("div", `card total ${tone}`, element("dt", "", title), element("dd", "figure", value), element("dd", "quiet", details));
}

function breakdown(counts) {
  const parts = Object.entries(counts).sort(([, one], [, other]) => other - one);
  const said = ([name, count]) => element("span", "count", `${figure(count)} `, ...masked(words(name) || "not recorded"));
  return element("span", "", ...parts.map(said));
}

function link(text, outcome) {
  const node = button("link", () => filterByOutcome(outcome), text);
  node.dataset.key = outcome;
  return node;
}
