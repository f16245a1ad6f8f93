// Keeps the page current: fetches it again and changes only what differs, so that focus and scrolling stay.
// An element with data-keep belongs to the person or to a script, and is left alone.

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function showTimes(root) {
  for (const time of root.querySelectorAll("time")) time.textContent = WHEN.format(new Date(time.dateTime));
}

const alike = (a, b) => a.nodeName === b.nodeName && a.id === b.id;

function update(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  if (old.hasAttribute("data-keep") && fresh.hasAttribute("data-keep")) return;
  for (const name of old.getAttributeNames()) {
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  updateChildren(old, fresh);
}

function updateChildren(old, fresh) {
  const spare = [...old.childNodes];
  const wanted = [...fresh.childNodes].map((child) => {
    const index = spare.findIndex((each) => alike(each, child));
    if (index < 0) return child;
    const [kept] = spare.splice(index, 1);
    update(kept, child);
    return kept;
  });
  spare.forEach((child) => child.remove());
  // Moving an element takes its focus, so the others are placed around the one that has it.
  let next = null;
  for (const child of wanted.reverse()) {
    const stays = child.parentNode === old && (child.nextSibling === next || child.contains(document.activeElement));
    if (!stays) old.insertBefore(child, next);
    next = child;
  }
}

async function load() {
  const response = await fetch(location.href);
  if (!response.headers.get("Content-Type")?.startsWith("text/html")) return;
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  showTimes(fresh);
  document.title = fresh.title;
  update(document.body, fresh.body);
}

let loading = false;
let stale = false;

/** Many events at once make few requests. */
export async function refresh() {
  stale = true;
  if (loading) return;
  loading = true;
  while (stale) {
    stale = false;
    await load().then(() => showOffline(false), () => showOffline(true));
    await new Promise((done) => setTimeout(done, 150));
  }
  loading = false;
}

function showOffline(offline) {
  const text = offline ? "The print server cannot be reached, so this page may be out of date. Check that it is on and that you are on its network. The page keeps trying." : "";
  const banner = document.getElementById("offline");
  if (banner.textContent !== text) banner.textContent = text;
}

const HIDDEN_POLL_MS = 10000;
let events;
let polling;

/** A browser has only six connections to a server, so a tab that is out of sight gives its own back, and polls for its title. */
export function listen() {
  events?.close();
  clearInterval(polling);
  if (document.hidden) {
    polling = setInterval(refresh, HIDDEN_POLL_MS);
    return;
  }
  const source = (events = new EventSource("/api/v1/events"));
  source.addEventListener("printers", refresh);
  source.addEventListener("job", refresh);
  source.addEventListener("error", () => {
    refresh();
    if (source.readyState === EventSource.CLOSED) setTimeout(listen, 5000);
  });
}
