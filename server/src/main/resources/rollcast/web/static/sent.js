// The jobs that this browser has sent. The server lists them in the page, given their UUIDs.

import { extension, refresh } from "./live.js";
import { ofBrowser } from "./storage.js";

const KEY = "job ";
/** As many as a header has room for. */
const MAX_JOBS = 100;
const POLL_MS = 2000;

/** By UUID, each with its title and when it was sent. One that has ended stays until the next is sent, but is no longer stored. */
const jobs = new Map();

function uuids() {
  for (const key of ofBrowser.keys().filter((each) => each.startsWith(KEY))) {
    jobs.set(key.slice(KEY.length), ofBrowser.recall(key));
  }
  return [...jobs.keys()].sort((a, b) => jobs.get(a).at - jobs.get(b).at).slice(-MAX_JOBS);
}

function complete(page) {
  for (const row of page.querySelectorAll("#sent li")) {
    const job = jobs.get(row.dataset.uuid);
    if (!job) {
      row.remove();
      continue;
    }
    row.querySelector("bdi").textContent = job.title;
    job.ended = row.hasAttribute("data-ended");
    if (job.ended) ofBrowser.forget(KEY + row.dataset.uuid);
  }
}

export function followSent() {
  Object.assign(extension, { headers: () => ({ "Rollcast-Jobs": uuids().join() }), complete });
  // Only the admin is sent an event for each job.
  setInterval(() => !document.hidden && [...jobs.values()].some((job) => !job.ended) && refresh(), POLL_MS);
  window.addEventListener("storage", refresh);
}

export function clearEnded() {
  jobs.forEach((job, uuid) => job.ended && jobs.delete(uuid));
}

export function addSent(uuid, title) {
  jobs.set(uuid, { title, at: Date.now() });
  ofBrowser.remember(KEY + uuid, jobs.get(uuid));
  refresh();
}
