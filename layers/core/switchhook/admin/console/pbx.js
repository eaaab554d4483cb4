import { api } from "./api.js";
import { badge, byId, draw, element, empty, when, words } from "./elements.js";

const TONES = { free: "good", ringing: "warn", on_hold: "warn", answered: "live", busy: "live" };

export async function refreshPbx() {
  const [calls, extensions] = await Promise.all([list("calls?limit=20"), list("presence")]);
  draw(byId("pbx"), [calls, extensions], () =>
    calls.length || extensions.length
      ? [column("Calls", calls.map(call), "No calls yet."), column("Presence", extensions.map(extension), "No extensions yet.")]
      : [empty("Nothing from a PBX yet. Once one is connected, its calls and who is free appear here.")],
  );
}

async function list(path) {
  try {
    return (await api(path)).items;
  } catch (error) {
    // A deployment without a PBX has nothing to show, which is not an error.
    if (error.status === 404) return [];
    throw error;
  }
}

function column(title, rows, otherwise) {
  return element("section", "", element("h3", "", title), rows.length ? element("ul", "", ...rows) : empty(otherwise));
}

function row(title, details, state) {
  const label = element("span", "", element("span", "", title), element("span", "quiet", details.filter(Boolean).join(" · ")));
  return element("li", "row", label, badge(state, TONES[state]));
}

function call({ from, to, direction, state, on_hold, recording, started_at, ended_at, reason }) {
  const party = (side) => side?.number ?? side?.caller_id ?? "unknown";
  const details = [started_at && when(started_at), direction, recording && !ended_at && "recording", reason];
  return row(`${party(from)} → ${party(to)}`, details, on_hold && !ended_at ? "on_hold" : state);
}

function extension({ name, number, type, state }) {
  return row(name || number, [number, words(type)], state);
}
