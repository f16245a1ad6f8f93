// Calls to the server, and telling people how they went.

/** Resolves to the response, or fails with a sentence for people, and a status if the server answered. */
export async function call(method, path, { body, type, signal, headers: more } = {}) {
  const headers = { ...more, "X-CSRF-Token": document.body.dataset.csrf ?? "" };
  if (type) headers["Content-Type"] = type;
  const response = await fetch("/api/v1" + path, { method, headers, body, signal }).catch(() => {
    throw new Error("The print server cannot be reached. Check that it is on and that you are on its network, then try again.");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  const error = new Error(problem.detail ?? `The print server answered with error ${response.status}. Try again.`);
  Object.assign(error, { status: response.status, code: problem.code, setting: problem.setting });
  if (path !== "/session" && response.status === 401) {
    error.message = "You are no longer signed in.";
    error.remedy = { textContent: "Sign in", href: "/sign-in?next=" + location.pathname };
  } else if (error.code === "csrf-token-missing") {
    error.message = "This page is out of date.";
    error.remedy = { textContent: "Load it again", href: location.pathname };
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
  element?.scrollIntoView({ block: "center" });
  element?.focus();
}

/** Says what went wrong, with the control that mends it. A bad setting is told at its field, by its label. */
export function explain(source, { message, remedy, setting }) {
  const field = source.elements?.namedItem("settings." + setting);
  if (field && message.startsWith(setting)) message = `“${field.labels[0].textContent}”${message.slice(setting.length)}`;
  const place = say(source, message, true);
  if (remedy) place.replaceChildren(message, " ", Object.assign(document.createElement("a"), remedy));
  if (source.dataset.api) place.scrollIntoView({ block: "nearest" });
  if (!field) return;
  reveal(field);
  field.setCustomValidity(message);
  field.reportValidity();
  field.addEventListener("input", () => field.setCustomValidity(""), { once: true });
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
