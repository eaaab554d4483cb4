// The token lives for as long as the tab, and travels only in a header.
const KEY = "switchhook-admin-token";

export const session = new EventTarget();
export const hasToken = () => sessionStorage.getItem(KEY) !== null;
export const keepToken = (token) => sessionStorage.setItem(KEY, token.trim());
export const forgetToken = () => sessionStorage.removeItem(KEY);

export async function api(path, method = "GET", body = undefined) {
  // fetch throws on a character that a header cannot carry. No valid token has one.
  const token = (sessionStorage.getItem(KEY) ?? "").replace(/[^ -~]/g, "?");
  const response = await fetch(`admin/${path}`, {
    method,
    headers: { authorization: `Bearer ${token}`, ...(body && { "content-type": "application/json" }) },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(25_000),
  }).catch(() => {
    throw new Error("The API cannot be reached.");
  });
  const [, name] = response.headers.get("content-disposition")?.match(/filename="(.+)"/) ?? [];
  if (name) return { name, text: await response.text() };
  const answer = await response.json().catch(() => ({}));
  if (response.ok) return answer;
  if (response.status === 401) session.dispatchEvent(new Event("refused"));
  throw Object.assign(new Error(answer.reason ?? `The API answered ${response.status}.`), { status: response.status });
}
