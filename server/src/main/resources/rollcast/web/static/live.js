// Keeps the page current: fetches it again and changes only what differs, so that focus and scrolling stay.
// An output, or an element with data-keep, belongs to the person or to a script, and is left alone.

import { steadily } from "./steady.js";
import { language, showTimes, words } from "./words.js";

const isSameElement = (a, b) => a.nodeName === b.nodeName && a.id === b.id;

function update(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  if (old.matches("output, [data-keep]") && fresh.matches("output, [data-keep]")) return;
  for (const name of old.getAttributeNames()) {
    if (name !== "open" && name !== "aria-busy" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  updateChildren(old, fresh);
}

function updateChildren(old, fresh) {
  const unmatched = [...old.childNodes];
  const wanted = [...fresh.childNodes].map((child) => {
    const index = unmatched.findIndex((each) => isSameElement(each, child));
    if (index < 0) return child;
    const [kept] = unmatched.splice(index, 1);
    update(kept, child);
    return kept;
  });
  unmatched.forEach((child) => child.remove());
  // Moving an element takes its focus, so the others are placed around the one that has it.
  let next = null;
  for (const child of wanted.reverse()) {
    const stays = child.parentNode === old && (child.nextSibling === next || child.contains(document.activeElement));
    if (!stays) old.insertBefore(child, next);
    next = child;
  }
}

/** A script's own part of each fetch: more headers, and what it adds to the fresh page. */
export const extension = { headers: () => ({}), complete() {} };

async function load() {
  const response = await fetch(location.href, { headers: { ...extension.headers(), "Rollcast-Language": language } });
  if (!response.headers.get("Content-Type")?.startsWith("text/html")) throw new Error("The server sent no page.");
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  showTimes(fresh);
  extension.complete(fresh);
  document.title = fresh.title;
  await steadily(() => update(document.body, fresh.body));
}

const REFRESH_GAP_MS = 150;
let loading = false;
let stale = false;

/** Loads the page again, one request at a time, so that many events at once make few. */
export async function refresh() {
  stale = true;
  if (loading) return;
  loading = true;
  while (stale) {
    stale = false;
    await load().then(() => showOffline(false), () => showOffline(true));
    await new Promise((done) => setTimeout(done, REFRESH_GAP_MS));
  }
  loading = false;
}

function showOffline(offline) {
  const text = offline ? words("offline") : "";
  const notice = document.getElementById("offline");
  if (notice.textContent !== text) notice.textContent = text;
}

const RECONNECT_MS = 5000;
const HIDDEN_POLL_MS = 10000;
let events;
let polling;

/** Follows the server's events. A hidden tab polls for its title instead, since a browser has only six connections to a server. */
export function listen() {
  events?.close();
  clearInterval(polling);
  if (document.hidden) {
    polling = setInterval(refresh, HIDDEN_POLL_MS);
    return;
  }
  const source = (events = new EventSource("/api/v1/events"));
  for (const type of ["printers", "job", "refused"]) source.addEventListener(type, refresh);
  source.addEventListener("error", () => {
    refresh();
    if (source.readyState === EventSource.CLOSED) setTimeout(listen, RECONNECT_MS);
  });
}
