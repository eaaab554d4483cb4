import { api } from "./api.js";
import { badge, byId, draw, element, empty, when, words } from "./elements.js";

const TONES = { free: "good", ringing: "warn", on_hold: "warn", answered: "live", busy: "live" };

// A PBX is in use once it has reported a call.
export async function refreshPbx() {
  const calls = (await api("calls?limit=20")).items;
  const extensions = calls.length ? (await api("presence")).items : [];
  byId("pbx-panel").hidden = !calls.length;
  draw(byId("pbx"), [calls, extensions], () => [column("Calls", calls.map(call)), column("Presence", extensions.map(extension))]);
}

function column(title, rows) {
  return element("section", "", element("h3", "", title), rows.length ? element("ul", "", ...rows) : empty("None yet."));
}

function row(title, details, state) {
  const about = element("span", "quiet", details.filter(Boolean).join(" · "));
  return element("li", "row", element("span", "headline", title), about, badge(state, TONES[state]));
}

function call({ from, to, direction, state, on_hold, recording, started_at, ended_at, reason }) {
  const party = (side) => side?.number ?? side?.caller_id ?? "unknown";
  const details = [started_at && when(started_at), direction, recording && !ended_at && "recording", reason];
  return row(`${party(from)} → ${party(to)}`, details, on_hold && !ended_at ? "on_hold" : state);
}

function extension({ name, number, type, state }) {
  return row(name || number, [number, words(type)], state);
}
