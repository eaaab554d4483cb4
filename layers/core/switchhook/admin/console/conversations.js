import { api } from "./api.js";
import { badge, button, byId, draw, element, empty, when } from "./elements.js";
import { filters, isFiltered } from "./filters.js";
import { chosen, choose } from "./transcript.js";

const PAGE = 25;
let pages = 1;
let items = [];

export async function refreshConversations() {
  const [query, found] = [filters(), []];
  let cursor = "";
  for (let page = 0; page < pages && cursor !== null; page += 1) {
    const answer = await api(`conversations?${query}&limit=${PAGE}&cursor=${cursor}`);
    found.push(...answer.items);
    cursor = answer.next_cursor;
  }
  if (query !== filters()) return;
  items = found;
  byId("older").hidden = cursor === null;
  const none = cursor ? "None so far." : isFiltered() ? "No conversation fits these filters." : "No conversations yet.";
  draw(byId("conversations"), [items, none], () => (items.length ? items.map(row) : [empty(none, "li")]));
  markChosen();
}

export const hasConversations = () => items.length > 0;
export const showMore = () => (pages += 1);
export const showFirstPage = () => (pages = 1);

function row({ id, headline, channel, bot, status, outcome, unsettled, started_at }) {
  const about = element("span", "quiet", [when(started_at), channel, bot].join(" · "));
  const state = badge(status === "live" ? "live" : unsettled.length ? "unsettled" : outcome);
  const node = button("row", () => choose(id), element("span", "headline", headline), about, state);
  node.dataset.key = id;
  return element("li", "", node);
}

const rows = () => [...byId("conversations").querySelectorAll("button")];
const markChosen = () => rows().forEach((node) => node.setAttribute("aria-current", node.dataset.key === chosen));

byId("browse").addEventListener("chosen", markChosen);
byId("conversations").onkeydown = (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  rows()[rows().indexOf(document.activeElement) + step]?.focus();
};
byId("find").onsubmit = (event) => {
  event.preventDefault();
  const id = byId("wanted-id").value.trim();
  if (id) choose(id);
};
