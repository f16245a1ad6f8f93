// Fields that depend on other fields.

const SERIAL_ADDRESS = /^\s*(serial:|\/dev\/(tty|serial|cu\.|pts\/)|(\\\\\.\\)?com\s*\d)/i;

/** Asks for the speed as soon as the address is that of a serial port. */
export function offerSpeed(speed) {
  const address = speed.form.elements.uri;
  const update = () => (speed.hidden = speed.disabled = !SERIAL_ADDRESS.test(address.value));
  address.addEventListener("input", update);
  update();
}

/** A search is by the browser's days. A button with data-days-ago fills in both. */
export function offerDays(zone) {
  const { since, until } = zone.form.elements;
  zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
  zone.form.addEventListener("submit", ({ submitter }) => {
    if (!submitter?.dataset.daysAgo) return;
    const now = new Date();
    since.valueAsNumber = until.valueAsNumber = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() - submitter.dataset.daysAgo);
  });
}

/** A checkbox with data-shows uncovers that password field. */
document.addEventListener("change", ({ target }) => {
  if (target.dataset.shows) document.getElementById(target.dataset.shows).type = target.checked ? "text" : "password";
});
document.addEventListener("reset", ({ target }) => {
  for (const box of target.querySelectorAll("[data-shows]")) document.getElementById(box.dataset.shows).type = "password";
});
