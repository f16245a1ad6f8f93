// The form that previews and prints a file or a note.

import { attempt, call, explain, say } from "./api.js";

/** Markup cannot be told from plain text by its content. */
const BY_ENDING = { md: "text/markdown", markdown: "text/markdown", receipt: "text/x-receiptline" };

const EXAMPLES = {
  "text/markdown": "# Shopping\n- [ ] Milk\n- [ ] **Coffee**",
  "text/x-receiptline": "^^^Order 42\nTea | 2.50\n{code:https://example.com; option:qrcode,6}",
};

const byId = (id) => document.getElementById(id);

export function offerPrinting(form) {
  const [file, note, markup, size, fit, copies, darkness, charset, unlock] =
    ["file", "note", "markup", "size", "fit", "copies", "darkness", "charset", "unlock"].map(byId);
  const [level, chosen, length, warnings, preview, cancel] =
    ["level", "chosen", "length", "warnings", "preview", "cancel"].map(byId);
  const invitation = chosen.textContent;
  let typing;
  let drawing;
  let followed;
  let editedSincePrint = false;

  const isEmpty = () => !file.files.length && !note.value.trim();

  /** The server knows any other file's format by its content, better than a browser does by its name. */
  function post(route, query, signal) {
    for (const [setting, field] of Object.entries({ fit, charset, "text-size": size })) {
      if (field.value && !field.parentNode.hidden) query[setting] = field.value;
    }
    if (darkness.value !== darkness.defaultValue) query.darkness = darkness.value;
    const content = file.files.length
      ? { body: file.files[0], type: BY_ENDING[/\.(\w+)$/.exec(file.files[0].name.toLowerCase())?.[1]] ?? "application/octet-stream" }
      : { body: note.value, type: markup.value };
    const headers = unlock.value ? { "Document-Password": encodeURIComponent(unlock.value) } : {};
    return call("POST", `${form.dataset.printer}/${route}?${new URLSearchParams(query)}`, { ...content, headers, signal });
  }

  /** Shows the controls that mend what the message complains of. A field stays while it holds something. */
  function offerRemedies(message) {
    for (const remedy of form.querySelectorAll("[data-cue]")) {
      remedy.hidden = !message.includes(remedy.dataset.cue) && !remedy.querySelector("input, select")?.value;
    }
  }

  function fail(error) {
    offerRemedies(error.message);
    explain(form, error);
  }

  function show(picture, words, warned = "") {
    if (preview.firstChild) URL.revokeObjectURL(preview.firstChild.src);
    preview.replaceChildren(...(picture ? [picture] : []));
    preview.hidden = !picture;
    preview.ariaBusy = null;
    length.textContent = words;
    warnings.textContent = warned;
    offerRemedies(warned);
  }

  async function draw(signal) {
    if (isEmpty()) return show(null, "");
    preview.ariaBusy = "true";
    if (preview.hidden) length.textContent = "Drawing it…";
    try {
      const response = await post("preview", {}, signal);
      const picture = new Image();
      picture.src = URL.createObjectURL(await response.blob());
      picture.alt = "The dots that will be printed";
      show(picture, `${response.headers.get("Rollcast-Length-Mm")} mm of paper`,
        decodeURIComponent(response.headers.get("Rollcast-Warnings") ?? ""));
    } catch (error) {
      if (signal.aborted) return;
      show(null, "");
      fail(error);
    }
  }

  function changed() {
    chosen.textContent = file.files[0]?.name ?? invitation;
    level.textContent = darkness.value;
    // A note has no page to fit, and only plain text has no sizes of its own.
    const isText = file.files.length ? file.files[0].type === "text/plain" : markup.value === "text/plain";
    markup.parentNode.hidden = file.files.length > 0;
    fit.parentNode.hidden = !file.files.length || isText;
    size.parentNode.hidden = !isText;
    note.placeholder = EXAMPLES[markup.value] ?? "";
    editedSincePrint = true;
    if (cancel.hidden) say(form, "");
    clearTimeout(typing);
    drawing?.abort();
    drawing = new AbortController();
    typing = setTimeout(draw, 300, drawing.signal);
  }

  function take(files) {
    if (!files.length) return;
    file.files = files;
    charset.value = unlock.value = "";
    note.value = "";
    changed();
  }

  /** A lost answer says nothing about the job, so it is asked for again. */
  async function follow(job) {
    const uuid = (followed = job.uuid);
    sessionStorage.setItem(form.dataset.printer, uuid);
    while (followed === uuid) {
      const doing = { pending: "Waiting.", held: "Held.", printing: "Printing…" }[job.state] ?? "";
      const news = `${doing} ${job.message}`.trim() || "Canceled.";
      say(form, editedSincePrint ? `The last job: ${news}` : news, job.state === "aborted");
      cancel.hidden = job.ended;
      if (job.state === "aborted") offerRemedies(job.message);
      if (job.ended) return sessionStorage.removeItem(form.dataset.printer);
      job = await call("GET", `/jobs/${uuid}?wait=true&timeout=1`).then(
        (response) => response.json(),
        () => new Promise((done) => setTimeout(done, 3000, job)),
      );
    }
  }

  form.addEventListener("input", ({ target }) => {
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
      await post("jobs", query).then(async (response) => void follow(await response.json()), fail);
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
  const waiting = sessionStorage.getItem(form.dataset.printer);
  if (waiting) call("GET", `/jobs/${waiting}`).then(async (response) => follow(await response.json()), () => {});
}
