import { byId } from "./elements.js";

const form = byId("filters");
const field = (name) => form.elements[name];

// The query for the totals, which cover every outcome. A day is one of the reader's own time zone.
export function scope() {
  const query = new URLSearchParams([...new FormData(form)].filter(([name, value]) => value && name !== "outcome"));
  for (const [name, days] of [["since", 0], ["until", 1]]) {
    const midnight = new Date(`${query.get(name)}T00:00`);
    midnight.setDate(midnight.getDate() + days);
    // A year that is still being typed is no filter yet.
    if (midnight.getFullYear() >= 1970) query.set(name, midnight.toISOString());
    else query.delete(name);
  }
  return query.toString();
}

// The query for the list. A call with an unknown result is often handed over, so that is a filter of its own.
export function filters() {
  const outcome = field("outcome").value;
  return [scope(), outcome === "unsettled" ? "unsettled=true" : outcome && `outcome=${outcome}`].filter(Boolean).join("&");
}

export const isFiltered = () => filters() !== "";

export function offerFilters(bots) {
  field("bot").replaceChildren(new Option("All", ""), ...bots.map(({ name }) => new Option(name)));
}

export function filterByOutcome(outcome) {
  field("outcome").value = outcome;
  form.dispatchEvent(new Event("change"));
}

form.addEventListener("change", () => (byId("clear").hidden = !isFiltered()));
form.onsubmit = (event) => event.preventDefault();
byId("clear").onclick = () => {
  form.reset();
  field("bot").focus();
  form.dispatchEvent(new Event("change"));
};
