// The form that previews and prints files or a note.

import { attempt, call, say } from "./api.js";
import { addSent, clearEnded, followSent } from "./sent.js";
import { millimetres, words } from "./words.js";

/** Markup cannot be told from plain text by its content. The server knows other formats by theirs. */
const BY_ENDING = { md: "text/markdown", markdown: "text/markdown", receipt: "text/x-receiptline" };

const EXAMPLES = {
  "text/markdown": `# ${words("example-list")}\n- [ ] ${words("example-milk")}\n- [ ] **${words("example-tea")}**`,
  "text/x-receiptline": `^^^${words("example-order")}\n${words("example-tea")} | 2.50\n{code:https://example.com; option:qrcode,6}`,
};

const PREVIEW_DELAY_MS = 300;
const TITLE_LETTERS = 40;

/** randomUUID is missing on a plain HTTP page. */
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

const byId = (id) => document.getElementById(id);

const ofFile = (file) => ({
  file,
  title: file.name,
  body: file,
  type: BY_ENDING[/\.(\w+)$/.exec(file.name.toLowerCase())?.[1]] ?? "application/octet-stream",
});

export function offerPrinting(form) {
  const [file, note, which, markup, size, fit, pages, cut, copies, darkness, charset, unlock] =
    ["file", "note", "which", "markup", "size", "fit", "pages", "cut", "copies", "darkness", "charset", "unlock"].map(byId);
  const [level, chosen, length, fault, warnings, preview] =
    ["level", "chosen", "length", "fault", "warnings", "preview"].map(byId);
  const filePrompt = chosen.textContent;
  let typing;
  let drawing;
  let copyMm = 0;
  /** Stays the same until the server answers, so that pressing Print again after a lost answer prints once. */
  let idempotencyKey = randomKey();

  const hasNote = () => note.value.trim() !== "";
  const printsFiles = () => file.files.length > 0 && (which.value === "files" || !hasNote());

  /** What Print would send, a job each. */
  function documents() {
    if (printsFiles()) return [...file.files].map(ofFile);
    const title = [...note.value.trim().split("\n")[0]].slice(0, TITLE_LETTERS).join("");
    return hasNote() ? [{ title, body: note.value, type: markup.value }] : [];
  }

  function keepFiles(files) {
    const kept = new DataTransfer();
    files.forEach((each) => kept.items.add(each));
    file.files = kept.files;
    showFields();
  }

  /** Among several files, a message says which one it is about. */
  const about = (sheet, text) => (sheet.file && file.files.length > 1 ? words("of-file", sheet.title, text) : text);

  async function post(sheet, route, query, { signal, headers = {} }) {
    for (const [setting, field] of Object.entries({ fit, charset, cut, "text-size": size, "page-ranges": pages })) {
      if (field.value.trim() && !field.parentNode.hidden) query[setting] = field.value;
    }
    if (darkness.value !== darkness.defaultValue) query.darkness = darkness.value;
    if (unlock.value) headers["Document-Password"] = encodeURIComponent(unlock.value);
    const path = `${form.dataset.printer}/${route}?${new URLSearchParams(query)}`;
    try {
      return await call("POST", path, { body: sheet.body, type: sheet.type, headers, signal });
    } catch (error) {
      // A browser refuses to send a file that has changed since it was chosen, and calls that a fault of the network.
      const isStale = !error.status && (await sheet.file?.slice(0, 1).arrayBuffer().then(() => false, () => true));
      if (error.code !== "bad-value") error.message = about(sheet, isStale ? words("file-changed") : error.message);
      // Choosing the file that the field still holds would raise no event.
      if (isStale) keepFiles([...file.files].filter((each) => each !== sheet.file));
      throw error;
    }
  }

  const cuesOf = (error) => [error.code, [413, 415, 422].includes(error.status) && !error.setting ? "unprintable" : ""];

  /** Shows the controls that cure the messages with these codes. A field stays while it holds something. */
  function offerRemedies(codes) {
    for (const remedy of form.querySelectorAll("[data-cue]")) {
      const isCued = remedy.dataset.cue.split(" ").some((cue) => codes.includes(cue));
      remedy.hidden = !isCued && !remedy.querySelector("input, select")?.value;
    }
  }

  function showLength() {
    length.textContent = copyMm && copies.validity.valid ? words("length", millimetres(copyMm * copies.valueAsNumber)) : "";
  }

  /** One copy of one document: its picture and warnings, or its fault. */
  async function drawOne(sheet, signal) {
    try {
      const response = await post(sheet, "preview", { copies: 1 }, { signal });
      const warned = decodeURIComponent(response.headers.get("Rollcast-Warnings") ?? "");
      return {
        png: await response.blob(),
        mm: Number(response.headers.get("Rollcast-Length-Mm")),
        warning: warned && about(sheet, warned),
        cues: response.headers.get("Rollcast-Warning-Codes")?.split(", ") ?? [],
      };
    } catch (error) {
      return { mm: 0, fault: error.message, cues: cuesOf(error) };
    }
  }

  async function draw(signal) {
    const all = documents();
    preview.ariaBusy = "true";
    if (preview.hidden && all.length) length.textContent = words("drawing");
    const drawn = [];
    for (const sheet of all) {
      drawn.push(await drawOne(sheet, signal));
      if (signal.aborted) return;
    }
    const each = (member) => drawn.map((one) => one[member]).filter(Boolean);
    [...preview.children].forEach((old) => URL.revokeObjectURL(old.src));
    preview.replaceChildren(...each("png").map((png) => Object.assign(new Image(), { src: URL.createObjectURL(png), alt: words("preview") })));
    preview.hidden = !preview.firstChild;
    preview.ariaBusy = null;
    copyMm = each("mm").reduce((sum, mm) => sum + mm, 0);
    showLength();
    fault.textContent = [...new Set(each("fault"))].join("\n");
    warnings.textContent = each("warning").join("\n");
    offerRemedies(each("cues").flat());
  }

  /** A note has no pages to fit or to choose, and only plain text has no sizes of its own. */
  function showFields() {
    const files = printsFiles() ? [...file.files] : [];
    const isText = (each) => each.type === "text/plain";
    const show = (field, isShown) => (field.parentNode.hidden = !isShown);
    chosen.textContent = [...file.files].map((each) => each.name).join("\n") || filePrompt;
    level.textContent = darkness.value;
    show(which, file.files.length && hasNote());
    show(markup, !files.length);
    show(size, files.length ? files.some(isText) : markup.value === "text/plain");
    show(fit, !files.every(isText));
    show(pages, files.some((each) => !/^(text|image)\//.test(each.type)));
    show(cut, files.length);
    file.parentNode.classList.toggle("unused", file.files.length > 0 && !files.length);
    note.classList.toggle("unused", files.length > 0);
    note.placeholder = EXAMPLES[markup.value] ?? "";
  }

  function changed() {
    showFields();
    idempotencyKey = randomKey();
    say(form, "");
    clearTimeout(typing);
    drawing?.abort();
    drawing = new AbortController();
    typing = setTimeout(draw, PREVIEW_DELAY_MS, drawing.signal);
  }

  /** What was touched last is printed. The other is kept. */
  function choose(source) {
    which.value = source === note ? "note" : "files";
    charset.value = unlock.value = "";
    if (source === file) pages.value = "";
    changed();
  }

  /** Each file that the server has taken leaves the list if a later one fails, so that it does not print twice. */
  async function print() {
    const all = documents();
    if (!all.length) throw new Error(words("nothing"));
    say(form, words("sending"));
    clearEnded();
    for (const [index, sheet] of all.entries()) {
      const query = { ...(sheet.file && { name: sheet.title }), user: "web page", copies: copies.valueAsNumber };
      try {
        const response = await post(sheet, "jobs", query, { headers: { "Idempotency-Key": idempotencyKey } });
        addSent((await response.json()).uuid, sheet.title);
        idempotencyKey = randomKey();
      } catch (error) {
        const taken = all.slice(0, index).map((each) => each.file);
        if (taken.length) keepFiles([...file.files].filter((each) => !taken.includes(each)));
        offerRemedies(cuesOf(error));
        if (fault.textContent === error.message) fault.textContent = "";
        throw error;
      }
    }
    say(form, "");
  }

  form.addEventListener("input", ({ target }) => {
    if (target === note || target === file) {
      choose(target);
    } else if (target === copies) {
      idempotencyKey = randomKey();
      showLength();
    } else if (target.type !== "checkbox") {
      changed();
    }
  });
  // The fields are cleared only after this event.
  form.addEventListener("reset", () => setTimeout(changed));
  form.addEventListener("submit", () => attempt(form, print));

  // A file may land anywhere: beside the target, the browser would leave the page to show it.
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      file.parentNode.classList.toggle("dragging", type === "dragover");
      if (type === "drop" && event.dataTransfer.files.length) {
        file.files = event.dataTransfer.files;
        choose(file);
      }
    });
  }
  changed();
  followSent();
}
