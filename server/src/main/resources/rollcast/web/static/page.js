// Makes a button or a form with data-api="METHOD /path" call the API.
// data-confirm is asked first, data-done is said afterwards, and data-then is the page to go to.
// In the last two, {name} stands for that member of the answer. data-show names a member to offer for copying.
// A form with a file sends just that file.

import { attempt, call, reveal, say } from "./api.js";
import { listen, refresh, showTimes } from "./live.js";
import { offerPrinting } from "./print.js";
import { forget, recall, remember } from "./storage.js";

/** A field called settings.KEY goes into "settings". One that is untouched is left out, lest it undo a change made elsewhere. */
function json(form) {
  const body = {};
  for (const { name, value, dataset } of form.querySelectorAll("[name]")) {
    if (value === dataset.was) continue;
    const [group, key] = name.split(".");
    if (!key) body[name] = value;
    else (body[group] ??= {})[key] = value;
  }
  return JSON.stringify(body);
}

async function send(source) {
  const { api, confirm: question, done = "", then, show } = source.dataset;
  if (question && !confirm(question)) return;
  const isForm = source instanceof HTMLFormElement;
  const [method, path] = api.split(" ");
  const file = source.querySelector("[type=file]")?.files[0];
  const response = await call(method, path, file ? { body: file } : isForm ? { body: json(source), type: "application/json" } : {});
  const answer = response.status === 204 ? {} : await response.json();
  const filled = (text) => text.replace(/{(\w+)}/g, (_, name) => answer[name]);
  if (then) {
    remember("done", filled(done));
    location.assign(filled(then));
  } else {
    if (isForm) source.reset();
    say(source, filled(done));
    if (show) {
      const code = Object.assign(document.createElement("code"), { className: "copy", textContent: answer[show] });
      source.querySelector("output").append(code);
    }
    refresh();
  }
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  // The second half of a double click would print again, or undo the first.
  if (button && event.detail > 1) return event.preventDefault();
  if (button?.hasAttribute("data-reload")) location.reload();
  if (button?.dataset.api) attempt(button, () => send(button));
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target.dataset.api) attempt(event.target, () => send(event.target));
});

const revealTarget = () => reveal(document.getElementById(location.hash.slice(1)));
window.addEventListener("hashchange", revealTarget);
if (location.hash) revealTarget();

showTimes(document);
say(document.getElementById("toast"), recall("done") ?? "");
forget("done");
document.querySelectorAll("form#print").forEach(offerPrinting);
if (document.body.dataset.live === "true") {
  document.addEventListener("visibilitychange", listen);
  listen();
}
