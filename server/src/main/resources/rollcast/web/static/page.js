// Makes a button or a form with data-api="METHOD /path" call the API.
// data-confirm is asked first, data-busy is said meanwhile and data-done afterwards. data-then is the page to go to, and
// data-back the one that Back then leads to. In the last three, {name} stands for that member of the answer.
// data-show names a member to offer for copying. A form with a file sends just that file.
// A field with data-query or data-header goes there, and not into the body.

import { attempt, call, reveal, say } from "./api.js";
import { offerDays, offerSpeed } from "./fields.js";
import { listen, refresh } from "./live.js";
import { offerPrinting } from "./print.js";
import { ofTab } from "./storage.js";
import { offerLanguages, showTimes } from "./words.js";

/** A field called settings.KEY goes into "settings". One that is untouched is left out, so that it undoes no change made elsewhere. */
function json(form) {
  const body = {};
  for (const { name, value, dataset } of form.querySelectorAll("[name]:enabled")) {
    if (value === dataset.was) continue;
    const [group, key] = name.split(".");
    if (!key) body[name] = value;
    else (body[group] ??= {})[key] = value;
  }
  return JSON.stringify(body);
}

const fieldsFor = (source, place) =>
  [...source.querySelectorAll(`[data-${place}]`)].map((field) => [field.dataset[place], encodeURIComponent(field.value)]);

function request(source) {
  const [method, path] = source.dataset.api.split(" ");
  const file = source.querySelector("[type=file]")?.files[0];
  const content = file ? { body: file } : source instanceof HTMLFormElement ? { body: json(source), type: "application/json" } : {};
  const query = fieldsFor(source, "query").map((pair) => pair.join("=")).join("&");
  return call(method, query ? `${path}?${query}` : path, { ...content, headers: Object.fromEntries(fieldsFor(source, "header")) });
}

async function send(source) {
  const { confirm: question, busy, done = "", then, back, show } = source.dataset;
  if (question && !confirm(question)) return;
  if (busy) say(source, busy);
  const response = await request(source);
  const answer = response.status === 204 ? {} : await response.json();
  const filled = (text) => text.replace(/{(\w+)}/g, (whole, name) => answer[name] ?? whole);
  if (then) {
    ofTab.remember("done", filled(done));
    if (back) history.replaceState(null, "", filled(back));
    location.assign(filled(then));
    return;
  }
  source.reset?.();
  const place = say(source, filled(done));
  if (show) place.append(Object.assign(document.createElement("code"), { className: "copy", textContent: answer[show] }));
  if (done) place.scrollIntoView({ block: "nearest" });
  refresh();
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  // The second half of a double click would print again, or undo the first.
  if (button && event.detail > 1) return event.preventDefault();
  if (button?.hasAttribute("data-reload")) location.reload();
  if (button?.dataset.api) attempt(button, () => send(button));
});

document.addEventListener("submit", (event) => {
  if (event.target.method === "get") return;
  event.preventDefault();
  if (event.target.dataset.api) attempt(event.target, () => send(event.target));
});

// A page that Back brings out of the browser's memory would offer to add the same printer again.
window.addEventListener("pageshow", (event) => event.persisted && location.reload());

offerLanguages(document.getElementById("language"));
document.querySelectorAll("#speed").forEach(offerSpeed);
document.querySelectorAll("#zone").forEach(offerDays);
document.querySelectorAll("form#print").forEach(offerPrinting);

const revealTarget = () => reveal(document.getElementById(location.hash.slice(1)));
window.addEventListener("hashchange", revealTarget);
if (location.hash) revealTarget();

showTimes(document);
say(document.getElementById("toast"), ofTab.recall("done") ?? "");
ofTab.forget("done");
if (document.body.dataset.live === "true") {
  document.addEventListener("visibilitychange", listen);
  listen();
}
