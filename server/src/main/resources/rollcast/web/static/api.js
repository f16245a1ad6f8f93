// Calls to the server, and telling people how they went.

/** Resolves to the response, or fails with a sentence for people. */
export async function call(method, path, { body, type, signal } = {}) {
  const headers = { "X-CSRF-Token": document.body.dataset.csrf ?? "" };
  if (type) headers["Content-Type"] = type;
  const response = await fetch("/api/v1" + path, { method, headers, body, signal }).catch(() => {
    throw new Error("The print server cannot be reached.");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The print server answered with error ${response.status}.`);
}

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
    fading = setTimeout(() => (place.textContent = ""), bad ? 15000 : 5000);
  }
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
    say(source, error.message, true);
  } finally {
    busy.delete(source);
    source.ariaBusy = null;
  }
}
