// The public API. Addresses are relative, so the page also works under a proxy's prefix.

import { element } from "./dom.js";
import { language, say } from "./words.js";

// The key is kept for this tab alone, and goes nowhere but the Authorization header.
const KEY_ITEM = "tunda-key";
const MOST_TEXTS = 100;

export const storedKey = () => sessionStorage.getItem(KEY_ITEM) ?? "";
export const storeKey = (key) => sessionStorage.setItem(KEY_ITEM, key);

/** An error's `detail`, with the `errors` that name fields. Status 0 is no answer at all. */
export class Problem extends Error {
  constructor({ detail, errors = [], status = 0 }) {
    super(detail);
    Object.assign(this, { errors, status });
  }

  /** From the API's own document, which is in English. */
  static async translated({ detail, errors = [], status }) {
    return new Problem({
      detail: (await translated([detail]))[0],
      errors: await translatedAt("message", errors),
      status,
    });
  }
}

async function send(path, { headers = {}, ...options } = {}) {
  const key = storedKey();
  if (/[^\x20-\x7e]/.test(key)) throw new Problem({ detail: say("A key has only plain letters."), status: 401 });
  const authorization = key ? { Authorization: `Bearer ${key}` } : {};
  return fetch(path, { ...options, headers: { ...headers, ...authorization } }).catch(() => {
    throw new Problem({ detail: say("The gateway does not answer.") });
  });
}

export async function call(path, options) {
  const response = await send(path, options);
  if (response.ok) return response;
  const unexplained = {
    detail: `${say("The gateway answered with an error:")} ${response.status}`,
    status: response.status,
  };
  throw await Problem.translated(await response.json().catch(() => unexplained));
}

export const json = async (path, options) => (await call(path, options)).json();

export const submit = (route, body) =>
  json(`v1/${route}`, { method: "POST", body, headers: { Prefer: "respond-async" } });

/** A plain link could not carry the key. `usualName` is for an answer that names no file. */
export async function download(path, usualName) {
  const response = await call(path);
  const name = /filename="([^"]+)"/.exec(response.headers.get("Content-Disposition"))?.[1] ?? usualName;
  saveAs(await response.blob(), name);
}

export function saveAs(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The API's messages in the page's language. They stay English where the gateway cannot be asked. */
export async function translated(texts) {
  if (language === "en" || !texts.length) return texts;
  const asked = texts.slice(0, MOST_TEXTS);
  const body = JSON.stringify({ language, texts: asked });
  const response = await send("v1/_workbench/translations", { method: "POST", body }).catch(() => null);
  return [...(response?.ok ? await response.json() : asked), ...(await translated(texts.slice(MOST_TEXTS)))];
}

/** Copies of faults, warnings or assumptions, with the text at `key` translated. */
export async function translatedAt(key, entries) {
  const texts = await translated(entries.map((entry) => entry[key]));
  return entries.map((entry, place) => ({ ...entry, [key]: texts[place] }));
}
