import { api } from "./api.js";
import { badge, button, byId, element, line, masked, words } from "./elements.js";

let bots = [];
let conversation = null;
// Inputs go one after another, however fast the keys are pressed.
let queue = Promise.resolve();

export function offerBots(described) {
  bots = described;
  byId("bot").replaceChildren(...bots.map(({ name }) => new Option(name)));
  offerLocales();
}

function offerLocales() {
  const { locales } = bots[byId("bot").selectedIndex];
  byId("locale").replaceChildren(...locales.map((locale) => new Option(locale)));
}

function enqueue(work) {
  queue = queue.then(async () => {
    byId("talk-error").textContent = "";
    try {
      await work();
    } catch (error) {
      byId("talk-error").textContent = error.message;
      if (error.status === 404) setConversation(null);
    }
  });
}

function setConversation(id) {
  const hadFocus = byId("line").contains(document.activeElement);
  conversation = id;
  byId("line").disabled = !id;
  byId("bot").disabled = byId("locale").disabled = Boolean(id);
  byId("call").textContent = id ? "Hang up" : "Call";
  byId("call").classList.toggle("primary", !id);
  if (id) byId("words").focus();
  else if (hadFocus) byId("call").focus();
}

async function call() {
  if (conversation) return;
  const opening = { bot: byId("bot").value, locale: byId("locale").value || null };
  const answer = await api("console/conversations", "POST", opening);
  byId("dialogue").replaceChildren();
  setConversation(answer.conversation);
  await show(answer);
}

async function hangUp() {
  if (!conversation) return;
  await api(`console/conversations/${conversation}`, "DELETE");
  setConversation(null);
  append([{ speaker: "event", text: "Call ended" }]);
}

function send(input) {
  enqueue(async () => conversation && show(await api(`console/conversations/${conversation}/inputs`, "POST", input)));
}

async function show(answer) {
  const forms = answer.forms.map(({ name, slots }) =>
    element("div", "", element("h3", "", words(name)), element("ul", "", ...slots.map(slot))),
  );
  const ended = answer.ended.slice(-1).map(([name, outcome]) =>
    element("div", "heading", element("h3", "", words(name)), badge(outcome)),
  );
  byId("slots").replaceChildren(...(forms.length ? forms : ended));
  byId("words").placeholder = answer.sensitive ? "Will be masked" : "Say something";
  append(answer.lines);
  if (answer.over) await hangUp();
}

function slot({ name, state, value }) {
  const shown = value === null ? element("span", "quiet", state) : element("span", "", ...masked(value));
  return element("li", `slot ${state}`, element("span", "", words(name)), shown);
}

function append(lines) {
  const dialogue = byId("dialogue");
  dialogue.append(...lines.map((entry) => line(entry)));
  dialogue.scrollTop = dialogue.scrollHeight;
}

export function showTalk(isShown) {
  byId("talk").hidden = !isShown;
  byId("try").setAttribute("aria-expanded", isShown);
}

byId("try").onclick = () => {
  showTalk(byId("talk").hidden);
  byId(conversation ? "words" : "call").focus();
};
byId("bot").onchange = offerLocales;
byId("call").onclick = () => enqueue(conversation ? hangUp : call);
byId("silence").onclick = () => send({ silence: true });
byId("keypad").append(...[..."123456789*0#"].map((keys) => button("", () => send({ keys }), keys)));
byId("speak").onsubmit = (event) => {
  event.preventDefault();
  const text = byId("words").value.trim();
  byId("words").value = "";
  if (text) send({ text });
};
