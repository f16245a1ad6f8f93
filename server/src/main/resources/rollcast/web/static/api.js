// Calls to the server, and telling people how they went.

import { language, words } from "./words.js";

/** Resolves to the response, or fails with a sentence for people, and a status if the server answered. */
export async function call(method, path, { body, type, signal, headers: more } = {}) {
  const headers = { ...more, "X-CSRF-Token": document.body.dataset.csrf ?? "", "Rollcast-Language": language };
  if (type) headers["Content-Type"] = type;
  const response = await fetch("/api/v1" + path, { method, headers, body, signal }).catch(() => {
    throw new Error(words("unreachable"));
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  const error = new Error(problem.detail ?? words("error", response.status));
  Object.assign(error, { status: response.status, code: problem.code, setting: problem.setting });
  if (path !== "/session" && response.status === 401) {
    error.message = words("signed-out");
    error.remedy = { textContent: words("sign-in"), href: "/sign-in?next=" + location.pathname };
  } else if (error.code === "csrf-token-missing") {
    error.message = words("outdated");
    error.remedy = { textContent: words("reload"), href: location.pathname };
  }
  throw error;
}

const TOAST_MS = 5000;
const ERROR_TOAST_MS = 15000;
let fading;

/** Speaks in the source's own output if it has one, and else at the foot of the window. */
export function say(source, text, bad = false) {
  const own = source.querySelector("output");
  const place = own ?? document.getElementById("toast");
  // A screen reader would repeat the same words.
  if (place.textContent !== text) place.textContent = text;
  place.classList.toggle("bad", bad);
  if (!own) {
    clearTimeout(fading);
    fading = setTimeout(() => (place.textContent = ""), bad ? ERROR_TOAST_MS : TOAST_MS);
  }
  return place;
}

/** Unfolds the part of the page that holds an element, and goes to it. */
export function reveal(element) {
  element?.closest("details")?.setAttribute("open", "");
  element?.scrollIntoView({ block: element.offsetHeight > innerHeight ? "start" : "center" });
  element?.focus({ preventScroll: true });
}

/** Says what went wrong, with the control that fixes it. A wrong value is also told at its field. */
export function explain(source, { message, remedy, setting, code }) {
  const field = source.querySelector(`[name="settings.${setting}"], [data-blamed~="${code}"]`);
  const place = say(source, message, true);
  if (remedy) place.replaceChildren(message, " ", Object.assign(document.createElement("a"), remedy));
  place.scrollIntoView({ block: "nearest" });
  if (!field) return;
  reveal(field);
  field.setCustomValidity(message);
  field.reportValidity();
  // The cure may lie in another field, so the form must stay free to be sent again.
  for (const type of ["input", "blur", "keydown"]) field.addEventListener(type, () => field.setCustomValidity(""), { once: true });
}

const busy = new WeakSet();

/** Runs one task at a time for a button or a form, and says why if it fails. */
export async function attempt(source, task) {
  if (busy.has(source)) return;
  busy.add(source);
  source.ariaBusy = "true";
  try {
    await task();
  } catch (error) {
    explain(source, error);
  } finally {
    busy.delete(source);
    source.ariaBusy = null;
  }
}
