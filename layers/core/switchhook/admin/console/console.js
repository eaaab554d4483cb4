import { api, forgetToken, hasToken, keepToken, session } from "./api.js";
import { hasConversations, refreshConversations, showFirstPage, showMore } from "./conversations.js";
import { byId } from "./elements.js";
import { offerFilters } from "./filters.js";
import { refreshPbx } from "./pbx.js";
import { refreshStatistics } from "./statistics.js";
import { offerBots, showTalk } from "./talk.js";
import { refreshTotals } from "./totals.js";
import { refreshTranscript } from "./transcript.js";

const main = document.querySelector("main");
const list = { refresh: refreshConversations, seconds: 5 };
const totals = { refresh: refreshTotals, seconds: 15 };
const panels = [
  list,
  totals,
  { refresh: refreshTranscript, seconds: 3 },
  { refresh: refreshStatistics, seconds: 15 },
  { refresh: refreshPbx, seconds: 5 },
];

function show(isSignedIn, refusal = "") {
  main.hidden = byId("sign-out").hidden = byId("try").hidden = !isSignedIn;
  byId("sign-in").hidden = isSignedIn;
  byId("refused").textContent = refusal;
  if (!isSignedIn) byId("token").focus();
}

// A tab that nobody is looking at reads nothing, and so costs nothing.
async function poll(panel) {
  // What is on its way may be for other filters, so another round follows it.
  panel.isDue = true;
  if (panel.busy || main.hidden || document.hidden) return;
  clearTimeout(panel.timer);
  panel.busy = true;
  panel.isDue = false;
  panel.error = await panel.refresh().then(() => "", (error) => error.message);
  panel.busy = false;
  byId("trouble").textContent = main.hidden ? "" : (panels.find(({ error }) => error)?.error ?? "");
  panel.timer = setTimeout(poll, panel.isDue ? 0 : panel.seconds * 1000, panel);
}

async function enter() {
  const linked = new URLSearchParams(location.hash.slice(1)).get("token");
  if (linked) {
    keepToken(linked);
    history.replaceState(null, "", location.pathname);
  }
  if (!hasToken()) return show(false);
  try {
    const bots = (await api("console/bots")).items;
    offerBots(bots);
    offerFilters(bots);
  } catch (error) {
    return show(false, error.message);
  }
  show(true);
  const [listed] = panels.map(poll);
  await listed;
  // With nothing to read yet, the first thing to do is to place a call.
  if (!hasConversations() && !list.error && !document.hidden) showTalk(true);
}

byId("sign-in").onsubmit = (event) => {
  event.preventDefault();
  keepToken(byId("token").value);
  byId("token").value = "";
  enter();
};
byId("sign-out").onclick = () => {
  forgetToken();
  location.reload();
};
byId("filters").addEventListener("change", () => {
  showFirstPage();
  [list, totals].forEach(poll);
});
byId("older").onclick = () => {
  showMore();
  poll(list);
};
session.addEventListener("refused", () => {
  forgetToken();
  show(false, "The admin token is missing or wrong.");
});
document.addEventListener("visibilitychange", () => panels.forEach(poll));
addEventListener("hashchange", enter);
enter();
