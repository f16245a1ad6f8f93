// Keeps a live update from moving a control from under a finger.

const LONGEST_PRESS_MS = 3000;
const CLICK_MS = 100;

let pressEndsAt = 0;
let aimY = innerHeight / 2;

document.addEventListener("pointerdown", () => (pressEndsAt = performance.now() + LONGEST_PRESS_MS));
for (const type of ["pointerup", "pointercancel"]) {
  document.addEventListener(type, () => (pressEndsAt = performance.now() + CLICK_MS));
}
for (const type of ["pointerdown", "pointermove"]) document.addEventListener(type, (event) => (aimY = event.clientY));

const top = (element) => element.getBoundingClientRect().top;
const distance = (element) => Math.abs(top(element) + element.offsetHeight / 2 - aimY);

/** The controls on the screen: Print, and then those nearest to the pointer. */
function anchors() {
  return [...document.querySelectorAll("main :is(button, .button, summary)")]
    .filter((control) => control.offsetHeight > 0 && top(control) > -control.offsetHeight && top(control) < innerHeight)
    .sort((a, b) => (b.id === "send") - (a.id === "send") || distance(a) - distance(b));
}

/** Makes the change once no finger is down, and scrolls so that the likeliest control stays where it was. */
export async function steadily(change) {
  while (performance.now() < pressEndsAt) await new Promise((done) => setTimeout(done, CLICK_MS));
  const before = scrollY > 0 ? anchors().map((control) => [control, top(control)]) : [];
  // A page that got shorter would scroll by itself.
  document.documentElement.style.minHeight = scrollY > 0 ? `${scrollY + innerHeight}px` : "";
  change();
  const [anchor, was] = before.find(([control]) => control.isConnected) ?? [];
  if (anchor) scrollBy(0, top(anchor) - was);
}
