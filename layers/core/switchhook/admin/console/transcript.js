import { api } from "./api.js";
import { byId, draw, element, empty, line, save, when } from "./elements.js";

export let chosen = null;

export function choose(id) {
  const before = chosen;
  chosen = id;
  byId("browse").classList.toggle("reading", id !== null);
  byId("browse").dispatchEvent(new Event("chosen"));
  if (id !== before) show({ problem: id === null ? "Choose a conversation to read its transcript." : "Loading…" });
  // On a narrow screen the list and the transcript take each other's place.
  if (id === null) [...byId("conversations").querySelectorAll("button")].find((row) => row.dataset.key === before)?.focus();
  else if (byId("back").checkVisibility()) byId("back").focus();
  refreshTranscript();
}

export async function refreshTranscript() {
  const id = chosen;
  if (id === null) return;
  const detail = await api(`conversations/${encodeURIComponent(id)}`).catch((error) => ({ problem: error.message }));
  if (id === chosen) show(detail);
}

function show(detail) {
  const transcript = byId("transcript");
  byId("download").hidden = !detail.transcript?.length;
  byId("about").hidden = chosen === null;
  byId("headline").textContent = detail.headline ?? "";
  draw(byId("facts"), [chosen, detail.started_at, detail.locale], () => facts(detail));
  // An explanation that is open stays so while a live call goes on.
  const open = new Set([...transcript.querySelectorAll("[open] > summary")].map((node) => node.dataset.key));
  draw(transcript, detail, () => (detail.problem ? [empty(detail.problem)] : lines(detail, open)));
}

function facts({ started_at, channel, bot, locale }) {
  const known = [started_at && when(started_at), channel, bot, locale].filter(Boolean);
  return [...known.map((fact) => `${fact} · `), element("code", "", chosen)];
}

function lines({ id, transcript, unsettled, ended_by, reason }, open) {
  const said = transcript.map((entry, place) => line(entry, `${id} ${place}`, open));
  const keys = unsettled.map((key) =>
    element("p", "notice", "The result of an action is not known. Look up its idempotency key: ", element("code", "", key)),
  );
  const end = ended_by ? [line({ speaker: "event", text: `Conversation ${ended_by}${reason ? `: ${reason}` : ""}` })] : [];
  return [...keys, ...(said.length ? said : [empty("Nothing was said, or transcripts are off.")]), ...end];
}

byId("back").onclick = () => choose(null);
byId("download").onclick = async () => {
  try {
    const { name, text } = await api(`transcript-tests/${encodeURIComponent(chosen)}`);
    save(name, [text]);
  } catch (error) {
    byId("trouble").textContent = error.message;
  }
};
