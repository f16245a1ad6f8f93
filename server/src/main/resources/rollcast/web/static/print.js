// The form that previews and prints a file or a note.

import { attempt, call, say } from "./api.js";

/** Markup cannot be told from plain text by its content. */
const BY_ENDING = { md: "text/markdown", markdown: "text/markdown", receipt: "text/x-receiptline" };

const EXAMPLES = {
  "text/markdown": "# Shopping\n- [ ] Milk\n- [ ] **Coffee**",
  "text/x-receiptline": "^^^Order 42\nTea | 2.50\n{code:https://example.com; option:qrcode,6}",
};

export function offerPrinting(form) {
  const [file, note, markup, fit, darkness, level, chosen, length, warnings, preview] =
    ["file", "note", "markup", "fit", "darkness", "level", "chosen", "length", "warnings", "preview"]
      .map((id) => document.getElementById(id));
  const invitation = chosen.textContent;
  let typing;
  let drawing;
  let followed;

  const isEmpty = () => !file.files.length && !note.value.trim();

  /** The server knows any other file's format by its content, better than a browser does by its name. */
  function post(route, query, signal) {
    if (fit.value) query.fit = fit.value;
    if (darkness.value !== darkness.defaultValue) query.darkness = darkness.value;
    const content = file.files.length
      ? { body: file.files[0], type: BY_ENDING[/\.(\w+)$/.exec(file.files[0].name.toLowerCase())?.[1]] ?? "application/octet-stream" }
      : { body: note.value, type: markup.value };
    return call("POST", `${form.dataset.printer}/${route}?${new URLSearchParams(query)}`, { ...content, signal });
  }

  function show(picture, words, warned = "") {
    if (preview.firstChild) URL.revokeObjectURL(preview.firstChild.src);
    preview.replaceChildren(...(picture ? [picture] : []));
    preview.hidden = !picture;
    preview.ariaBusy = null;
    length.textContent = words;
    warnings.textContent = warned;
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
      say(form, error.message, true);
    }
  }

  function changed() {
    chosen.textContent = file.files[0]?.name ?? invitation;
    level.textContent = darkness.value;
    // A note has no page to fit.
    fit.disabled = note.value !== "";
    markup.disabled = file.files.length > 0;
    note.placeholder = EXAMPLES[markup.value] ?? "";
    followed = null;
    say(form, "");
    clearTimeout(typing);
    drawing?.abort();
    drawing = new AbortController();
    typing = setTimeout(draw, 300, drawing.signal);
  }

  function take(files) {
    if (!files.length) return;
    file.files = files;
    note.value = "";
    changed();
  }

  /** A lost answer says nothing about the job, so it is asked for again. */
  async function follow(job) {
    const uuid = (followed = job.uuid);
    while (followed === uuid) {
      const doing = { pending: "Waiting.", held: "Held.", printing: "Printing…" }[job.state] ?? "";
      say(form, `${doing} ${job.message}`.trim() || "Canceled.", job.state === "aborted");
      if (job.ended) return;
      job = await call("GET", `/jobs/${uuid}?wait=true&timeout=1`).then(
        (response) => response.json(),
        () => new Promise((done) => setTimeout(done, 3000, job)),
      );
    }
  }

  form.addEventListener("input", ({ target }) => {
    if (target.id === "zoom") return;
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
      say(form, "Sending…");
      const response = await post("jobs", { name: file.files[0]?.name ?? "Note", user: "web page" });
      follow(await response.json());
    }),
  );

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
}
