// The form that previews and prints a file or a note.

import { attempt, call, explain, say } from "./api.js";
import { forget, recall, remember } from "./storage.js";

/** Markup cannot be told from plain text by its content. */
const BY_ENDING = { md: "text/markdown", markdown: "text/markdown", receipt: "text/x-receiptline" };

const EXAMPLES = {
  "text/markdown": "# Shopping\n- [ ] Milk\n- [ ] **Coffee**",
  "text/x-receiptline": "^^^Order 42\nTea | 2.50\n{code:https://example.com; option:qrcode,6}",
};

const PREVIEW_DELAY_MS = 300;
const RETRY_MS = 3000;

/** randomUUID is missing on a plain HTTP page. */
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

const byId = (id) => document.getElementById(id);

export function offerPrinting(form) {
  const [file, note, markup, size, fit, copies, darkness, charset, unlock] =
    ["file", "note", "markup", "size", "fit", "copies", "darkness", "charset", "unlock"].map(byId);
  const [level, chosen, length, warnings, preview, cancel] =
    ["level", "chosen", "length", "warnings", "preview", "cancel"].map(byId);
  const filePrompt = chosen.textContent;
  let typing;
  let drawing;
  let followed;
  let editedSincePrint = false;
  /** Stays the same until the server answers, so that pressing Print again after a lost answer prints once. */
  let idempotencyKey = randomKey();

  const isEmpty = () => !file.files.length && !note.value.trim();

  /** Sends the file or the note. Only markup is named by its ending: the server knows other formats by their content. */
  function post(route, query, { signal, headers = {} }) {
    for (const [setting, field] of Object.entries({ fit, charset, "text-size": size })) {
      if (field.value && !field.parentNode.hidden) query[setting] = field.value;
    }
    if (darkness.value !== darkness.defaultValue) query.darkness = darkness.value;
    const content = file.files.length
      ? { body: file.files[0], type: BY_ENDING[/\.(\w+)$/.exec(file.files[0].name.toLowerCase())?.[1]] ?? "application/octet-stream" }
      : { body: note.value, type: markup.value };
    if (unlock.value) headers["Document-Password"] = encodeURIComponent(unlock.value);
    const path = `${form.dataset.printer}/${route}?${new URLSearchParams(query)}`;
    return call("POST", path, { ...content, headers, signal }).catch(blameFileIfChanged);
  }

  /** A browser refuses to send a file that has changed since it was chosen, and calls that a fault of the network. */
  async function blameFileIfChanged(error) {
    if (!error.status) {
      await file.files[0]?.slice(0, 1).arrayBuffer().catch(() => {
        // Choosing the file that the field still holds would raise no event.
        file.value = "";
        chosen.textContent = filePrompt;
        throw new Error("The file has changed or moved since it was chosen. Choose it again.");
      });
    }
    throw error;
  }

  /** Shows the controls that cure the messages with these codes. A field stays while it holds something. */
  function offerRemedies(codes) {
    for (const remedy of form.querySelectorAll("[data-cue]")) {
      const isCued = remedy.dataset.cue.split(" ").some((cue) => codes.includes(cue));
      remedy.hidden = !isCued && !remedy.querySelector("input, select")?.value;
    }
  }

  function fail(error) {
    offerRemedies([error.code, [413, 415, 422].includes(error.status) && !error.setting ? "unprintable" : ""]);
    explain(form, error);
  }

  function show(picture, words, warned = "", codes = []) {
    if (preview.firstChild) URL.revokeObjectURL(preview.firstChild.src);
    preview.replaceChildren(...(picture ? [picture] : []));
    preview.hidden = !picture;
    preview.ariaBusy = null;
    length.textContent = words;
    warnings.textContent = warned;
    offerRemedies(codes);
  }

  async function draw(signal) {
    if (isEmpty()) return show(null, "");
    preview.ariaBusy = "true";
    if (preview.hidden) length.textContent = "Drawing it…";
    try {
      const response = await post("preview", {}, { signal });
      const picture = new Image();
      picture.src = URL.createObjectURL(await response.blob());
      picture.alt = "The dots that will be printed";
      show(picture, `${response.headers.get("Rollcast-Length-Mm")} mm of paper`,
        decodeURIComponent(response.headers.get("Rollcast-Warnings") ?? ""),
        response.headers.get("Rollcast-Warning-Codes")?.split(", "));
    } catch (error) {
      if (signal.aborted) return;
      show(null, "");
      fail(error);
    }
  }

  function changed() {
    chosen.textContent = file.files[0]?.name ?? filePrompt;
    level.textContent = darkness.value;
    // A note has no page to fit, and only plain text has no sizes of its own.
    const isText = file.files.length ? file.files[0].type === "text/plain" : markup.value === "text/plain";
    markup.parentNode.hidden = file.files.length > 0;
    fit.parentNode.hidden = !file.files.length || isText;
    size.parentNode.hidden = !isText;
    note.placeholder = EXAMPLES[markup.value] ?? "";
    editedSincePrint = true;
    idempotencyKey = randomKey();
    if (cancel.hidden) say(form, "");
    clearTimeout(typing);
    drawing?.abort();
    drawing = new AbortController();
    typing = setTimeout(draw, PREVIEW_DELAY_MS, drawing.signal);
  }

  function take(files) {
    if (!files.length) return;
    file.files = files;
    charset.value = unlock.value = "";
    note.value = "";
    changed();
  }

  /** Shows how a job goes, until it ends or another is sent. */
  async function follow(job) {
    const uuid = (followed = job.uuid);
    remember(form.dataset.printer, uuid);
    while (followed === uuid) {
      const doing = { pending: "Waiting.", held: "Held.", printing: "Printing…" }[job.state] ?? "";
      const news = `${doing} ${job.message}`.trim() || "Canceled.";
      say(form, editedSincePrint ? `The last job: ${news}` : news, job.state === "aborted");
      cancel.hidden = job.ended;
      if (job.state === "aborted") offerRemedies([job.code, job.reason.match(/broken|unsupported/) ? "unprintable" : ""]);
      if (job.ended) return forget(form.dataset.printer);
      job = await poll(job);
    }
  }

  /** The job's next state. A lost answer says nothing about it, so it then stays as it was. */
  async function poll(job) {
    try {
      return await (await call("GET", `/jobs/${job.uuid}?wait=true&timeout=1`)).json();
    } catch (error) {
      if (error.status === 404) return { ended: true, message: "The print server no longer knows this job." };
      return new Promise((done) => setTimeout(done, RETRY_MS, job));
    }
  }

  form.addEventListener("input", ({ target }) => {
    if (target === copies) idempotencyKey = randomKey();
    if (target.id === "zoom" || target === copies) return;
    if (target === note || target === file) charset.value = unlock.value = "";
    if (target === note) file.value = "";
    if (target === file && file.files.length) note.value = "";
    changed();
  });
  // The fields are cleared only after this event.
  form.addEventListener("reset", () => setTimeout(changed));
  form.addEventListener("submit", () =>
    attempt(form, async () => {
      if (isEmpty()) throw new Error("Choose a file or type a note first.");
      followed = null;
      cancel.hidden = true;
      editedSincePrint = false;
      say(form, "Sending…");
      const query = { name: file.files[0]?.name ?? "Note", user: "web page", copies: copies.valueAsNumber };
      try {
        const response = await post("jobs", query, { headers: { "Idempotency-Key": idempotencyKey } });
        const job = await response.json();
        idempotencyKey = randomKey();
        follow(job);
      } catch (error) {
        fail(error);
      }
    }),
  );
  cancel.addEventListener("click", () => attempt(cancel, () => call("POST", `/jobs/${followed}/cancel`)));

  // A file may land anywhere: beside the target, the browser would leave the page to show it.
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      form.classList.toggle("dragging", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files);
    });
  }
  changed();
  // A job that still waits can be canceled after the page is loaded again.
  const waiting = recall(form.dataset.printer);
  if (waiting) call("GET", `/jobs/${waiting}`).then(async (response) => follow(await response.json()), () => {});
}
